package org.freefield.spark.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalInt;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.SparkSession;
import org.freefield.app.internal.cli.CommandRunner;
import org.freefield.engine.internal.Progress;

/**
 * Times the command {@code particles} against Spark's own copy of the same table, in turns and with
 * nothing compressed. Arguments: particles, the nodes of a side, rounds, and the share of the
 * particles that crowd into a hundredth of the planes. docs/clusters.md has the command.
 */
public final class ParticleBenchmark {
  private ParticleBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("freefield-benchmark");
    Path input = folder.resolve("stars");
    Path output = folder.resolve("forces");
    SparkEngine application =
        SparkEngine.start(null, SparkTestBase.QUIET, OptionalInt.empty(), Progress.NONE);
    try (application) {
      String x =
          "if(rand(1) < "
              + Double.parseDouble(arguments[3])
              + ", 0.5 + rand(2) / 100, rand(3)) AS x";
      SparkSession.builder()
          .getOrCreate()
          .range(Long.parseLong(arguments[0]))
          .selectExpr(x, "rand(4) AS y", "rand(5) AS z", "rand(6) AS mass")
          .write()
          .option("compression", "none")
          .parquet(input.toString());
      for (int round = 0; round < Integer.parseInt(arguments[2]); round++) {
        double copy = CopyBenchmark.secondsToCopy(input, output);
        long start = System.nanoTime();
        StringWriter log = new StringWriter();
        int code =
            new CommandRunner(new PrintWriter(System.out, true), new PrintWriter(log))
                .run(
                    "particles",
                    "--input=" + input,
                    "--output=" + output,
                    "--shape=" + arguments[1],
                    "--json");
        if (code != 0) {
          throw new IOException(log.toString());
        }
        double solve = (System.nanoTime() - start) / 1e9;
        FileUtils.deleteDirectory(output.toFile());
        System.out.printf(
            Locale.ROOT, "copy %.2f s, particles %.2f s, ratio %.2f%n", copy, solve, solve / copy);
      }
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }
}
