package org.freefield.submit.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.freefield.submit.Npy;
import org.freefield.submit.Program;
import org.freefield.submit.Run;
import org.freefield.submit.cluster.Trap.Attempt;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A standalone Master with two Workers, whose Spark carries JTransforms 3.1 as full ones do. */
@Tag("slow")
class StandaloneIT {
  /** Spark runs a speculative duplicate only on another host. */
  private static final List<String> WORKER_HOSTS = List.of("127.0.0.2", "127.0.0.3");

  private static final List<Run> DAEMONS = new ArrayList<>();

  @TempDir static Path folder;
  @TempDir Path place;
  private static SparkHome spark;
  private static String master;
  private static Path input;

  @BeforeAll
  static void startCluster() throws Exception {
    spark = SparkHome.in(folder, Components.embeddedSpark(), Components.jars("jtransforms-3.1"));
    input = Problem.USUAL.save(folder.resolve("rho.npy"));
    Run daemon = start("master.Master", "127.0.0.1");
    master = Waiting.forLog(daemon, "Starting Spark master at (spark://[\\d.]+:\\d+)\\s");
    List<Run> workers = new ArrayList<>();
    for (String host : WORKER_HOSTS) {
      Path work = folder.resolve(host);
      workers.add(start("worker.Worker", host, "-c", 1, "-m", "2g", "-d", work, master));
    }
    for (Run worker : workers) {
      Waiting.forLog(worker, "(Successfully registered)");
    }
  }

  private static Run start(String main, String host, Object... arguments) throws IOException {
    Run daemon =
        spark
            .using(Components.java(folder, spark.classPath()))
            .with("SPARK_LOCAL_IP", host)
            .with("SPARK_SCALA_VERSION", "2.13")
            .and("-Dspark.master.rest.enabled=false", "org.apache.spark.deploy." + main)
            .and("--host", host, "--port", 0, "--webui-port", 0)
            .and(arguments)
            .start("");
    DAEMONS.add(daemon);
    return daemon;
  }

  @AfterAll
  static void stopCluster() throws IOException {
    for (Run daemon : DAEMONS) {
      daemon.close();
    }
  }

  @Test
  void theExampleScriptSolvesWithJavaSerializationAndKeepsTextAsText() throws Exception {
    Path output = place.resolve("it's $(φ); `a` \"b\" 100%");
    Path script = Program.CHECKOUT.resolve("submit/examples/standalone.sh");
    Program example =
        spark
            .using(Program.of(folder, script, master, "solve", "--json", Problem.SPACING_FLAG))
            .with("FREEFIELD_JAR", Program.JAR)
            .and("--input", input, "--output", output);
    JsonObject summary = SparkHome.configured(example, List.of()).run("").json();
    assertThat(summary.get("backend").getAsString()).matches("simd-\\d+");
    Problem.USUAL.assertSolvedBy(output);
    Folders.assertHoldsOnly(output);
  }

  private static List<String> speculating(Trap trap) {
    List<String> settings = new ArrayList<>(trap.settings());
    settings.add("spark.serializer=org.apache.spark.serializer.KryoSerializer");
    settings.add("spark.speculation=true");
    settings.add("spark.speculation.quantile=0.5");
    settings.add("spark.speculation.efficiency.enabled=false");
    return settings;
  }

  @Test
  void aSpeculativeAttemptStandsInForAGridThatHangs() throws Exception {
    Trap trap = Trap.in(folder, SmallSeries.STAGE);
    SmallSeries series = SmallSeries.in(place);
    series.solve(spark.submit(master, speculating(trap))).run("").succeeded();

    assertThat(trap.attempts())
        .anyMatch(attempt -> attempt.speculative() && attempt.outcome().equals("Success"));
    series.assertSolved();
  }

  @Test
  void speculativeDuplicatesUnderKryoChangeNoBit() throws Exception {
    String[] stages = {Trap.FIRST_STAGE, Trap.SHUFFLING_STAGE, Trap.WRITING_STAGE};
    Trap trap = Trap.in(folder, stages);
    Path output = place.resolve("phi");
    spark.solve(master, speculating(trap), input, output).run("").succeeded();

    assertThat(trap.attempts())
        .filteredOn(attempt -> attempt.speculative() && attempt.outcome().equals("Success"))
        .extracting(Attempt::stage)
        .contains(stages);
    Path plain = folder.resolve("plain.npy");
    spark.solve("local[2]", List.of(), input, plain).run("").succeeded();
    assertThat(Problem.USUAL.assertSolvedBy(output)).isEqualTo(Npy.values(plain));
    Folders.assertHoldsOnly(output);
  }

  /** The executors run no vector code here, so they need the jar's own JTransforms. */
  @Test
  void theScalarPathIgnoresTheClustersJTransforms() throws Exception {
    Path output = place.resolve("phi.npy");
    List<String> settings =
        List.of("spark.executor.extraJavaOptions=-Dfreefield.backend=jtransforms");
    JsonObject summary = spark.solve(master, settings, input, output).run("").json();
    assertThat(summary.get("backend").getAsString()).isEqualTo("jtransforms");
    Problem.USUAL.assertSolvedBy(output);
  }
}
