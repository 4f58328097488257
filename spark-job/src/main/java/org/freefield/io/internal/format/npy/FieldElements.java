package org.freefield.io.internal.format.npy;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.fs.FSDataInputStream;
import org.freefield.io.internal.format.array.Dtype;
import org.freefield.io.internal.format.array.Elements;
import org.freefield.io.internal.format.file.InputFile;

/**
 * One field of each record of a structured array.
 *
 * @param start the position of the first record's field
 */
record FieldElements(InputFile file, long start, int recordBytes, Dtype dtype) implements Elements {
  @Override
  public Reader open() throws IOException {
    FSDataInputStream in = file.location().open();
    return new Reader() {
      @Override
      public void read(long first, double[] into, int offset, int length) throws IOException {
        byte[] bytes = new byte[Math.multiplyExact(length - 1, recordBytes) + dtype.bytes()];
        in.readFully(start + first * recordBytes, bytes);
        ByteBuffer records = ByteBuffer.wrap(bytes);
        for (int row = 0; row < length; row++) {
          dtype.decode(records, row * recordBytes, into, offset + row, 1);
        }
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }
}
