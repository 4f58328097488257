package org.freefield.io.internal.format.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.message.FillValueMessage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.format.array.Dtype;
import org.freefield.io.internal.format.array.Elements;
import org.freefield.io.internal.format.array.PlainElements;
import org.freefield.io.internal.format.file.InputFile;

/** Finds the numbers of an HDF5 array, in each of the layouts that it may have. */
final class StoredValues {
  /** HDF5 need not store an array's nodes. Past this size it must store at least a thousandth. */
  private static final long MOST_UNSTORED_NODES = 1 << 27;

  private StoredValues() {}

  /**
   * Returns the numbers of a data set or a constant.
   *
   * @param kept the axes of the array that the field has
   */
  static Elements of(InputFile file, Node node, int[] kept, List<Remark> remarks) {
    if (node instanceof Dataset data) {
      return of(file, data, dtype(file, data), kept, remarks);
    }
    requireStored(file, count(node), 0);
    return constant(Attributes.number(node, "value", Double.NaN));
  }

  private static long count(Node node) {
    return Arrays.stream(Mesh.shape(node)).reduce(1, Math::multiplyExact);
  }

  static Elements constant(double value) {
    return new Held(new double[] {value});
  }

  static Dtype dtype(InputFile file, Dataset data) {
    return Attributes.dtype(data.getDataType())
        .orElseThrow(
            () ->
                file.invalid(
                    InputFile.quote(Tree.name(data))
                        + " does not hold integers, or floats of 16 to 64 bits"));
  }

  /** Returns a data set's bytes as numbers of a given type, which has the size of its own. */
  static Elements of(InputFile file, Dataset data, Dtype dtype, int[] kept, List<Remark> remarks) {
    long nodes = count(data);
    String name = InputFile.quote(Tree.name(data));
    if (data instanceof CompactDataset compact) {
      ByteBuffer bytes = compact.getDataBuffer().slice();
      file.requireRatio(nodes * dtype.bytes(), bytes.remaining(), 1);
      double[] values = new double[(int) nodes];
      dtype.decode(bytes, 0, values, 0, values.length);
      return new Held(values);
    }
    if (data instanceof ContiguousDataset plain && !plain.isEmpty()) {
      long start = data.getHdfFile().getUserBlockSize() + plain.getDataAddress();
      return new PlainElements(file, start, dtype, nodes);
    }
    if (data instanceof ChunkedDatasetBase chunked) {
      ChunkTable table = ChunkTable.of(file, chunked);
      if (table.written() > 0) {
        double share = (double) table.written() / (double) table.total();
        requireStored(file, nodes, share);
        if (share < 1) {
          remarks.add(
              Remark.warning(
                  (table.total() - table.written())
                      + " of the "
                      + table.total()
                      + " chunks of "
                      + name
                      + " were never written, and hold the fill value "
                      + fill(data)));
        }
        return new ChunkedElements(
            file, table, Filters.of(file, chunked), dtype, fill(data, dtype), kept);
      }
    }
    throw file.invalid(name + " was created, but no value was ever written to it");
  }

  private static void requireStored(InputFile file, long nodes, double share) {
    if (nodes > MOST_UNSTORED_NODES && share < 1e-3) {
      throw file.invalid(
          "the header promises " + nodes + " values, but the file holds less than a thousandth");
    }
  }

  /** Returns the value of the nodes that were never written. */
  static double fill(Dataset data) {
    return Attributes.dtype(data.getDataType()).map(dtype -> fill(data, dtype)).orElse(0.0);
  }

  private static double fill(Dataset data, Dtype dtype) {
    double[] fill = new double[1];
    for (FillValueMessage message :
        ((DatasetBase) data).getHeader().getMessagesOfType(FillValueMessage.class)) {
      if (message.isFillValueDefined() && message.getFillValue().hasRemaining()) {
        dtype.decode(message.getFillValue().slice(), 0, fill, 0, 1);
      }
    }
    return fill[0];
  }

  /** Numbers from the file's header, repeated as often as needed. */
  private record Held(double[] values) implements Elements, Elements.Reader {
    @Override
    public Reader open() {
      return this;
    }

    @Override
    public void read(long first, double[] into, int offset, int length) {
      for (int at = 0; at < length; at++) {
        into[offset + at] = values[(int) ((first + at) % values.length)];
      }
    }

    @Override
    public void close() {}
  }
}
