package org.freefield.io.internal.format.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.hadoop.fs.FSDataInputStream;
import org.freefield.internal.Heap;
import org.freefield.io.internal.format.array.Dtype;
import org.freefield.io.internal.format.array.Elements;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.file.Unpacked;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a chunked data set. A reader holds the one chunk that it read last.
 *
 * @param file where they are
 * @param table where in it
 * @param filters how they are packed
 * @param dtype how each number is stored
 * @param fill the value throughout a chunk that was never written
 * @param kept the axes that the field has; the others have one node
 */
record ChunkedElements(
    InputFile file, ChunkTable table, Filters filters, Dtype dtype, double fill, int[] kept)
    implements Elements {

  ChunkedElements {
    for (int size : table.sizes()) {
      file.requireRatio(filters.chunkBytes(), size, Unpacked.BEST_DEFLATE_RATIO);
    }
  }

  @Override
  public int[] chunkShape() {
    return Arrays.stream(kept).map(axis -> table.chunkShape()[axis]).toArray();
  }

  @Override
  public Reader open() throws IOException {
    return latest();
  }

  private Latest latest() throws IOException {
    // A filter needs a chunk both packed and unpacked.
    Heap.require(3L * filters.chunkBytes(), "unpacking one chunk of " + file.location());
    return new Latest(file.location().open());
  }

  /** Returns whether this is a matrix whose rows lie in several chunks, as h5py cuts them. */
  boolean cutsRows() {
    return table.shape().length == 2 && table.chunkShape()[1] < table.shape()[1];
  }

  /** One column of such a matrix. Reading whole rows would unpack a chunk for every number. */
  record Column(ChunkedElements matrix, int index) implements Elements {
    @Override
    public Reader open() throws IOException {
      Latest latest = matrix.latest();
      return new Reader() {
        @Override
        public void read(long first, double[] into, int offset, int length) throws IOException {
          latest.readColumn(index, first, into, offset, length);
        }

        @Override
        public void close() throws IOException {
          latest.close();
        }
      };
    }
  }

  private final class Latest implements Reader {
    private final long[] shape = table.shape();
    private final int[] chunkShape = table.chunkShape();
    private final long[] index = new long[shape.length];
    private final FSDataInputStream in;
    private long number = -1;
    private @Nullable ByteBuffer chunk;

    Latest(FSDataInputStream in) {
      this.in = in;
    }

    @Override
    public void read(long first, double[] into, int offset, int length) throws IOException {
      for (int done = 0; done < length; ) {
        long rest = first + done;
        long inChunk = 0;
        long stride = 1;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
          index[axis] = rest % shape[axis];
          rest /= shape[axis];
          inChunk += index[axis] % chunkShape[axis] * stride;
          stride *= chunkShape[axis];
        }
        int end = shape.length - 1;
        long inRow =
            Math.min(shape[end] - index[end], chunkShape[end] - index[end] % chunkShape[end]);
        // Where a chunk holds a matrix's whole rows, a run goes on to its end.
        boolean wholeRows = end == 1 && chunkShape[end] == shape[end];
        int count = (int) Math.min(length - done, wholeRows ? stride - inChunk : inRow);
        moveTo(ChunkTable.number(shape, chunkShape, index));
        decode((int) inChunk, into, offset + done, count);
        done += count;
      }
    }

    void readColumn(int column, long first, double[] into, int offset, int length)
        throws IOException {
      for (int done = 0; done < length; ) {
        moveTo(ChunkTable.number(shape, chunkShape, new long[] {first + done, column}));
        for (int row = (int) ((first + done) % chunkShape[0]);
            row < chunkShape[0] && done < length;
            row++) {
          decode(row * chunkShape[1] + column % chunkShape[1], into, offset + done++, 1);
        }
      }
    }

    private void decode(int inChunk, double[] into, int offset, int count) {
      if (chunk == null) {
        Arrays.fill(into, offset, offset + count, fill);
      } else {
        dtype.decode(chunk, inChunk * dtype.bytes(), into, offset, count);
      }
    }

    private void moveTo(long wanted) throws IOException {
      if (wanted == number) {
        return;
      }
      number = wanted;
      chunk = null;
      int at = Arrays.binarySearch(table.numbers(), wanted);
      if (at >= 0) {
        byte[] stored = new byte[table.sizes()[at]];
        in.seek(table.starts()[at]);
        in.readFully(stored);
        chunk = ByteBuffer.wrap(filters.undo(stored, table.skipped()[at]));
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
