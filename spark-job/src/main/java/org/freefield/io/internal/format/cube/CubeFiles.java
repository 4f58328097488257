package org.freefield.io.internal.format.cube;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Molecule;
import org.freefield.io.internal.format.file.FilePerColumn;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.file.OutputFile;
import org.freefield.io.internal.format.text.NumberParser;
import org.freefield.io.internal.format.text.NumberScanner;
import org.freefield.io.internal.format.text.TextEncoding;
import org.freefield.io.internal.format.text.TextFiles;

/** Reads and writes cube files, plain or in gzip. Lengths are converted to bohr. */
public final class CubeFiles {
  private static final int VALUES_PER_LINE = 6;

  /** Viewers read a comment into a buffer of fixed size. */
  private static final int LONGEST_COMMENT_BYTES = 250;

  private CubeFiles() {}

  /** Returns whether two comments are followed by four lines with a count and a vector each. */
  public static boolean recognises(String start) {
    List<String> lines = start.lines().skip(2).filter(line -> !line.isBlank()).limit(4).toList();
    for (int at = 0; at < lines.size(); at++) {
      double[] numbers = NumberParser.parseLine(lines.get(at));
      if (numbers == null
          || (numbers.length != 4 && (at > 0 || numbers.length != 5))
          || numbers[0] != Math.rint(numbers[0])
          || (at > 0 && numbers[0] == 0)) {
        return false;
      }
    }
    return lines.size() == 4;
  }

  public static FieldSource open(InputFile file) throws IOException {
    try (NumberScanner scanner = TextFiles.scan(file)) {
      return new CubeReader(file, scanner).read().open(file);
    }
  }

  public static List<String> columns(InputFile file) throws IOException {
    try (NumberScanner scanner = TextFiles.scan(file)) {
      return new CubeReader(file, scanner).read().columns();
    }
  }

  /** Gaussian's layout, but with all the digits of each value. */
  public static FieldOutput create(OutputFile file) throws IOException {
    int[] shape = file.shapeIn3d("a cube");
    Molecule molecule = file.header().molecule();
    List<String> comments = molecule == null ? List.of() : molecule.comments();
    List<Molecule.Atom> atoms = molecule == null ? List.of() : molecule.atoms();
    StringBuilder header = new StringBuilder();

    appendLine(header, atoms.size(), file.origin());
    for (int axis = 0; axis < 3; axis++) {
      appendLine(header, shape[axis], file.step(axis));
    }
    for (Molecule.Atom atom : atoms) {
      appendLine(header, atom.number(), atom.charge(), atom.x(), atom.y(), atom.z());
    }
    return new FilePerColumn(
        file,
        column ->
            new TextEncoding(
                commentLines(comments, column) + header,
                "",
                shape[2],
                VALUES_PER_LINE,
                file.precision(),
                file.gzip()));
  }

  private static String commentLines(List<String> comments, String column) {
    if (comments.isEmpty()) {
      return oneLine("Freefield: " + column) + "\nLengths in bohr\n";
    }
    // The derivatives share the potential's molecule, and so its comments.
    String prefix =
        column.startsWith("grad_") && !comments.get(0).startsWith(column)
            ? column + " of the "
            : "";
    return oneLine(prefix + comments.get(0))
        + "\n"
        + (comments.size() > 1 ? oneLine(comments.get(1)) : "")
        + "\n";
  }

  private static String oneLine(String comment) {
    CharBuffer text = CharBuffer.wrap(comment.replaceAll("\\R|[\\p{Cntrl}&&[^\\t]]|\\uFEFF", " "));
    StandardCharsets.UTF_8
        .newEncoder()
        .encode(text, ByteBuffer.allocate(LONGEST_COMMENT_BYTES), true);
    return text.flip().toString();
  }

  /** Keeps Gaussian's columns, for readers that count them, wherever six decimals are exact. */
  private static void appendLine(StringBuilder header, int count, double... numbers) {
    header.append(String.format(Locale.ROOT, "%5d", count));
    for (double number : numbers) {
      String fixed = String.format(Locale.ROOT, "%11.6f", number);
      header
          .append(' ')
          .append(Double.parseDouble(fixed) == number ? fixed : Double.toString(number));
    }
    header.append('\n');
  }
}
