package org.freefield.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.freefield.testing.Accuracy.DEFAULTS;
import static org.freefield.testing.Accuracy.boundaries;
import static org.freefield.testing.Accuracy.difference;
import static org.freefield.testing.Accuracy.integers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.freefield.Assignment;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.Outside;
import org.freefield.ParticleSolver;
import org.freefield.Precision;
import org.freefield.Settings;
import org.freefield.spark.SparkPoisson;
import org.freefield.testing.Swarm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkParticlesTest extends SparkTestBase {
  private static SparkSession session() {
    return SparkSession.builder().getOrCreate();
  }

  private Dataset<Row> table(Swarm swarm, int partitions) {
    List<Row> rows = new ArrayList<>();
    for (int n = 0; n < swarm.weight().length; n++) {
      List<Object> cells = new ArrayList<>(List.of(n, swarm.weight()[n]));
      for (double[] along : swarm.position()) {
        cells.add(along[n]);
      }
      rows.add(RowFactory.create(cells.toArray()));
    }
    String schema =
        "id int, mass double, x double, y double"
            + (swarm.position().length == 3 ? ", z double" : "");
    return session()
        .createDataFrame(spark.parallelize(rows, partitions), StructType.fromDDL(schema));
  }

  private static void assertEqualsLibrary(List<Row> rows, Swarm.Solved truth) {
    double[][] expected = truth.results();
    for (int column = 0; column < expected.length; column++) {
      int at = rows.get(0).fieldIndex("phi") + column;
      double[] values = new double[rows.size()];
      rows.forEach(row -> values[row.getInt(0)] = row.getDouble(at));
      assertThat(difference(values, expected[column])).isLessThan(1e-13);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "9 8 7, open, TSC, 9, 3",
    "6 8 7, periodic mirror grounded:open, TSC, 6, 1",
    "5 8 7, grounded periodic open, CIC, 2, 7",
    "40 9, periodic open, NGP, 3, 2"
  })
  void particlesGetWhatTheLibraryGivesInTheirOrder(
      String shape, String boundary, Assignment assignment, int slabs, int splits) {
    Grid grid = gridOf(integers(shape));
    Settings settings = DEFAULTS.withBoundary(boundaries(boundary)).withAssignment(assignment);
    Swarm swarm = Swarm.inside(grid, settings, splits == 7 ? 5 : 2000, new Random(slabs));

    SparkPoisson.Result result =
        SparkPoisson.on(grid, settings).withPartitions(slabs).particles(table(swarm, splits));

    Swarm.Solved truth = swarm.solve(grid, settings, 1);
    List<Row> rows = result.table().collectAsList();
    assertThat(rows).extracting(row -> row.getInt(0)).isSorted().hasSize(swarm.weight().length);
    assertEqualsLibrary(rows, truth);
    assertThat(result.report().energy() / truth.report().energy()).isCloseTo(1, within(1e-13));
    assertThat(result.report().integral()).isCloseTo(truth.report().integral(), within(1e-12));
    assertThat(result.report().particleCount()).isEqualTo(rows.size());
  }

  @Test
  void manyShuffledParticlesInOneSlabGetAFittedGridAndTheSameWarning() {
    Swarm swarm = Swarm.inside(gridOf(8, 8, 8), DEFAULTS, 40_000, new Random(1));
    swarm.position()[0][17] = 40;
    int[] shape = {20, 8, 8};

    SparkPoisson.Result result =
        SparkPoisson.fitting(shape, DEFAULTS).particles(table(swarm, 2).repartition(3));

    assertThat(result.grid()).isEqualTo(ParticleSolver.fit(shape, DEFAULTS, swarm.position()));
    Swarm.Solved truth = swarm.solve(result.grid(), DEFAULTS, 1);
    assertEqualsLibrary(result.table().collectAsList(), truth);
    assertThat(result.report().warnings()).hasSize(1).isEqualTo(truth.report().warnings());
  }

  @Test
  void theDensityIsTheLibrarys() {
    Grid grid = gridOf(6, 5, 4);
    Settings settings = DEFAULTS.withBoundary(boundaries("periodic"));
    Swarm swarm = Swarm.inside(grid, settings, 500, new Random(2));
    Field truth = Field.zeros(grid);
    try (ParticleSolver solver = ParticleSolver.plan(grid, settings)) {
      solver.deposit(swarm.position(), swarm.weight(), truth);
    }

    Dataset<Row> density =
        SparkPoisson.on(grid, settings).withPartitions(4).deposit(table(swarm, 3));

    double[] values =
        density.collectAsList().stream()
            .flatMap(row -> row.<Double>getList(row.fieldIndex("rho")).stream())
            .mapToDouble(value -> value)
            .toArray();
    assertThat(difference(values, truth.toArray())).isLessThan(1e-15);
  }

  @Test
  void otherColumnsStayAndSkippedRowsGetNulls() {
    Dataset<Row> table =
        session()
            .sql(
                "SELECT * FROM VALUES (3, 4.0f, 'a', array(1), 0.5), (7, 4.0f, null, array(2, 3), 1.5),"
                    + " (90, 4.0f, 'c', null, 2.5) AS t(`p.x`, py, name, list, PHI)");
    Settings settings = DEFAULTS.withOutside(Outside.SKIP).withPrecision(Precision.SINGLE);

    Dataset<Row> result =
        SparkPoisson.on(Grid.spanning(0, 10, 40, 40), settings)
            .withPosition("p.x", "py")
            .withWeight(2)
            .particles(table)
            .table();

    assertThat(result.columns())
        .containsExactly("p.x", "py", "name", "list", "PHI_input", "phi", "grad_x", "grad_y");
    List<Row> rows = result.collectAsList();
    assertThat(result.drop("phi", "grad_x", "grad_y").collectAsList())
        .isEqualTo(table.collectAsList());
    assertThat((double) rows.get(0).getFloat(5)).isCloseTo(Math.log(4) / Math.PI, within(1e-5));
    assertThat((double) rows.get(1).getFloat(6)).isCloseTo(1 / (4 * Math.PI), within(1e-5));
    assertThat(IntStream.range(5, 8)).allMatch(rows.get(2)::isNullAt);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id AS x, if(id = 2, null, 3) AS y | position along y in row 2 of the table's partition 0",
        "id AS x, 3 AS y, ln(0d) + 1 AS mass | weight in row 0",
        "id + 1 AS x, id * 9 + 1 AS y | row 1 of the table's partition 0 (both counted from 0) is off the grid",
        "3 AS x, 3 AS y, 3 AS z | positions in 3D",
        "3 AS x, 3 AS y, 1d AS mass, 1d AS charge | withWeight",
        "3 AS x, '3' AS y | 'y' that does not hold one number",
        "3 AS x, 2 + double(java_method('java.lang.Math', 'random')) AS y | changed between two passes"
      })
  void badTablesAreRefusedWithTheirCause(String columns, String message) {
    Dataset<Row> table = session().sql("SELECT " + columns + " FROM range(0, 3, 1, 1)");

    assertThatThrownBy(() -> SparkPoisson.on(Grid.spanning(-1, 8, 9, 9)).particles(table))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anEmptyTableGivesAnEmptyOne() {
    Dataset<Row> none = session().sql("SELECT 1d AS x, 1d AS y WHERE false");

    SparkPoisson.Result result = SparkPoisson.on(gridOf(5, 5)).particles(none);

    assertThat(result.table().count()).isZero();
    assertThat(Arrays.asList(result.table().columns())).endsWith("grad_y");
    assertThat(result.report().energy()).isZero();
  }
}
