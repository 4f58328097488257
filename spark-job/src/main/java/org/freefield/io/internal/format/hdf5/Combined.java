package org.freefield.io.internal.format.hdf5;

import java.io.IOException;
import org.apache.commons.io.IOUtils;
import org.freefield.io.internal.format.array.Elements;

/** The sums, or the products, of two arrays' elements. */
record Combined(Elements left, Elements right, boolean multiplies) implements Elements {
  @Override
  public Reader open() throws IOException {
    Reader lefts = left.open();
    Reader rights = right.open();
    return new Reader() {
      @Override
      public void read(long first, double[] into, int offset, int length) throws IOException {
        double[] others = new double[length];
        lefts.read(first, into, offset, length);
        rights.read(first, others, 0, length);
        for (int at = 0; at < length; at++) {
          into[offset + at] =
              multiplies ? into[offset + at] * others[at] : into[offset + at] + others[at];
        }
      }

      @Override
      public void close() throws IOException {
        IOUtils.close(lefts, rights);
      }
    };
  }
}
