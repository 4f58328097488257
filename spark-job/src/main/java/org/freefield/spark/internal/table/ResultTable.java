package org.freefield.spark.internal.table;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.freefield.Grid;
import org.freefield.Precision;
import org.freefield.Settings;
import org.freefield.engine.internal.Task;
import org.freefield.internal.survey.Extremes;
import org.freefield.io.internal.field.Peaks;
import org.freefield.io.internal.format.parquet.RowLayout;
import org.freefield.spark.internal.stages.Solved;
import org.freefield.spark.internal.stages.SolvedSlab;

/** Shows a result as a DataFrame with the rows of the Parquet output. */
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
public final class ResultTable {
  private ResultTable() {}

  public static Dataset<Row> of(SparkSession session, Solved solved, Grid grid, Settings settings) {
    boolean floats = settings.precision() == Precision.SINGLE;
    if (floats) {
      Extremes all = new Extremes();
      solved.receipts().forEach(receipt -> all.merge(receipt.extremes()));
      new Peaks(Math.max(-all.min(), all.max()), all.steepest()).requireFloats("phi");
    }
    DataType element = floats ? DataTypes.FloatType : DataTypes.DoubleType;
    StructType schema = new StructType();
    for (String index : RowLayout.INDEX_NAMES.subList(0, grid.dimensions())) {
      schema = schema.add(index, DataTypes.IntegerType, false);
    }
    for (String column : Task.columns(grid, settings)) {
      schema = schema.add(column, DataTypes.createArrayType(element, false), false);
    }
    JavaRDD<Row> rows = solved.slabs().flatMap(slab -> new SlabRows(grid, slab, floats));
    return session.createDataFrame(rows, schema);
  }

  private static float[] rounded(double[] values) {
    float[] floats = new float[values.length];
    for (int at = 0; at < floats.length; at++) {
      floats[at] = (float) values[at];
    }
    return floats;
  }

  private static final class SlabRows implements Iterator<Row> {
    private final int axes;
    private final SolvedSlab slab;
    private final boolean floats;
    private final RowLayout layout;
    private SolvedSlab.Batch batch;
    private int batchNumber;
    private long row;

    SlabRows(Grid grid, SolvedSlab slab, boolean floats) {
      this.axes = grid.dimensions();
      this.slab = slab;
      this.floats = floats;
      this.layout = new RowLayout(grid.shape(), slab.indices().first(), slab.indices().end());
      this.batch = slab.batch(0);
    }

    @Override
    public boolean hasNext() {
      return row < layout.rows();
    }

    @Override
    public Row next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      if (layout.node(row) == batch.firstNode() + batch.length()) {
        batch = slab.batch(++batchNumber);
      }
      int from = (int) (layout.node(row) - batch.firstNode());
      int to = (int) (layout.node(row + 1) - batch.firstNode());
      Object[] cells = new Object[axes + batch.columns().length];
      for (int axis = 0; axis < axes; axis++) {
        cells[axis] = layout.index(row, axis);
      }
      for (int column = 0; column < batch.columns().length; column++) {
        double[] values = Arrays.copyOfRange(batch.columns()[column], from, to);
        cells[axes + column] = floats ? rounded(values) : values;
      }
      row++;
      return RowFactory.create(cells);
    }
  }
}
