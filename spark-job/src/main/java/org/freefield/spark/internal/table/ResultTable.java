package org.freefield.spark.internal.table;

import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.LongStream;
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
    JavaRDD<Row> rows =
        solved.slabs().flatMap(SolvedSlab::batches).flatMap(batch -> rows(grid, batch, floats));
    return session.createDataFrame(rows, schema);
  }

  private static Iterator<Row> rows(Grid grid, SolvedSlab.Batch batch, boolean floats) {
    RowLayout layout = new RowLayout(grid.shape(), batch.indices().first(), batch.indices().end());
    return LongStream.range(0, layout.rows())
        .mapToObj(row -> row(grid.dimensions(), layout, row, batch.columns(), floats))
        .iterator();
  }

  private static Row row(int axes, RowLayout layout, long row, double[][] columns, boolean floats) {
    int from = (int) (layout.node(row) - layout.node(0));
    int to = (int) (layout.node(row + 1) - layout.node(0));
    Object[] cells = new Object[axes + columns.length];
    for (int axis = 0; axis < axes; axis++) {
      cells[axis] = layout.index(row, axis);
    }
    for (int column = 0; column < columns.length; column++) {
      double[] values = Arrays.copyOfRange(columns[column], from, to);
      cells[axes + column] = floats ? rounded(values) : values;
    }
    return RowFactory.create(cells);
  }

  private static float[] rounded(double[] values) {
    float[] floats = new float[values.length];
    for (int at = 0; at < floats.length; at++) {
      floats[at] = (float) values[at];
    }
    return floats;
  }
}
