package org.freefield.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.freefield.Assignment;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.ParticleSolver;
import org.freefield.PoissonSolver;
import org.freefield.Settings;
import org.freefield.io.FieldFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Saves through Spark's generic API alone, and holds the results against the library. */
class DataSourceWriteTest extends DataSourceTestBase {
  private static DataFrameWriter<Row> writer(Dataset<Row> rows) {
    return rows.write().format("freefield");
  }

  private Field read(String name) throws IOException {
    return FieldFile.at(path(name)).read();
  }

  private void assertHolds(String name, Field expected) throws IOException {
    assertThat(read(name).grid()).isEqualTo(expected.grid());
    assertThat(read(name).toArray()).isEqualTo(expected.toArray());
  }

  private JsonObject manifest(String name) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve(name + "/_freefield.json")))
        .getAsJsonObject();
  }

  @Test
  void aSolveKeepsTheGridAndLeavesTheSessionAlone() throws IOException {
    stored("rho.cube").createOrReplaceTempView("density");
    Dataset<Row> half =
        session.sql("SELECT * FROM density WHERE i < 3").withColumn("rho", expr("2 * rho"));
    Dataset<Row> shuffled = half.repartition(2);
    shuffled.collectAsList();
    var shuffles = shuffleFiles();
    Object settings = session.conf().getAll();

    writer(shuffled).option("Command", "solve").option("SCALE", "coulomb").save(path("phi"));

    Field source =
        Field.sample(GRID, at -> at[0] < 0.5 ? 2 * (at[0] + 16 * at[1] + 256 * at[2]) : 0);
    try (PoissonSolver solver =
        PoissonSolver.plan(GRID, Settings.defaults().withScale(Settings.COULOMB))) {
      assertClose(read("phi").toArray(), solver.solve(source).potential().toArray());
    }
    assertThat(read("phi").grid()).isEqualTo(GRID);
    JsonObject summary = manifest("phi").getAsJsonObject("summary");
    assertThat(summary.get("input").getAsString()).isEqualTo("the DataFrame");
    assertThat(summary.get("length_unit").getAsString()).isEqualTo("bohr");
    assertThat(summary.get("warning_kinds").toString()).contains("cut-off");
    assertThat(names("")).containsExactly(".rho.cube.freefield.json", "phi", "rho.cube");
    assertThat(session.conf().getAll()).isEqualTo(settings);
    assertThat(shuffleFiles()).containsAll(shuffles).isNotEmpty();
  }

  @Test
  void aMoleculeComesAlong() throws IOException {
    stored("rho.cube");
    List<String> lines = Files.readAllLines(folder.resolve("rho.cube"));
    lines.set(2, "1 -1 2 3");
    lines.add(6, "8 8.0 0.3 2.4 4.1");
    Files.write(folder.resolve("atom.cube"), lines);

    writer(load("atom.cube"))
        .option("command", "solve")
        .option("nuclei", true)
        .option("engine", "local")
        .save(path("a.cube"));

    command(
        "solve",
        "--input",
        path("atom.cube"),
        "--nuclei",
        "--engine=local",
        "--output",
        path("b.cube"));
    assertThat(folder.resolve("a.cube")).hasSameBinaryContentAs(folder.resolve("b.cube"));
  }

  @Test
  void eitherIndicesOrCoordinatesCarryTheirAxes() throws IOException {
    Dataset<Row> rho = stored("rho");
    writer(rho.where("x > 0").selectExpr("x", "y", "z", "rho AS `a.b`")).save(path("part.vti"));
    assertHolds(
        "part.vti", Field.sample(GRID, at -> at[0] > 0 ? at[0] + 16 * at[1] + 256 * at[2] : 0));

    writer(rho.where("j = 0").selectExpr("k AS i", "i AS j", "rho")).save(path("section"));
    Grid section = Grid.of(new int[] {4, 6}, new double[] {1, 0.5}, new double[] {3, -1});
    assertHolds("section", Field.sample(section, at -> at[1] + 32 + 256 * at[0]));
  }

  @Test
  void aChangedPlaceIsNeverTakenForTheOldOne() throws IOException {
    Dataset<Row> rho = stored("rho");
    Dataset<Row> stretched = rho.withColumn("x", expr("2 * x"));
    assertRefused(writer(stretched), "the column x no longer follows i, so the grid that");
    assertRefused(writer(stretched).option("spacing", 1), "give the options spacing and origin");
    assertRefused(writer(rho.withColumn("i", expr("5 - i"))), "the column i was changed");
    assertRefused(writer(rho.toDF("j", "i", "k", "x", "y", "z", "rho")), "x no longer follows i");
    assertRefused(writer(rho).option("first-index", 1), "first-index is given");
    Dataset<Row> mixed = rho.where("i < 3").union(stretched.where("i >= 3"));
    assertThatThrownBy(() -> writer(mixed).save(path("mixed")))
        .hasStackTraceContaining("is it a union of several grids?");

    Grid wide = Grid.of(GRID.shape(), new double[] {1, 0.25, 1}, new double[] {-2, 2, 3});
    writer(stretched.drop("i", "j", "k")).save(path("a"));
    assertHolds("a", Field.of(wide, RHO.toArray()));
    writer(stretched).option("spacing", "1,0.25,1").option("origin", "-2,2,3").save(path("b"));
    assertHolds("b", Field.of(wide, RHO.toArray()));
  }

  @Test
  void anyOtherTableFollowsTheRulesForParquet() throws IOException {
    Dataset<Row> point =
        session.range(1, 2).select(col("id").as("n"), expr("array(4, 5)").as("${q}"));
    writer(point)
        .option("index-columns", "['n']")
        .option("column", "${q}")
        .option("shape", 4)
        .option("spacing", 2)
        .save(path("2024.10 --x"));
    assertHolds(
        "2024.10 --x",
        Field.of(Grid.of(new int[] {4}, new double[] {2}), new double[] {0, 4, 5, 0}));
    assertRefused(writer(point), "the DataFrame has no index column 'i'");
    assertThat(names("")).containsExactly("2024.10 --x");
  }

  @ParameterizedTest
  @CsvSource({"rho", "rho.vti"})
  void saveModesMeanWhatTheyAlwaysDo(String name) throws IOException {
    Dataset<Row> negated = stored(name).withColumn("rho", expr("-rho"));
    assertThatThrownBy(() -> writer(negated).save(path(name)))
        .isInstanceOf(AnalysisException.class)
        .hasMessageContaining("PATH_ALREADY_EXISTS");
    assertThatThrownBy(() -> writer(negated).mode("append").save(path(name)))
        .hasMessageContaining("cannot be appended to");
    writer(negated).mode("ignore").save(path(name));
    assertThatThrownBy(() -> writer(negated.union(negated)).mode("overwrite").save(path(name)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("is given twice");
    assertHolds(name, RHO);

    writer(negated).mode("overwrite").save(path(name));
    assertHolds(name, Field.of(GRID, DoubleStream.of(RHO.toArray()).map(v -> -v).toArray()));
    writer(negated).mode(name.equals("rho") ? "append" : "ignore").save(path("new-" + name));
    assertHolds("new-" + name, RHO);
  }

  @Test
  void whatAKilledRunLeftIsRemoved() throws IOException {
    String run = "0".repeat(20);
    Files.createDirectories(folder.resolve(".out.freefield-input-" + run + "/new"));
    Files.createDirectories(folder.resolve("out/_freefield-" + run));
    writer(stored("rho")).save(path("out"));
    assertHolds("out", RHO);
    assertThat(names("")).containsExactly("out", "rho");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          solve   | scael     | 1     | unknown key 'scael'; did you mean 'scale'?
          convert | scale     | 1     | the options of convert, the default command: unknown key
          solev   | scale     | 1     | unknown command 'solev'; did you mean 'solve'?
          convert | precision | half  | precision: 'half'
          solve   | overwrite | true  | the save mode says
          solve   | master    | local | the job runs in the DataFrame's session
          deposit | input     | a     | the DataFrame is the input
          """)
  void badOptionsAreNamed(String command, String key, String value, String message) {
    assertRefused(
        writer(session.emptyDataFrame()).option("command", command).option(key, value), message);
  }

  @Test
  void particlesKeepTheirColumnsAndAreLoadedAsRows() throws IOException {
    Dataset<Row> stars =
        session.sql(
            "SELECT /*+ COALESCE(1) */ *, array(name) AS tags FROM VALUES ('a', 2D, 3D, 3D, 2D),"
                + " ('b', 5D, 3D, 3D, 4D) AS t(name, x, y, z, mass)");
    Map<String, String> grid = Map.of("shape", "8,7,6", "spacing", "1", "assignment", "ngp");
    writer(stars).options(grid).option("command", "deposit").save(path("rho.npy"));
    assertThat(load("rho.npy").where("rho != 0").collectAsList())
        .containsExactly(RowFactory.create(2, 3, 3, 2.0), RowFactory.create(5, 3, 3, 4.0));

    String name = "forces [1]";
    writer(stars).options(grid).option("command", "particles").save(path(name));
    double[][] truth = new double[4][2];
    try (ParticleSolver solver =
        ParticleSolver.plan(
            Grid.of(new int[] {8, 7, 6}, new double[] {1, 1, 1}),
            Settings.defaults().withAssignment(Assignment.NGP))) {
      double[][] position = {{2, 5}, {3, 3}, {3, 3}};
      solver.solve(position, new double[] {2, 4}, truth[0], Arrays.copyOfRange(truth, 1, 4));
    }
    List<Row> rows = load(name).collectAsList();
    assertThat(rows).extracting(row -> row.getList(5)).containsExactly(List.of("a"), List.of("b"));
    assertClose(column(rows, "phi"), truth[0]);
    assertClose(column(rows, "grad_x"), truth[1]);

    Files.writeString(folder.resolve(name).resolve("extra.parquet"), "");
    assertThatThrownBy(() -> load(name)).hasMessageContaining("extra part");
  }

  @Test
  void partitionByIsRefused() throws IOException {
    assertRefused(writer(stored("rho")).partitionBy("i"), "leave out partitionBy");
  }

  private void assertRefused(DataFrameWriter<Row> writer, String message) {
    assertThatThrownBy(() -> writer.save(path("refused")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
    assertThat(folder.resolve("refused")).doesNotExist();
  }
}
