package org.freefield.io.internal.format.text;

import java.io.IOException;
import java.util.Arrays;
import org.apache.commons.lang3.StringUtils;
import org.freefield.io.internal.format.array.Elements;
import org.freefield.io.internal.format.array.StoredGrid;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.file.Unpacked;

/**
 * Numbers as text, which only a pass from the start of the file can reach.
 *
 * @param file where they are
 * @param start the scanner's position before the first
 * @param shape the counts that the header promises, with any values per node last
 * @param valuesPerNode how many numbers follow one another at each node
 * @param chosen which of those is the element
 * @param endsFile whether nothing may follow them, as opposed to no number
 */
public record TextElements(
    InputFile file, long start, long[] shape, int valuesPerNode, int chosen, boolean endsFile)
    implements Elements {
  /** A digit and a space. */
  private static final int FEWEST_BYTES_PER_VALUE = 2;

  /** Just under what programs write: twelve or more, and three or more after gzip. */
  private static final int USUAL_BYTES_PER_VALUE = 11;

  private static final int USUAL_GZIP_BYTES_PER_VALUE = 2;

  /** Returns the numbers of a grid with one value per node, after which the file goes on. */
  public static TextElements embedded(InputFile file, long start, StoredGrid grid) {
    return new TextElements(file, start, grid.counts(), 1, 0, false);
  }

  /** Refuses a header that promises too much, before memory is allocated for its grid. */
  public TextElements checked() throws IOException {
    boolean gzip = TextFiles.isGzip(file);
    double bytesPerValue = file.length() / ((double) nodes() * valuesPerNode);
    if (bytesPerValue * (gzip ? Unpacked.BEST_DEFLATE_RATIO : 1) < FEWEST_BYTES_PER_VALUE) {
      throw file.invalid(
          "the file is truncated: "
              + promise()
              + ", which its "
              + file.length()
              + " bytes cannot hold");
    }
    if (bytesPerValue < (gzip ? USUAL_GZIP_BYTES_PER_VALUE : USUAL_BYTES_PER_VALUE)) {
      try (Reader reader = open()) {
        reader.read(nodes() - 1, new double[1], 0, 1);
      }
    }
    return this;
  }

  private long nodes() {
    return Arrays.stream(shape).reduce(1, Math::multiplyExact);
  }

  private String promise() {
    return "the header promises "
        + StringUtils.join(shape, 'x')
        + (valuesPerNode == 1 ? "" : "x" + valuesPerNode)
        + " values";
  }

  @Override
  public boolean isStream() {
    return true;
  }

  @Override
  public Reader open() throws IOException {
    return new Pass(TextFiles.scan(file));
  }

  private final class Pass implements Reader {
    private final long nodes = nodes();
    private final NumberScanner scanner;
    private long node;
    private long count;

    /** The shortest exponent of all values before the latest. */
    private int shortestExponent = Integer.MAX_VALUE;

    Pass(NumberScanner scanner) {
      this.scanner = scanner;
    }

    @Override
    public void read(long first, double[] into, int offset, int length) throws IOException {
      scanner.skipTo(start);
      while (node < first) {
        nextNode();
      }
      for (int at = offset; at < offset + length; at++) {
        into[at] = nextNode();
      }
      if (node == nodes) {
        requireEnd();
      }
    }

    private double nextNode() throws IOException {
      double element = 0;
      for (int column = 0; column < valuesPerNode; column++) {
        if (count > 0) {
          shortestExponent = Math.min(shortestExponent, scanner.exponentDigits());
        }
        if (!scanner.hasNext()) {
          throw file.invalid(
              "the file is truncated: " + promise() + ", but it ends after " + count);
        }
        if (!scanner.atNumber()) {
          throw scanner.notANumber(promise() + ", and " + count + " came before it");
        }
        double value = scanner.take();
        element = column == chosen ? value : element;
        count++;
      }
      node++;
      return element;
    }

    private void requireEnd() throws IOException {
      // What is left of 1.5E-07 when the file is cut there is a number too, but a wrong one.
      if (count > 1 && scanner.atVeryEnd() && scanner.exponentDigits() < shortestExponent) {
        throw scanner.invalid(
            "the file is truncated inside its last value; if that is whole, add a line break after it");
      }
      if (scanner.hasNext() && (endsFile || scanner.atNumber())) {
        throw scanner.invalid(promise() + ", but the file goes on after them");
      }
    }

    @Override
    public void close() throws IOException {
      scanner.close();
    }
  }
}
