package org.freefield.spark.internal.datasource;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.freefield.io.internal.field.FieldCopy;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.RunSink;
import org.freefield.spark.internal.datasource.NodeScan.Slab;
import org.freefield.spark.internal.datasource.Nodes.Position;
import org.freefield.spark.internal.input.Pump;

/** Gives the nodes of a slab in C order, in batches, with all value columns streamed in step. */
final class NodeReader implements PartitionReader<ColumnarBatch> {
  private static final int BATCH_ROWS = 1 << 13;

  private final Nodes nodes;
  private final long endNode;
  private final OnHeapColumnVector[] vectors;
  private final ColumnarBatch batch;
  private final List<Pump<double[]>> pumps = new ArrayList<>();
  private final List<Iterator<double[]>> streams = new ArrayList<>();
  private long node;

  /** What Spark sends to its tasks. */
  record Factory(Nodes nodes) implements PartitionReaderFactory {
    @Override
    public boolean supportColumnarReads(InputPartition slab) {
      return true;
    }

    @Override
    public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition slab) {
      return new NodeReader(nodes, (Slab) slab);
    }

    @Override
    public PartitionReader<InternalRow> createReader(InputPartition slab) {
      throw new UnsupportedOperationException("nodes come only in batches");
    }
  }

  private NodeReader(Nodes nodes, Slab slab) {
    this.nodes = nodes;
    node = slab.first() * nodes.header().planeNodes();
    endNode = slab.end() * nodes.header().planeNodes();
    vectors = OnHeapColumnVector.allocateColumns(BATCH_ROWS, nodes.schema());
    batch = new ColumnarBatch(vectors);
    List<FieldSource> sources = nodes.sources();
    for (FieldSource source : sources) {
      Pump<double[]> pump = new Pump<>();
      pumps.add(pump);
      streams.add(pump.start(out -> new Batcher(out).read(source, slab, sources.size())));
    }
  }

  @Override
  public boolean next() {
    int rows = (int) Math.min(BATCH_ROWS, endNode - node);
    Iterator<Iterator<double[]>> values = streams.iterator();
    for (int column = 0; column < vectors.length; column++) {
      if (nodes.columns().get(column) instanceof Position position) {
        fill(vectors[column], position, rows);
      } else {
        vectors[column].putDoubles(0, rows, values.next().next(), 0);
      }
    }
    batch.setNumRows(rows);
    node += rows;
    return rows > 0;
  }

  private void fill(OnHeapColumnVector vector, Position column, int rows) {
    int[] shape = nodes.header().shape();
    int axis = column.axis().number();
    long stride = Header.stride(shape, axis);
    int index = Header.index(shape, node, axis);
    long left = stride - node % stride;
    for (int row = 0; row < rows; row++) {
      if (column.coordinate()) {
        vector.putDouble(row, column.at(index));
      } else {
        vector.putInt(row, index);
      }
      if (--left == 0) {
        left = stride;
        index = index + 1 == shape[axis] ? 0 : index + 1;
      }
    }
  }

  @Override
  public ColumnarBatch get() {
    return batch;
  }

  @Override
  public void close() {
    pumps.forEach(Pump::abandon);
    batch.close();
  }

  /** Cuts runs into the arrays of whole batches. */
  private static final class Batcher implements RunSink {
    private final Consumer<double[]> out;
    private double[] pending = new double[BATCH_ROWS];
    private int filled;

    Batcher(Consumer<double[]> out) {
      this.out = out;
    }

    /**
     * Ends with a spare array, so that a fault found after the last value still stops the query.
     */
    void read(FieldSource source, Slab slab, int columns) throws IOException {
      FieldCopy.inOrderInTask(source, slab.first(), slab.end(), columns, this);
      if (filled > 0) {
        out.accept(pending);
      }
      out.accept(new double[0]);
    }

    @Override
    public void accept(long firstNode, double[] values, int offset, int length) {
      for (int done = 0; done < length; ) {
        int count = Math.min(length - done, BATCH_ROWS - filled);
        System.arraycopy(values, offset + done, pending, filled, count);
        done += count;
        filled += count;
        if (filled == BATCH_ROWS) {
          out.accept(pending);
          pending = new double[BATCH_ROWS];
          filled = 0;
        }
      }
    }
  }
}
