package org.freefield.io.internal.format.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.freefield.Precision;
import org.freefield.io.internal.format.file.Encoding;

/**
 * Values as text, each with the digits that restore its double or float.
 *
 * @param header what comes before them
 * @param footer what comes after them
 * @param rowLength the nodes after which a line always ends
 * @param perLine the most values on a line
 * @param precision whether values are rounded to floats
 * @param gzip whether each slab is a gzip member; members put end to end are one gzip file
 */
public record TextEncoding(
    String header, String footer, long rowLength, int perLine, Precision precision, boolean gzip)
    implements Encoding {
  private static final int FLUSH_AT = 1 << 16;

  @Override
  public Encoder open(OutputStream out, long firstNode, boolean startsFile, boolean endsFile)
      throws IOException {
    return new Lines(
        gzip ? new QuickGzip(out) : out,
        startsFile ? header : "",
        endsFile ? footer : "",
        firstNode % rowLength);
  }

  private final class Lines implements Encoder {
    private final OutputStream out;
    private final StringBuilder text;
    private final String ending;
    private long inRow;

    Lines(OutputStream out, String start, String ending, long inRow) {
      this.out = out;
      this.text = new StringBuilder(start);
      this.ending = ending;
      this.inRow = inRow;
    }

    @Override
    public void write(double[] values, int offset, int length) throws IOException {
      for (int at = offset; at < offset + length; at++) {
        if (precision == Precision.SINGLE) {
          text.append(' ').append((float) values[at]);
        } else {
          text.append(' ').append(values[at]);
        }
        inRow = (inRow + 1) % rowLength;
        if (inRow % perLine == 0) {
          text.append('\n');
          if (text.length() >= FLUSH_AT) {
            flush();
          }
        }
      }
    }

    @Override
    public void finish() throws IOException {
      text.append(ending);
      flush();
      if (out instanceof QuickGzip member) {
        member.finish();
      }
    }

    private void flush() throws IOException {
      out.write(text.toString().getBytes(StandardCharsets.UTF_8));
      text.setLength(0);
    }
  }

  /** Digits are nearly random, so a longer search for repeats gains little. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, FLUSH_AT);
      def.setLevel(Deflater.BEST_SPEED);
    }

    @Override
    public void finish() throws IOException {
      super.finish();
      def.end();
    }
  }
}
