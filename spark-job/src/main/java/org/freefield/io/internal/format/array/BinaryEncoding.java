package org.freefield.io.internal.format.array;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.freefield.Precision;
import org.freefield.io.internal.format.file.Encoding;

/**
 * Little-endian doubles or floats.
 *
 * @param prefix what comes before them in the file
 * @param precision which of the two
 */
public record BinaryEncoding(byte[] prefix, Precision precision) implements Encoding {
  private static final int BUFFER_VALUES = 1 << 13;

  /** Returns the type of the stored values. */
  public static Dtype dtype(Precision precision) {
    return new Dtype(
        precision == Precision.SINGLE ? ElementType.FLOAT32 : ElementType.FLOAT64, false);
  }

  /** Puts values at a buffer's position, and moves that on. */
  public static void put(
      Precision precision, double[] values, int offset, int length, ByteBuffer into) {
    int start = into.order(ByteOrder.LITTLE_ENDIAN).position();
    if (precision == Precision.SINGLE) {
      for (int n = 0; n < length; n++) {
        into.putFloat(start + n * Float.BYTES, (float) values[offset + n]);
      }
      into.position(start + length * Float.BYTES);
    } else {
      into.asDoubleBuffer().put(values, offset, length);
      into.position(start + length * Double.BYTES);
    }
  }

  @Override
  public Encoder open(OutputStream out, long firstNode, boolean startsFile, boolean endsFile)
      throws IOException {
    if (startsFile) {
      out.write(prefix);
    }
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER_VALUES * dtype(precision).bytes());
    return (values, offset, length) -> {
      for (int done = 0; done < length; done += BUFFER_VALUES) {
        put(
            precision,
            values,
            offset + done,
            Math.min(BUFFER_VALUES, length - done),
            buffer.clear());
        out.write(buffer.array(), 0, buffer.position());
      }
    };
  }
}
