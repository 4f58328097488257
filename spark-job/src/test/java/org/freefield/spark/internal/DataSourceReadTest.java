package org.freefield.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.PoissonSolver;
import org.freefield.Settings;
import org.freefield.Solution;
import org.freefield.io.FieldFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Loads through Spark's generic API and SQL alone. */
class DataSourceReadTest extends DataSourceTestBase {
  private static void assertHoldsTheField(Dataset<Row> table) {
    List<Row> expected =
        IntStream.range(0, 120)
            .mapToObj(
                node -> {
                  int i = node / 20;
                  int j = node / 4 % 5;
                  int k = node % 4;
                  double[] at = {-1 + 0.5 * i, 2 + 0.25 * j, 3.0 + k};
                  return RowFactory.create(
                      i, j, k, at[0], at[1], at[2], at[0] + 16 * at[1] + 256 * at[2]);
                })
            .toList();
    assertThat(table.columns()).containsExactly("i", "j", "k", "x", "y", "z", "rho");
    assertThat(table.collectAsList()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rho", "rho.cube", "rho.cube.gz", "rho.vti", "rho.dx"})
  void everyNodeIsARow(String name) throws IOException {
    assertHoldsTheField(stored(name));
  }

  @Test
  void optionsPlaceAnArray() throws IOException {
    assertThat(stored("rho.npy").columns()).containsExactly("i", "j", "k", "rho");
    assertHoldsTheField(
        reader()
            .option("SPACING", "0.5,0.25,1")
            .option("origin", "(-1, 2, 3)")
            .load(path("rho.npy")));
  }

  @Test
  void aRawFileTakesItsShapeAndType() throws IOException {
    Files.write(folder.resolve("bytes"), new byte[] {1, 2, 3, -1});
    assertThat(
            reader()
                .option("dtype", "uint8")
                .option("shape", "[2, 2]")
                .load(path("bytes"))
                .where("j = 1")
                .collectAsList())
        .containsExactly(RowFactory.create(0, 1, 2.0), RowFactory.create(1, 1, 255.0));
  }

  @Test
  void aTableGivesAllItsNumbersAndItsZeros() {
    session
        .sql("SELECT * FROM VALUES (3, 5D, 'a', 7), (1, double('nan'), 'b', 8) AS t(n, q, tag, i)")
        .write()
        .parquet(path("table"));
    Dataset<Row> table =
        reader()
            .option("index-columns", "n")
            .option("first-index", 1)
            .option("shape", 3)
            .option("nan", "zero")
            .load(path("table"));
    assertThat(table.columns()).containsExactly("i", "q", "i_value");
    assertThat(table.collectAsList())
        .containsExactly(
            RowFactory.create(0, 0.0, 8.0),
            RowFactory.create(1, 0.0, 0.0),
            RowFactory.create(2, 5.0, 7.0));
  }

  @Test
  void arraysOnTheLargestGridAreColumns() throws IOException {
    try (WritableHdfFile file = HdfFile.write(folder.resolve("two.h5"))) {
      file.putDataset("axis", new double[] {8, 9});
      file.putDataset("a", new double[][] {{1, 2}, {3, 4}});
      file.putGroup("more").putDataset("b", new int[][] {{5, 6}, {7, 8}});
    }
    List<Row> rows = load("two.h5").collectAsList();
    assertThat(rows.get(0).schema().fieldNames())
        .containsExactlyInAnyOrder("i", "j", "a", "more/b");
    assertThat(column(rows, "a")).containsExactly(1, 2, 3, 4);
    assertThat(column(rows, "more/b")).containsExactly(5, 6, 7, 8);
    assertThat(reader().option("column", "axis").load(path("two.h5")).columns())
        .containsExactly("i", "axis");

    stored("rho.npy");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("a.npz")))) {
      for (String member : List.of("one.npy", "two.npy")) {
        zip.putNextEntry(new ZipEntry(member));
        Files.copy(folder.resolve("rho.npy"), zip);
      }
    }
    assertThat(column(load("a.npz").collectAsList(), "two")).isEqualTo(RHO.toArray());
  }

  @Test
  void aCubesOrbitalsAreColumns() throws IOException {
    Files.writeString(
        folder.resolve("two.cube"),
        "a\nb\n-1 0 0 0\n1 1 0 0\n1 0 1 0\n2 0 0 1\n1 1 0 0 0\n2 7 9\n.1 .2 .3 .4\n");
    assertThat(load("two.cube").select("rho_7", "rho_9").collectAsList())
        .containsExactly(RowFactory.create(0.1, 0.2), RowFactory.create(0.3, 0.4));
  }

  /** Returns a data set with a gradient, in three parts. */
  private Dataset<Row> solved() throws IOException {
    stored("rho");
    command(
        "solve", "--input", path("rho"), "--output", path("phi"), "--gradient", "--partitions=3");
    return load("phi");
  }

  @Test
  void onlyTheColumnsAndSlabsOfAQueryAreRead() throws IOException {
    Dataset<Row> phi = solved();
    List<Row> all = phi.collectAsList();
    try (PoissonSolver solver = PoissonSolver.plan(GRID, Settings.defaults().withGradient(true))) {
      Solution truth = solver.solve(RHO);
      assertClose(column(all, "phi"), truth.potential().toArray());
      for (int axis = 0; axis < 3; axis++) {
        assertClose(
            column(all, "grad_" + "xyz".charAt(axis)), truth.gradient().get(axis).toArray());
      }
    }
    List<String> names = names("phi");
    assertThat(names).hasSize(4);
    Row last = all.get(119);
    damage(folder.resolve("phi").resolve(names.get(3)), last.<Double>getAs("grad_y"));

    assertThatThrownBy(phi::collectAsList).hasMessageContainingAll(names.get(3), "damaged");
    assertThat(phi.where("j >= 0").count()).isEqualTo(120);
    assertThat(phi.drop("grad_y").collectAsList()).hasSize(120);
    assertThat(phi.where("i < 2").collectAsList()).isEqualTo(all.subList(0, 40));
    assertThat(phi.where("x = -0.5").collectAsList()).isEqualTo(all.subList(20, 40));

    Files.delete(folder.resolve("phi").resolve(names.get(2)));
    assertThatThrownBy(() -> load("phi"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("its part " + names.get(2) + " is missing");
  }

  /** Changes one bit of a stored value. */
  private static void damage(Path part, double value) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(part.toFile(), "rw")) {
      long wanted = Long.reverseBytes(Double.doubleToLongBits(value));
      long at = 0;
      for (; file.readLong() != wanted; file.seek(at)) {
        at++;
      }
      file.seek(at);
      file.writeLong(wanted ^ 1L << 56);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          i > 3 OR i <= 0          | 0,4,5
          i IN (1, 4, 9) AND j = 2 | 1,4
          x >= -0.0 AND x < 1      | 2,3
          x > 0.2 AND x < 1e99     | 3,4,5
          i = 1 OR k = 0           | 0,1,2,3,4,5
          x > 1.5                  |
          """)
  void filtersChooseThePlanes(String filter, String planes) throws IOException {
    List<Integer> wanted =
        planes == null
            ? List.of()
            : List.of(planes.split(",")).stream().map(Integer::valueOf).toList();
    Dataset<Row> rows = stored("rho").where(filter);
    assertThat(rows.queryExecution().executedPlan().toString())
        .contains(wanted.size() + " of 6 planes");
    assertThat(rows.collectAsList().stream().map(row -> row.getInt(0)).distinct().toList())
        .isEqualTo(wanted);
  }

  @Test
  void aLargeFileIsSeveralTasksOfManyBatches() throws IOException {
    Grid grid = Grid.of(new int[] {130, 127, 129}, new double[] {1, 1, 1});
    FieldFile.at(path("large.npy"))
        .write(Field.sample(grid, at -> at[0] + 200 * at[1] + 40_000 * at[2]));
    Dataset<Row> large = reader().option("spacing", 2).load(path("large.npy"));
    assertThat(large.rdd().getNumPartitions()).isEqualTo(2);
    assertThat(large.where("rho = i + 100 * y + 40000 * k").count()).isEqualTo(grid.nodeCount());
  }

  @Test
  void aViewFollowsItsPathUntilTheGridChanges() throws IOException {
    stored("rho");
    session.sql("CREATE TEMPORARY VIEW rho USING freefield OPTIONS (path '" + path("rho") + "')");
    assertHoldsTheField(session.sql("SELECT * FROM rho"));
    FieldFile.at(path("rho")).overwrite(Field.sample(GRID, at -> 7));
    assertThat(session.sql("SELECT rho FROM rho").first().getDouble(0)).isEqualTo(7);
    FieldFile.at(path("rho")).overwrite(Field.zeros(gridOf(6, 5, 4)));
    assertThatThrownBy(() -> session.sql("SELECT rho FROM rho").first())
        .hasMessageContaining("or has it on another grid; load it again");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          spacin  | 1     | unknown key 'spacin'; did you mean 'spacing'?
          spacing | 1,2   | option spacing has 2 values, but the grid is 3D
          column  | mass  | has no value column 'mass'; it has rho
          command | solve | a command runs when a DataFrame is written
          """)
  void badOptionsAreNamed(String key, String value, String message) throws IOException {
    stored("rho");
    assertThatThrownBy(() -> reader().option(key, value).load(path("rho")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
