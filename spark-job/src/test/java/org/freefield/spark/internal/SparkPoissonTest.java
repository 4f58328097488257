package org.freefield.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.LongAccumulator;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.PoissonSolver;
import org.freefield.Precision;
import org.freefield.Settings;
import org.freefield.spark.SparkPoisson;
import org.freefield.testing.Accuracy;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The session has Spark's defaults, so its shuffles are compressed. */
class SparkPoissonTest extends SparkTestBase {
  private static final Settings GRADIENT = Settings.defaults().withGradient(true);

  private SparkSession session;

  @BeforeAll
  void startSession() {
    session = SparkSession.builder().getOrCreate();
  }

  private Dataset<Row> table(JavaRDD<Row> rows, String schema) {
    return session.createDataFrame(rows, StructType.fromDDL(schema));
  }

  /** Returns each value column in C order; a node without exactly one value fails. */
  private static double[][] columnsOf(Dataset<Row> table, Grid grid) {
    int axes = grid.dimensions();
    double[][] columns = new double[table.columns().length - axes][(int) grid.nodeCount()];
    int[] counts = new int[columns[0].length];
    for (Row row : table.collectAsList()) {
      int node = 0;
      for (int axis = 0; axis < axes; axis++) {
        node = node * grid.nodes(axis) + row.getInt(axis);
      }
      for (int column = 0; column < columns.length; column++) {
        List<Number> values = row.getList(axes + column);
        assertThat(values).hasSizeBetween(1, 1024);
        for (int n = 0; n < values.size(); n++) {
          columns[column][node + n] = values.get(n).doubleValue();
          counts[node + n]++;
        }
      }
    }
    assertThat(counts).containsOnly(columns.length);
    return columns;
  }

  @Test
  void singlePrecisionGivesFloatsIfTheyHoldTheResult() {
    Grid grid = gridOf(9, 10);
    Dataset<Row> point = session.sql("SELECT 4 AS i, 5 AS j, 1d AS rho");
    Settings single = GRADIENT.withPrecision(Precision.SINGLE);

    Dataset<Row> floats = SparkPoisson.on(grid, single).solve(point).table();

    assertThat(floats.schema().simpleString()).contains("phi:array<float>", "grad_y:array<float>");
    Field rho = Field.zeros(grid);
    rho.set(new int[] {4, 5}, 1);
    try (PoissonSolver solver = PoissonSolver.plan(grid)) {
      assertThat(
              Accuracy.difference(
                  columnsOf(floats, grid)[0], solver.solve(rho).potential().toArray()))
          .isLessThan(3e-7);
    }
    assertThatThrownBy(() -> SparkPoisson.on(grid, single.withScale(1e45)).solve(point))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("phi is too large for single precision");
  }

  @Test
  void solvesShuffledNodesAndReadsThemOnce() {
    MemorySource source = MemorySource.noise(9, 10, 11);
    List<Row> nodes = new ArrayList<>();
    for (int node = 0; node < 990; node++) {
      source.values()[node] = node % 7 == 0 ? 0 : (float) source.values()[node];
      if (node % 7 != 0) {
        float value = (float) source.values()[node];
        nodes.add(RowFactory.create("a", (short) (node % 11), value, node / 110L, node / 11 % 10));
      }
    }
    Collections.shuffle(nodes, new Random(1));
    LongAccumulator reads = spark.sc().longAccumulator();
    JavaRDD<Row> rows =
        spark
            .parallelize(nodes, 3)
            .map(
                row -> {
                  reads.add(1);
                  return row;
                });
    Dataset<Row> table = table(rows, "tag string, K short, `mass.total` float, I long, j int");
    String settingsBefore = spark.getConf().toDebugString() + session.conf().getAll();
    spark.setCallSite("the caller's");

    Grid grid = gridOf(source.shape());
    SparkPoisson.Result result = SparkPoisson.on(grid, GRADIENT).withPartitions(4).solve(table);

    assertThat(result.table().columns())
        .containsExactly("i", "j", "k", "phi", "grad_x", "grad_y", "grad_z");
    assertEqualsLibrary(columnsOf(result.table(), grid), result.report(), source, GRADIENT);
    assertThat(reads.value()).isEqualTo(nodes.size());
    assertThat(spark.getConf().toDebugString() + session.conf().getAll()).isEqualTo(settingsBefore);
    assertThat(spark.getLocalProperty("callSite.short")).isEqualTo("the caller's");
  }

  @Test
  void twoSolvesAtOnceOnDifferentGridsAreBothRight() {
    CompletableFuture<Void> other = CompletableFuture.runAsync(() -> assertSolves(33, 18));
    assertSolves(20, 45);
    other.join();
  }

  private void assertSolves(int lines, int length) {
    MemorySource source = MemorySource.noise(lines, length);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < lines; i++) {
      double[] line = Arrays.copyOfRange(source.values(), i * length, (i + 1) * length);
      rows.add(RowFactory.create(i, 0, line));
    }
    Grid grid = gridOf(lines, length);
    SparkPoisson.Result result =
        SparkPoisson.on(grid, GRADIENT)
            .withPartitions(3)
            .solve(table(spark.parallelize(rows, 2), "i int, j int, rho array<double>"));
    assertEqualsLibrary(columnsOf(result.table(), grid), result.report(), source, GRADIENT);
  }

  @Test
  void takesOtherIndicesAndCoordinates() {
    MemorySource source = MemorySource.noise(5, 6);
    Grid grid = gridOf(source.shape());
    List<Row> nodes = new ArrayList<>();
    for (int node = 0; node < 30; node++) {
      double x = grid.origin()[0] + node / 6 * grid.spacing(0);
      double y = grid.origin()[1] + node % 6 * grid.spacing(1);
      nodes.add(
          RowFactory.create(
              node, node / 6 + 1.0, node % 6 + 1, (float) x, y, source.values()[node]));
    }
    Dataset<Row> table =
        table(spark.parallelize(nodes, 1), "i int, a double, b int, x float, y double, rho double");
    SparkPoisson solver = SparkPoisson.on(grid, GRADIENT).withPartitions(1);
    for (SparkPoisson way : List.of(solver, solver.withIndexColumns("a", "b").withFirstIndex(1))) {
      SparkPoisson.Result result = way.solve(table);
      assertEqualsLibrary(columnsOf(result.table(), grid), result.report(), source, GRADIENT);
    }
    assertThatThrownBy(() -> solver.withIndexColumns("a")).hasMessageContaining("the grid is 5x6");
  }

  @ParameterizedTest
  @CsvSource({"2500, 0", "19, 1100"})
  void takesListsAndItsOwnResult(int first, int second) {
    MemorySource source =
        second == 0 ? MemorySource.noise(first) : MemorySource.noise(first, second);
    Grid grid = gridOf(source.shape());
    int line = grid.nodes(grid.dimensions() - 1);
    List<Row> lines = new ArrayList<>();
    for (int i = 0; i < grid.nodeCount() / line; i++) {
      lines.add(
          RowFactory.create(i, 0, Arrays.copyOfRange(source.values(), i * line, (i + 1) * line)));
    }
    String schema = "i int, " + (second == 0 ? "other" : "j") + " int, rho array<double>";
    SparkPoisson solver = SparkPoisson.on(grid, GRADIENT).withPartitions(2);

    SparkPoisson.Result result = solver.solve(table(spark.parallelize(lines, 2), schema));
    double[][] columns = columnsOf(result.table(), grid);
    assertEqualsLibrary(columns, result.report(), source, GRADIENT);

    SparkPoisson.Result again = solver.withColumn("GRAD_X").solve(result.table());
    System.arraycopy(columns[1], 0, source.values(), 0, columns[1].length);
    assertEqualsLibrary(columnsOf(again.table(), grid), again.report(), source, GRADIENT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          (1, 2, 1.0), (1, 2, 3.0)        | i, j, rho    | node (1, 2) is given twice
          (1, 6, 1.0)                     | i, j, rho    | node (1, 6), an index that is out of range
          (-1, 0, 1.0)                    | i, j, rho    | node (-1, 0), an index that is out of range
          (4294967297, 0, 1.0)            | i, j, rho    | node (4294967297, 0), an index that is out
          (18446744073709551617, 0, 1.0)  | i, j, rho    | an index that is out of range
          (1BD, 2, 1.0), (1BD, 2, 3.0)    | i, j, rho    | node (1, 2) is given twice
          (1, 4, array(1, 2, 3))          | i, j, rho    | node (1, 6), an index that is out of range
          (1, 2, array(1, null))          | i, j, rho    | node (1, 3), a null in the column rho
          (1, 2, array(1)), (2, 2, null)  | i, j, rho    | node (2, 2), a null in the column rho
          (1, 2, 1.0), (null, 2, 1.0)     | i, j, rho    | node (null, 2), a null index
          (3, 2, double('inf'))           | i, j, rho    | Infinity at node (3, 2)
          (1, 2.5, 1.0)                   | i, j, rho    | one integer column 'j'
          (1, 1.0)                        | i, rho       | one integer column 'j'
          (1, 2, 0, 1.0)                  | i, j, k, rho | index column 'k', but the grid is 5x6
          (1, 2, '1.5', 7)                | i, j, density, id | or choose the second with withColumn
          (0.123, 0, 1.0)                 | x, y, rho    | a coordinate x that lies between the nodes
          (1, array(1, 2))                | i, rho       | add a column j
          (1, 2, 1.0, 2.0)                | i, j, a, `--column` | (a, --column); choose it with withColumn
          (1, 2, 'one', 2.0)              | i, j, rho, b | rho (string)
          """)
  void refusesABadTableWithItsCause(String rows, String columns, String message) {
    Dataset<Row> table = session.sql("select * from values " + rows + " as t(" + columns + ")");
    assertThatThrownBy(() -> SparkPoisson.on(gridOf(5, 6)).solve(table))
        .isExactlyInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
