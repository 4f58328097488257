package org.freefield.submit;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the shaded jar, in processes of their own. */
class LauncherIT {
  private static final String ODD = " it's \"ρ ü\" $HOME `x` \\ %20 #&;";

  @TempDir Path folder;
  private Program freefield;

  @BeforeEach
  void findLauncher() {
    freefield = Program.freefield(folder);
  }

  @Test
  void runsThroughAChainOfLinksAndPrintsNothingElse() throws Exception {
    Files.createSymbolicLink(folder.resolve("first"), Path.of(freefield.command().get(0)));
    Path bin = Files.createDirectory(folder.resolve("my bin"));
    Path link = Files.createSymbolicLink(bin.resolve("freefield"), Path.of("../first"));
    assertThat(Program.of(folder, link).run("--version"))
        .isEqualTo(new Run.Result(0, "freefield " + Program.VERSION + "\n", ""));
  }

  @Test
  void oddPathsSurviveAnAsciiLocaleAndSparkSubmit() throws Exception {
    Path directory = Files.createDirectory(folder.resolve("dir" + ODD));
    Program ascii = Program.freefield(directory).with("LC_ALL", "C");
    ascii
        .and("generate", "--output", "@in" + ODD + ".npy")
        .run("--example bump --panels 8")
        .succeeded();
    JsonObject summary =
        ascii
            .and("solve", "--input", "@in" + ODD + ".npy", "--output", "out\n" + ODD)
            .run("--spacing 0.25 --origin -1 --memory 700m --json")
            .json();
    Path output = directory.resolve("out\n" + ODD);
    assertThat(summary.get("output").getAsString()).isEqualTo(output.toRealPath().toString());
    assertThat(output.resolve("_freefield.json")).exists();
  }

  @Test
  void badInputGetsOneMessageAndLeavesNothing() throws Exception {
    freefield.run("generate --example bump --panels 4 --output nan.npy").succeeded();
    byte[] whole = Files.readAllBytes(folder.resolve("nan.npy"));
    Files.write(folder.resolve("short.npy"), Arrays.copyOf(whole, whole.length - 8));
    Npy.set(folder.resolve("nan.npy"), 38, Double.NaN);

    freefield
        .run("solve --input nan.npy --spacing 1 --output phi")
        .assertRefused("NaN", "(1, 2, 3)");
    freefield.run("solve --input short.npy --spacing 1 --output phi").assertRefused("short.npy");
    freefield.run("solve --input nan.npy --output phi").assertRefused("--spacing");
    freefield.run("solve --example bump --panels 4 --output short.npy").assertRefused("exists");
    freefield.run("solve --exampel bump").assertRefused("'--example'");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files.map(Path::toString)).noneMatch(name -> name.contains("phi"));
    }
  }

  @Test
  void aJobFileSetsTheHeap() throws Exception {
    Files.writeString(folder.resolve("job.conf"), "memory = 64m\nengine = local\nexample = bump");
    freefield.run("solve --config job.conf --panels 256").assertRefused("--memory");
    JsonObject summary = freefield.run("solve --config job.conf --panels 16 --json").json();
    assertThat(summary.get("backend").getAsString()).startsWith("simd");
  }

  @Test
  void usesTheSparkSubmitOfSparkHome() throws Exception {
    Path home = folder.resolve("my spark");
    Path submit = Files.createDirectories(home.resolve("bin")).resolve("spark-submit");
    Files.createSymbolicLink(home.resolve("jars"), Program.EMBEDDED_SPARK.resolve("jars"));
    Files.writeString(submit, "#!/bin/sh\nprintf '%s\\n' \"$SPARK_SUBMIT_OPTS\" \"$@\"\nexit 7\n");
    Files.setPosixFilePermissions(submit, PosixFilePermissions.fromString("rwx------"));
    Files.writeString(folder.resolve("job.conf"), "memory = 3g\nconf { \"spark.a\" = \"ü b\" }");

    Run.Result result =
        freefield
            .with("SPARK_HOME", home)
            .with("FREEFIELD_JAVA_OPTS", "-Dmine=1")
            .run("solve --config job.conf --master yarn");
    List<String> lines = result.out().lines().toList();
    assertThat(result.code()).isEqualTo(7);
    assertThat(lines.get(0)).contains("--add-modules=jdk.incubator.vector", "-Dmine=1");
    assertThat(lines)
        .containsSequence("--master", "yarn", "--driver-memory", "3072m", "--conf", "spark.a=ü b")
        .endsWith("solve", "--config", "job.conf", "--master", "yarn");
  }

  @Test
  void localSparkGetsItsHeapAndLogWithOrWithoutSparkSubmit() throws Exception {
    Program solve = freefield.and("solve", "--example", "bump", "--panels", "8,8", "--verbose");
    Program measured = solve.with("FREEFIELD_JAVA_OPTS", "-XX:+PrintCommandLineFlags");

    Run.Result direct = measured.run("--memory 700m --conf spark.app.name=mine").succeeded();
    Run.Result submitted = measured.run("--conf spark.driver.memory=700m").succeeded();

    assertThat(List.of(direct.err(), submitted.err()))
        .allSatisfy(log -> assertThat(log).contains("Running Spark", "MaxHeapSize=" + (700 << 20)));
    assertThat(direct.err()).contains("application: mine").doesNotContain("Added JAR");
    assertThat(submitted.err()).contains("Added JAR");
  }

  @Test
  void namesAWrongJavaOrSpark() throws Exception {
    freefield.with("JAVA_HOME", folder).run("--help").assertRefused("JAVA_HOME");
    freefield.with("SPARK_HOME", folder).run("--help").assertRefused("SPARK_HOME");
  }

  @Test
  void plainSparkSubmitRunsASeriesQuietly() throws Exception {
    freefield.run("generate --example gaussian --panels 64,64 --output in/a").succeeded();
    freefield.run("convert in/a in/b.vti").succeeded();
    Run.Result result =
        Program.sparkSubmit(folder, Program.EMBEDDED_SPARK, "--master", "local[2]")
            .run("solve --input in/* --output out/{name} --json");
    assertThat(result.json().getAsJsonArray("snapshots").asList())
        .hasSize(2)
        .allMatch(one -> Math.abs(one.getAsJsonObject().get("integral").getAsDouble() - 1) < 1e-14);
    assertThat(result.err()).doesNotContain("INFO");
  }

  @Test
  void theShadedJarDraws() throws Exception {
    freefield
        .run("generate --example bump --panels 8 --dimensions 1 --output line.npy")
        .succeeded();
    assertThat(freefield.run("plot line.npy --output line.png").succeeded().messages()).isEmpty();
    assertThat(folder.resolve("line.png")).isNotEmptyFile();
  }
}
