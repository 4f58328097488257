package org.freefield.submit.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.freefield.Grid;
import org.freefield.spark.SparkPoisson;
import org.freefield.submit.Npy;
import org.freefield.submit.Program;
import org.freefield.submit.Run;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The one shaded jar on the oldest and the newest Spark that it supports. */
@Tag("slow")
class VersionsIT {
  @TempDir static Path folder;
  private static Path input;
  private static Path application;

  @BeforeAll
  static void packApplication() {
    application = folder.resolve("application.jar");
    String[] words = {
      "-cf", application.toString(), "-C", Components.TEST_CLASSES.toString(), "org"
    };
    assertThat(ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, words))
        .isZero();
  }

  @BeforeAll
  static void writeParquet() throws Exception {
    input = folder.resolve("rho");
    Path file = Problem.USUAL.save(folder.resolve("rho.npy"));
    Program.freefield(folder).and("convert", file, input).run("").succeeded();
  }

  private static SparkHome spark(String version) throws Exception {
    return version.equals("embedded")
        ? SparkHome.embedded(folder)
        : SparkHome.in(folder, Components.jars(version), List.of());
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark-3.5", "spark-4.0", "embedded"})
  void executorsSolveFromParquetToParquet(String version, @TempDir Path place) throws Exception {
    Path output = place.resolve("phi");
    JsonObject summary =
        spark(version).solve(SparkHome.TWO_EXECUTORS, List.of(), input, output).run("").json();
    assertThat(summary.get("backend").getAsString()).matches("simd-\\d+");
    Problem.USUAL.assertSolvedBy(output);
    Folders.assertHoldsOnly(output);
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark-3.5", "spark-4.0", "embedded"})
  void aFlippedBitInAShuffleIsMadeGood(String version, @TempDir Path place) throws Exception {
    SparkHome spark = spark(version);
    Trap trap = Trap.in(folder, Trap.SHUFFLING_STAGE);
    Path output = place.resolve("phi");
    try (Run run = spark.solve(SparkHome.TWO_EXECUTORS, trap.settings(), input, output).start("")) {
      trap.awaitHeld(run, Trap.SHUFFLING_STAGE);
      Path file = spark.firstFileOfLastShuffle();
      byte[] bytes = Files.readAllBytes(file);
      bytes[402] ^= 8;
      Files.write(file, bytes, StandardOpenOption.WRITE);
      trap.release();
      run.await().succeeded();
    }
    Problem.USUAL.assertSolvedBy(output);
    assertThat(trap.attempts()).extracting(Trap.Attempt::outcome).contains("FetchFailed");
  }

  /** The Maven artifact is not shaded, and the JTransforms of a full Spark comes before its own. */
  @Test
  void theLibraryLeavesNoThreadBesideJTransforms31() throws Exception {
    String jars =
        Stream.of(SparkPoisson.class, Grid.class, DoubleFFT_1D.class, ConcurrencyUtils.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation().toString())
            .collect(Collectors.joining(","));
    assertThat(jars).doesNotContain(Program.JAR.toString());
    Run.Result result =
        SparkHome.in(folder, Components.embeddedSpark(), Components.jars("jtransforms-3.1"))
            .submit("local[2]", List.of())
            .and("--jars", jars, "--class", LineApplication.class.getName(), application)
            .run("");
    assertThat(result.succeeded().out().lines()).containsExactly("2.0", "2.0", "main");
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark-3.5", "spark-4.0", "embedded"})
  void anApplicationSolvesADataset(String version, @TempDir Path place) throws Exception {
    Path output = place.resolve("phi");
    spark(version)
        .submit("local[2]", List.of())
        .and("--jars", Program.JAR, "--class", DatasetApplication.class.getName())
        .and(application, input, output)
        .run("")
        .succeeded();
    Problem.USUAL.assertSolvedBy(output);
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark-3.5", "spark-3.5-scala-2.13", "spark-4.0", "embedded"})
  void theDataSourceNeedsOnlyTheJar(String version, @TempDir Path place) throws Exception {
    Run.Result result =
        spark(version)
            .submit(SparkHome.TWO_EXECUTORS, List.of())
            .and("--jars", Program.JAR, "--class", DataSourceApplication.class.getName())
            .and(application, input, Problem.SPACING_FLAG.split("=", 2)[1], place)
            .run("");
    assertThat(result.succeeded().out().lines())
        .containsExactly("[[4268]]", "PATH_ALREADY_EXISTS", "refused", "[[0,true], [1,false]]");
    assertThat(Npy.values(place.resolve("phi.npy")))
        .isEqualTo(Problem.USUAL.assertSolvedBy(place.resolve("phi")));
    assertThat(Folders.names(place)).noneMatch(name -> name.contains("-input-"));
  }
}
