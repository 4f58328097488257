package org.freefield.spark.internal;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.freefield.Grid;
import org.freefield.Precision;
import org.freefield.Settings;
import org.freefield.app.internal.example.Gaussian;
import org.freefield.app.internal.job.ExampleSource;
import org.freefield.engine.internal.Outcome;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.Task;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.format.Formats;
import org.freefield.io.internal.storage.Location;

/**
 * Times a solve from Parquet to Parquet, in each precision, against Spark's own copy of the same
 * input, in turns. Nothing is compressed, and the source is nowhere zero. Arguments: the nodes of a
 * side, rounds. docs/clusters.md has the command.
 */
public final class CopyBenchmark {
  private CopyBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    int panels = Integer.parseInt(arguments[0]) - 1;
    int rounds = Integer.parseInt(arguments[1]);
    Grid grid = Grid.spanning(-1, 1, panels, panels, panels);
    Path folder = Files.createTempDirectory("freefield-benchmark");
    Path input = folder.resolve("rho");
    Path output = folder.resolve("phi");
    try (SparkEngine engine =
        SparkEngine.start(null, SparkTestBase.QUIET, OptionalInt.empty(), Progress.NONE)) {
      FieldSource example = new ExampleSource("gaussian", new Gaussian(3), grid);
      try (FieldOutput rho = create(input, example, "rho", Precision.DOUBLE)) {
        rho.commit(engine.copy(example, rho.parts()), new JsonObject());
      }
      for (int round = 0; round < rounds; round++) {
        double copy = secondsToCopy(input, output);
        System.out.printf(Locale.ROOT, "copy %.2f s%n", copy);
        for (Precision precision : Precision.values()) {
          long start = System.nanoTime();
          Outcome outcome = solve(engine, grid, precision, input, output);
          double solve = (System.nanoTime() - start) / 1e9;
          FileUtils.deleteDirectory(output.toFile());
          System.out.printf(
              Locale.ROOT,
              "  %s %.2f s, ratio %.2f, shuffle %.2f volumes, stages %s%n",
              precision,
              solve,
              solve / copy,
              (double) outcome.shuffleBytes().orElseThrow() / Double.BYTES / grid.nodeCount(),
              outcome.seconds());
        }
      }
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  static double secondsToCopy(Path input, Path output) throws IOException {
    SparkSession session = SparkSession.builder().getOrCreate();
    long start = System.nanoTime();
    Dataset<Row> table = session.read().parquet(input.toString());
    table.write().option("compression", "none").parquet(output.toString());
    double seconds = (System.nanoTime() - start) / 1e9;
    FileUtils.deleteDirectory(output.toFile());
    return seconds;
  }

  private static Outcome solve(
      SparkEngine engine, Grid grid, Precision precision, Path input, Path output)
      throws IOException {
    Settings settings = Settings.defaults().withPrecision(precision);
    FieldSource source = Formats.open(Location.of(input.toString(), Map.of()), ReadOptions.NONE);
    try (FieldOutput phi = create(output, source, "phi", precision)) {
      Outcome outcome =
          engine.solve(new Task(source, grid, settings, phi.parts(), null, Progress.NONE));
      phi.commit(outcome.parts(), new JsonObject());
      return outcome;
    }
  }

  private static FieldOutput create(Path path, FieldSource like, String column, Precision precision)
      throws IOException {
    Location location = Location.of(path.toString(), Map.of());
    return Formats.create(location, like.header(), List.of(column), precision, false, null);
  }
}
