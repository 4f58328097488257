package org.freefield.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.PoissonSolver;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.Solution;
import org.freefield.engine.internal.Outcome;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.Task;
import org.freefield.io.internal.field.FieldOutput.Parts;
import org.freefield.io.internal.field.FieldSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;

/** One local Spark application for the tests of a class, and the library to hold it against. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SparkTestBase {
  static final Map<String, String> QUIET =
      Map.of(
          "spark.log.level", "OFF",
          "spark.ui.enabled", "false",
          "spark.ui.showConsoleProgress", "false",
          "spark.driver.host", "127.0.0.1",
          "spark.driver.bindAddress", "127.0.0.1");

  JavaSparkContext spark;

  record Result(double[][] columns, Outcome outcome) {}

  /** Adds the class's own settings. */
  void configure(SparkConf conf) {}

  @BeforeAll
  void startSpark() {
    Configurator.setRootLevel(Level.OFF);
    SparkConf conf = new SparkConf().setMaster("local[2]").setAppName(getClass().getSimpleName());
    QUIET.forEach(conf::set);
    configure(conf);
    spark = new JavaSparkContext(conf);
  }

  @AfterAll
  void stopSpark() {
    spark.close();
  }

  /** Only lists names, since files may be on their way out. */
  static List<Path> shuffleFiles() {
    return Stream.of(SparkEnv.get().blockManager().diskBlockManager().localDirs()[0].listFiles())
        .flatMap(folder -> Stream.of(folder.listFiles()))
        .map(File::toPath)
        .filter(file -> file.getFileName().toString().endsWith(".data"))
        .toList();
  }

  static Grid gridOf(int... shape) {
    return Grid.of(shape, Arrays.copyOf(new double[] {0.1, 0.13, 0.07}, shape.length));
  }

  static MemoryOutput outputFor(FieldSource source, Settings settings) {
    return new MemoryOutput(
        source.header(), settings.gradient() ? 1 + source.header().shape().length : 1);
  }

  SparkEngine engine(int partitions) {
    OptionalInt count = partitions == 0 ? OptionalInt.empty() : OptionalInt.of(partitions);
    return SparkEngine.start(null, Map.of(), count, Progress.NONE);
  }

  /** Solves on Spark; 0 partitions leaves the choice to the engine. */
  Result solve(FieldSource source, Settings settings, int partitions) {
    return solve(source, settings, partitions, outputFor(source, settings), Progress.NONE);
  }

  Result solve(
      FieldSource source, Settings settings, int partitions, Parts output, Progress progress) {
    Grid grid = gridOf(source.header().shape());
    try {
      Outcome outcome =
          engine(partitions).solve(new Task(source, grid, settings, output, null, progress));
      return new Result(outputFor(source, settings).take(outcome.parts()), outcome);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void assertEqualsLibrary(
      double[][] columns, Report report, MemorySource source, Settings settings) {
    assertAgree(report, assertCloseToLibrary(columns, source, settings, 1e-13));
  }

  /** Holds each column to a share of its peak, and returns the library's report. */
  static Report assertCloseToLibrary(
      double[][] columns, MemorySource source, Settings settings, double share) {
    Grid grid = gridOf(source.shape());
    Solution truth;
    try (PoissonSolver solver = PoissonSolver.plan(grid, settings, 1)) {
      truth = solver.solve(Field.of(grid, source.values()));
    }
    List<Field> fields = new ArrayList<>(List.of(truth.potential()));
    fields.addAll(truth.gradient());
    assertThat(columns).hasNumberOfRows(fields.size());
    for (int column = 0; column < columns.length; column++) {
      double[] expected = fields.get(column).toArray();
      double peak = 0;
      double error = 0;
      for (int node = 0; node < expected.length; node++) {
        peak = Math.max(peak, Math.abs(expected[node]));
        error = Math.max(error, Math.abs(columns[column][node] - expected[node]));
      }
      assertThat(error).as("column %d, %s", column, settings).isLessThanOrEqualTo(share * peak);
    }
    return truth.report();
  }

  private static void assertAgree(Report report, Report truth) {
    double peak = Math.max(-truth.min(), truth.max());
    assertThat(report.paddedShape()).isEqualTo(truth.paddedShape());
    assertThat(report.backend()).isEqualTo(truth.backend());
    assertThat(report.min()).isCloseTo(truth.min(), within(1e-13 * peak));
    assertThat(report.max()).isCloseTo(truth.max(), within(1e-13 * peak));
    assertClose(report.integral(), truth.integral(), 1e-15);
    assertClose(report.energy(), truth.energy(), 1e-13);
    assertClose(report.estimatedError(), truth.estimatedError(), 1e-9);
    assertThat(report.warnings()).isEqualTo(truth.warnings());
  }

  private static void assertClose(double value, double truth, double relative) {
    assertThat(value).isCloseTo(truth, within(relative * Math.abs(truth)));
  }

  static void assertIdentical(Result result, Result expected) {
    assertThat(Arrays.deepEquals(result.columns(), expected.columns())).as("same bits").isTrue();
    assertThat(result.outcome().report())
        .usingRecursiveComparison()
        .ignoringFields("seconds")
        .isEqualTo(expected.outcome().report());
  }
}
