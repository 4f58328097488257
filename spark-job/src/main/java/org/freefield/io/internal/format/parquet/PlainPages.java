package org.freefield.io.internal.format.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.freefield.Precision;
import org.freefield.io.internal.field.RunSink;
import org.freefield.io.internal.format.array.BinaryEncoding;
import org.freefield.io.internal.format.array.Dtype;

/**
 * Reads what {@link SlabWriter} wrote without decoding it: the rows come in C order, and a page
 * ends with its values. docs/parquet.md says what that gains.
 */
final class PlainPages {
  private PlainPages() {}

  /** Gives the nodes from {@code first} up to {@code end} of a part that starts at a given node. */
  static void read(
      ParquetFile file, TableColumns columns, long partNode, long first, long end, RunSink sink)
      throws IOException {
    double[] run = new double[1 << 13];
    boolean floats =
        columns.values().leaf().getPrimitiveType().getPrimitiveTypeName()
            == PrimitiveTypeName.FLOAT;
    Dtype dtype = BinaryEncoding.dtype(floats ? Precision.SINGLE : Precision.DOUBLE);
    long groupNode = partNode;
    try (PageStream pages = new PageStream(file)) {
      for (BlockMetaData group : file.groups()) {
        long node = groupNode;
        groupNode += columns.values().chunk(file, group).getValueCount();
        if (node >= end || groupNode <= first) {
          continue;
        }
        // Other programs rely on the indices, so damage to them is reported too.
        for (TableColumns.Index index : columns.indices()) {
          pages.start(Objects.requireNonNull(index.column()).chunk(file, group));
          pages.nextPage();
        }
        pages.start(columns.values().chunk(file, group));
        while (node < groupNode) {
          DataPage page = pages.nextPage();
          ByteBuffer values = file.decoding("a page", () -> values((DataPageV1) page, dtype));
          long to = Math.min(end, node + page.getValueCount());
          for (long at = Math.max(first, node); at < to; at += run.length) {
            int count = (int) Math.min(run.length, to - at);
            dtype.decode(values, (int) (at - node) * dtype.bytes(), run, 0, count);
            sink.accept(at, run, 0, count);
          }
          node += page.getValueCount();
        }
      }
    }
  }

  private static ByteBuffer values(DataPageV1 page, Dtype dtype) throws IOException {
    int size = page.getValueCount() * dtype.bytes();
    ByteBufferInputStream bytes = page.getBytes().toInputStream();
    bytes.skipFully(bytes.available() - (long) size);
    return bytes.slice(size).slice();
  }
}
