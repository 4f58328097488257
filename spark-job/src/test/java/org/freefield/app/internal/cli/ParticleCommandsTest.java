package org.freefield.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.freefield.testing.Accuracy.DEFAULTS;
import static org.freefield.testing.Accuracy.difference;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.freefield.Assignment;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.ParticleSolver;
import org.freefield.Settings;
import org.freefield.testing.Swarm;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParticleCommandsTest extends CommandTestBase {
  private static final int COUNT = 40_000;
  private static final Swarm STARS =
      Swarm.inside(Grid.spanning(-1, 1, 9, 9, 9), DEFAULTS, COUNT, new Random(5));
  private static final Settings SETTINGS =
      DEFAULTS.withScale(Settings.GRAVITY).withAssignment(Assignment.CIC);
  private static final Grid FITTED =
      ParticleSolver.fit(new int[] {12, 12, 12}, SETTINGS, STARS.position());
  private static final String OPTIONS =
      " --input ~/stars.npy --shape 12 --scale gravity --assignment cic";

  private static SparkSession session;

  @BeforeAll
  static void startSpark() {
    Configurator.setRootLevel(Level.OFF);
    session =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.log.level", "OFF")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .getOrCreate();
  }

  @AfterAll
  static void stopSpark() {
    session.stop();
  }

  @BeforeEach
  void writeStars() throws IOException {
    writeNpy(
        "stars.npy",
        "(" + COUNT + ", 4)",
        IntStream.range(0, 4 * COUNT)
            .mapToDouble(n -> (n % 4 < 3 ? STARS.position()[n % 4] : STARS.weight())[n / 4])
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "spark --partitions 5"})
  void eitherEngineWritesWhatTheLibraryGives(String engine) throws IOException {
    JsonObject summary = json("particles --output ~/forces --engine " + engine + OPTIONS);

    Swarm.Solved truth = STARS.solve(FITTED, SETTINGS, 1);
    List<Row> rows = session.read().parquet(folder.resolve("forces").toString()).collectAsList();
    assertThat(rows.get(0).schema().fieldNames())
        .containsExactly("x", "y", "z", "weight", "phi", "grad_x", "grad_y", "grad_z");
    assertThat(column(rows, 3)).isEqualTo(STARS.weight());
    for (int result = 0; result < 4; result++) {
      assertThat(difference(column(rows, 4 + result), truth.results()[result])).isLessThan(1e-13);
    }
    assertThat(summary.get("count").getAsLong()).isEqualTo(COUNT);
    assertThat(summary.get("integral").getAsDouble())
        .isCloseTo(truth.report().integral(), within(1e-11));
    assertThat(summary.get("energy").getAsDouble() / truth.report().energy())
        .isCloseTo(1, within(1e-13));
    assertThat(numbers(summary, "origin")).isEqualTo(FITTED.origin());

    json("deposit --output ~/rho.npy --engine " + engine + OPTIONS);

    Field density = Field.zeros(FITTED);
    try (ParticleSolver solver = ParticleSolver.plan(FITTED, SETTINGS)) {
      solver.deposit(STARS.position(), STARS.weight(), density);
    }
    assertThat(difference(readNpy("rho.npy"), density.toArray())).isLessThan(1e-14);
  }

  private static double[] column(List<Row> rows, int number) {
    return rows.stream().mapToDouble(row -> row.getDouble(number)).toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"particles", "deposit"})
  void anOutputCountsAsDoneOnlyForTheSameChoices(String command) throws IOException {
    Files.writeString(
        folder.resolve("job.conf"),
        "shape = [8, 8, 8]\nweight = 2\nengine = local\nskip-existing = true");
    String line = command + " --config ~/job.conf --input ~/stars.npy --output ~/out";

    assertThat(json(line).get("integral").getAsDouble()).isEqualTo(2.0 * COUNT);

    assertThat(json(line).get("skipped").getAsBoolean()).isTrue();
    assertRefused(line + " --assignment ngp", "assignment was");
    assertRefused(line + " --shape 9", "shape was");
  }

  @Test
  void skippedParticlesAreCountedAndGetNulls() {
    JsonObject summary =
        json("particles --output ~/forces --engine local --spacing 0.1 --outside skip" + OPTIONS);

    long outside =
        IntStream.range(0, COUNT)
            .filter(n -> IntStream.range(0, 3).anyMatch(axis -> STARS.position()[axis][n] < 0))
            .count();
    assertThat(summary.get("outside_count").getAsLong()).isEqualTo(outside);
    assertThat(summary.get("warning_kinds").toString()).isEqualTo("[\"off-grid\"]");
    assertThat(
            session
                .read()
                .parquet(folder.resolve("forces").toString())
                .where("grad_y IS NULL")
                .count())
        .isEqualTo(outside);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--shape 8 --spacing 0.1      | use --outside skip",
        "--shape 8,8                  | --position",
        "--shape 8 --origin 0         | give --spacing",
        "--shape 8 --boundary periodic | give its spacing and origin",
        "--shape 8 --values samples   | solved as cells",
        "--shape 8 --weight mass      | no column 'mass'",
        "--spacing 1                  | --shape"
      })
  void badOptionsGetOneMessageAndLeaveNothing(String options, String message) throws IOException {
    assertRefused(
        "particles --input ~/stars.npy --output ~/forces --engine local " + options, message);
    assertThat(files()).containsExactly("stars.npy");
  }
}
