package org.freefield.submit.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.freefield.submit.Program;
import org.freefield.submit.Run;
import org.freefield.submit.cluster.Trap.Attempt;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Executors in JVMs of their own. */
class ExecutorsIT {
  private static final List<String> AWAIT_ALL =
      List.of(
          "spark.scheduler.minRegisteredResourcesRatio=1",
          "spark.scheduler.maxRegisteredResourcesWaitingTime=5min");

  @TempDir static Path folder;
  private static SparkHome spark;
  private static Path input;
  private static Trap watch;
  private static JsonObject summary;

  @BeforeAll
  static void solveUndisturbed() throws Exception {
    spark = SparkHome.embedded(folder);
    input = Problem.USUAL.save(folder.resolve("rho.npy"));
    watch = Trap.in(folder);
    summary = solve(watch, folder.resolve("undisturbed")).run("").json();
  }

  private static Program solve(Trap trap, Path output) {
    return solve(2, trap, output);
  }

  private static Program solve(int executors, Trap trap, Path output) {
    List<String> settings = new ArrayList<>(trap.settings());
    settings.addAll(AWAIT_ALL);
    settings.add("spark.cores.max=" + executors);
    return spark.solve("local-cluster[" + executors + ",1,1024]", settings, input, output);
  }

  @Test
  void twoExecutorsEqualTheLibraryOnTheSimdPath() throws IOException {
    Problem.USUAL.assertSolvedBy(folder.resolve("undisturbed"));
    assertThat(summary.get("backend").getAsString()).matches("simd-\\d+");
    assertThat(watch.attempts()).extracting(Attempt::outcome).containsOnly("Success");
    assertThat(watch.attempts()).extracting(Attempt::executor).containsOnly("0", "1");
  }

  /** By the second loss the earlier shuffles are deleted, so all stages must run again. */
  @Test
  @Tag("slow")
  void executorsKilledMidShuffleAndWhileWritingChangeNoBit(@TempDir Path place) throws Exception {
    String[] stages = {Trap.SHUFFLING_STAGE, Trap.WRITING_STAGE};
    Trap trap = Trap.in(folder, stages);
    Path output = place.resolve("phi");
    try (Run run = solve(trap, output).start("--conf spark.freefield.keepShuffles=false")) {
      for (String stage : stages) {
        ProcessHandle executor = trap.awaitHeld(run, stage);
        assertThat(executor.pid()).isNotEqualTo(run.process().pid());
        executor.destroyForcibly();
      }
      run.await().succeeded();
    }

    assertThat(trap.attempts())
        .filteredOn(attempt -> attempt.outcome().equals("ExecutorLostFailure"))
        .extracting(Attempt::stage)
        .contains(stages);
    assertThat(firstStageTasks(trap)).isGreaterThan(firstStageTasks(watch));
    assertThat(Problem.USUAL.assertSolvedBy(output))
        .isEqualTo(Problem.USUAL.assertSolvedBy(folder.resolve("undisturbed")));
    Folders.assertHoldsOnly(output);
  }

  @Test
  @Tag("slow")
  void losingOneExecutorOfFourInTheLastStageRepeatsAtMostHalfTheTasks(@TempDir Path place)
      throws Exception {
    Trap trap = Trap.in(folder, Trap.WRITING_STAGE);
    Path output = place.resolve("phi");
    try (Run run = solve(4, trap, output).start("")) {
      trap.awaitHeld(run, Trap.WRITING_STAGE).destroyForcibly();
      run.await().succeeded();
    }

    List<Attempt> attempts = trap.attempts();
    long tasks = attempts.stream().map(task -> task.stage() + task.partition()).distinct().count();
    assertThat(attempts.size() - tasks).as("attempts after the first").isBetween(1L, tasks / 2);
    assertThat(Problem.USUAL.assertSolvedBy(output))
        .isEqualTo(Problem.USUAL.assertSolvedBy(folder.resolve("undisturbed")));
  }

  /** Each JVM has a working directory of its own, as each machine has a disk. */
  @ParameterizedTest
  @ValueSource(strings = {"input", "output"})
  @Tag("slow")
  @EnabledOnOs(OS.LINUX)
  void aPathThatOnlyTheDriverSeesIsRefusedBeforeTheFirstStage(String role, @TempDir Path place)
      throws Exception {
    Path drivers = Path.of("/proc/self/cwd");
    Files.copy(input, spark.folder().resolve(role + ".npy"));
    Path source = role.equals("input") ? drivers.resolve("input.npy") : input;
    Path output = (role.equals("output") ? drivers : place).resolve("phi");
    Trap trap = Trap.in(folder);

    Run.Result result =
        spark.solve(SparkHome.TWO_EXECUTORS, trap.settings(), source, output).run("");

    assertThat(result.code()).as(result.err()).isEqualTo(2);
    assertThat(result.err())
        .containsPattern("Spark application app-\\S+ on local-cluster")
        .containsPattern(
            "freefield: executor . on \\S+ cannot see " + drivers + ".*put the " + role);
    assertThat(firstStageTasks(trap)).isZero();
    assertThat(List.of(place.resolve("phi"), spark.folder().resolve("phi")))
        .noneMatch(Files::exists);
  }

  @Test
  @Tag("slow")
  void aGridOfASeriesIsSolvedAgainIfItsExecutorDies(@TempDir Path place) throws Exception {
    Trap trap = Trap.in(folder, SmallSeries.STAGE);
    SmallSeries series = SmallSeries.in(place);
    try (Run run = series.solve(spark.submit(SparkHome.TWO_EXECUTORS, trap.settings())).start("")) {
      trap.awaitHeld(run, SmallSeries.STAGE).destroyForcibly();
      run.await().succeeded();
    }
    assertThat(trap.attempts()).extracting(Attempt::outcome).contains("ExecutorLostFailure");
    assertThat(trap.attempts()).extracting(Attempt::stage).containsOnly(SmallSeries.STAGE);
    series.assertSolved();
  }

  @Test
  @Tag("slow")
  @EnabledOnOs(OS.LINUX)
  void aSeriesThatOnlyTheDriverSeesIsRefused() throws Exception {
    SmallSeries.in(spark.folder());
    SmallSeries drivers = new SmallSeries(Path.of("/proc/self/cwd"));
    Run.Result result = drivers.solve(spark.submit(SparkHome.TWO_EXECUTORS, List.of())).run("");
    assertThat(result.code()).as(result.err()).isEqualTo(2);
    assertThat(result.err())
        .containsPattern("snapshot 0: executor . on \\S+ cannot see .*in/0.npy");
    assertThat(spark.folder().resolve("out/0/phi")).doesNotExist();
  }

  private static long firstStageTasks(Trap trap) throws IOException {
    return trap.attempts().stream().filter(task -> task.stage().equals(Trap.FIRST_STAGE)).count();
  }
}
