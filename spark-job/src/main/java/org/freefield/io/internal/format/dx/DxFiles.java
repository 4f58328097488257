package org.freefield.io.internal.format.dx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.util.MathArrays;
import org.freefield.Precision;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.format.array.ArraySource;
import org.freefield.io.internal.format.array.Elements;
import org.freefield.io.internal.format.array.StoredGrid;
import org.freefield.io.internal.format.file.FilePerColumn;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.file.OutputFile;
import org.freefield.io.internal.format.text.AtomicUnit;
import org.freefield.io.internal.format.text.HeaderLines;
import org.freefield.io.internal.format.text.NumberScanner;
import org.freefield.io.internal.format.text.TextElements;
import org.freefield.io.internal.format.text.TextEncoding;
import org.freefield.io.internal.format.text.TextFiles;

/** Reads and writes OpenDX text with one number at each node of a regular grid. */
public final class DxFiles {
  /** Some viewers count on it. */
  private static final int VALUES_PER_LINE = 3;

  /** The format has no units. Viewers assume angstrom, and this comment lets us convert back. */
  private static final String FROM_BOHR = "# Freefield: lengths in angstrom, converted from bohr";

  private static final String OBJECT = "object\\s++(?:\"[^\"]*+\"|\\S++)\\s++(?:class\\s++)?";
  private static final Pattern POSITIONS =
      Pattern.compile(OBJECT + "gridpositions\\s++(?:counts)?", Pattern.CASE_INSENSITIVE);
  private static final Pattern ARRAY = Pattern.compile(OBJECT + "array", Pattern.CASE_INSENSITIVE);

  private static final String FOOTER =
      """
      attribute "dep" string "positions"
      object "regular positions regular connections" class field
      component "positions" value 1
      component "connections" value 2
      component "data" value 3
      """;

  private final HeaderLines lines;
  private boolean fromBohr;

  private DxFiles(InputFile file, NumberScanner scanner) {
    this.lines = new HeaderLines(file, scanner);
  }

  public static boolean recognises(String start) {
    return start.lines().anyMatch(line -> POSITIONS.matcher(line.strip()).lookingAt());
  }

  public static FieldSource open(InputFile file) throws IOException {
    file.requireNoColumn("an OpenDX file");
    try (NumberScanner scanner = TextFiles.scan(file)) {
      DxFiles reader = new DxFiles(file, scanner);
      StoredGrid own = reader.readPositions();
      Optional<AtomicUnit> unit =
          AtomicUnit.stated(file.options())
              .or(() -> Optional.of(AtomicUnit.ANGSTROM).filter(any -> reader.fromBohr));
      StoredGrid grid = own.inUnit(unit.map(AtomicUnit::perBohr).orElse(1.0));
      String column = FilePerColumn.columnOf(file.location());
      Header header = grid.header(file, column, unit.map(AtomicUnit::label).orElse(null), null);
      reader.readUpToValues(header.nodeCount());
      Elements elements = TextElements.embedded(file, scanner.position(), grid).checked();
      return new ArraySource(file, header, grid, elements, List.of());
    }
  }

  private StoredGrid readPositions() throws IOException {
    String what = "'object 1 class gridpositions counts' and the node counts";
    Matcher positions = POSITIONS.matcher(nextLine());
    if (!positions.lookingAt()) {
      throw lines.unexpected(what);
    }
    double[] counts = lines.numbers(positions.end(), what, 1, 3);
    double[] origin = vector("origin", counts.length);
    List<StoredGrid.Axis> axes = new ArrayList<>();
    for (double count : counts) {
      long nodes = lines.whole(count, "the node count");
      axes.add(lines.axis(vector("delta", counts.length), nodes, origin));
    }
    return new StoredGrid(axes, false);
  }

  private double[] vector(String keyword, int axes) throws IOException {
    String what = "'" + keyword + "' and " + axes + " numbers";
    if (!nextLine().toLowerCase(Locale.ROOT).startsWith(keyword)) {
      throw lines.unexpected(what);
    }
    return lines.numbers(keyword.length(), what, axes, axes);
  }

  private void readUpToValues(long nodes) throws IOException {
    String line = nextLine();
    while (!ARRAY.matcher(line).lookingAt()) {
      line = nextLine();
    }
    List<String> words = List.of(line.toLowerCase(Locale.ROOT).split("[\\s\"]++", 0));
    if (!words.contains("follows") || words.contains("binary") || words.contains("ieee")) {
      throw lines.invalid("only values that follow as text are read; save the grid as text");
    }
    boolean scalar = after("rank", words).equals("0") || after("shape", words).equals("1");
    if ((words.contains("rank") && !scalar) || words.contains("complex")) {
      throw lines.invalid("the values are vectors or complex; a field has one number per node");
    }
    if (!after("items", words).equals(Long.toString(nodes))) {
      throw lines.unexpected("'items " + nodes + "', one for each node");
    }
  }

  private static String after(String keyword, List<String> words) {
    int at = words.indexOf(keyword);
    return at < 0 || at + 1 == words.size() ? "" : words.get(at + 1);
  }

  private String nextLine() throws IOException {
    String line = lines.next();
    while (line.startsWith("#")) {
      fromBohr |= letters(line).equals(letters(FROM_BOHR));
      line = lines.next();
    }
    return line;
  }

  private static String letters(String comment) {
    return comment.replaceAll("\\P{Alpha}", "");
  }

  public static FieldOutput create(OutputFile file) throws IOException {
    String counts = StringUtils.join(file.shapeIn3d("an OpenDX"), ' ');
    boolean bohr = AtomicUnit.isBohr(file.header());
    double factor = bohr ? AtomicUnit.ANGSTROM.perBohr() : 1;
    long nodes = file.header().nodeCount();
    String type = file.precision() == Precision.SINGLE ? "float" : "double";
    String header =
        String.join(
            "\n",
            bohr ? FROM_BOHR : "# Freefield",
            "object 1 class gridpositions counts " + counts,
            "origin " + text(file.origin(), factor),
            "delta " + text(file.step(0), factor),
            "delta " + text(file.step(1), factor),
            "delta " + text(file.step(2), factor),
            "object 2 class gridconnections counts " + counts,
            "object 3 class array type " + type + " rank 0 items " + nodes + " data follows\n");
    return new FilePerColumn(
        file,
        column ->
            new TextEncoding(
                header, FOOTER, nodes, VALUES_PER_LINE, file.precision(), file.gzip()));
  }

  private static String text(double[] vector, double factor) {
    return StringUtils.join(MathArrays.scale(factor, vector), ' ');
  }
}
