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
 * Times a solve from Parquet to Parquet against Spark's own copy of the same input, in turns. The
 * source is nowhere zero. Arguments: panels, rounds. docs/clusters.md has the command.
 */
public final class CopyBenchmark {
  private CopyBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    int panels = Integer.parseInt(arguments[0]);
    int rounds = Integer.parseInt(arguments[1]);
    Grid grid = Grid.spanning(-1, 1, panels, panels, panels);
    Path folder = Files.createTempDirectory("freefield-benchmark");
    Path input = folder.resolve("rho");
    Path output = folder.resolve("phi");
    try (SparkEngine engine =
        SparkEngine.start(null, SparkTestBase.QUIET, OptionalInt.empty(), Progress.NONE)) {
      FieldSource example = new ExampleSource("gaussian", new Gaussian(3), grid);
      try (FieldOutput rho = create(input, example, "rho")) {
        rho.commit(engine.copy(example, rho.parts()), new JsonObject());
      }
      SparkSession session = SparkSession.builder().getOrCreate();
      for (int round = 0; round < rounds; round++) {
        long start = System.nanoTime();
        Outcome outcome = solve(engine, grid, input, output);
        double solve = (System.nanoTime() - start) / 1e9;
        FileUtils.deleteDirectory(output.toFile());

        start = System.nanoTime();
        session.read().parquet(input.toString()).write().parquet(output.toString());
        double copy = (System.nanoTime() - start) / 1e9;
        FileUtils.deleteDirectory(output.toFile());
        System.out.printf(
            Locale.ROOT,
            "solve %.1f s, copy %.1f s, ratio %.2f, shuffle %d bytes, stages %s%n",
            solve,
            copy,
            solve / copy,
            outcome.shuffleBytes().orElseThrow(),
            outcome.seconds());
      }
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private static Outcome solve(SparkEngine engine, Grid grid, Path input, Path output)
      throws IOException {
    FieldSource source = Formats.open(Location.of(input.toString(), Map.of()), ReadOptions.NONE);
    try (FieldOutput phi = create(output, source, "phi")) {
      Outcome outcome =
          engine.solve(
              new Task(source, grid, Settings.defaults(), phi.parts(), null, Progress.NONE));
      phi.commit(outcome.parts(), new JsonObject());
      return outcome;
    }
  }

  private static FieldOutput create(Path path, FieldSource like, String column) throws IOException {
    Location location = Location.of(path.toString(), Map.of());
    return Formats.create(location, like.header(), List.of(column), Precision.DOUBLE, false, null);
  }
}
