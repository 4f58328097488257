package org.freefield.spark.internal.table;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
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
import org.freefield.engine.internal.layout.Split;
import org.freefield.internal.Range;
import org.freefield.io.internal.field.Peaks;
import org.freefield.io.internal.format.parquet.RowLayout;
import org.freefield.spark.internal.shuffle.Sheet;
import org.freefield.spark.internal.stages.Delivery.Receipt;
import org.freefield.spark.internal.stages.Solved;
import org.freefield.spark.internal.stages.SolvedSlab;

/** Shows a result as a DataFrame with the rows of the Parquet output. */
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
public final class ResultTable {
  private ResultTable() {}

  public static Dataset<Row> of(SparkSession session, Solved solved, Grid grid, Settings settings) {
    if (settings.precision() == Precision.SINGLE) {
      Peaks.of(Receipt.extremesOf(solved.receipts())).requireFloats("phi");
    }
    return of(
        session,
        solved.slabs().flatMap(SolvedSlab::batches),
        grid,
        Task.columns(grid, settings),
        settings.precision());
  }

  /** Shows slabs of planes as the column {@code rho}. */
  public static Dataset<Row> ofDensity(SparkSession session, JavaRDD<Sheet> slabs, Grid grid) {
    JavaRDD<SolvedSlab.Batch> planes =
        slabs.flatMap(
            slab ->
                Split.inBatches(slab.region().rows(), 1)
                    .map(plane -> batch(slab, plane))
                    .iterator());
    return of(session, planes, grid, List.of("rho"), Precision.DOUBLE);
  }

  private static SolvedSlab.Batch batch(Sheet slab, Range plane) {
    int start = slab.start(plane.first());
    double[] values =
        Arrays.copyOfRange(slab.array(plane.first()), start, start + slab.region().rowLength());
    return new SolvedSlab.Batch(plane, new double[][] {values});
  }

  private static Dataset<Row> of(
      SparkSession session,
      JavaRDD<SolvedSlab.Batch> batches,
      Grid grid,
      List<String> columns,
      Precision precision) {
    boolean floats = precision == Precision.SINGLE;
    DataType element = floats ? DataTypes.FloatType : DataTypes.DoubleType;
    StructType schema = new StructType();
    for (String index : RowLayout.INDEX_NAMES.subList(0, grid.dimensions())) {
      schema = schema.add(index, DataTypes.IntegerType, false);
    }
    for (String column : columns) {
      schema = schema.add(column, DataTypes.createArrayType(element, false), false);
    }
    return session.createDataFrame(batches.flatMap(batch -> rows(grid, batch, floats)), schema);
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
