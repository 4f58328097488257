package org.freefield.submit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.freefield.submit.cluster.Waiting;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's cache of class archives, for an installation laid out as the release's. */
class ClassArchiveIT {
  @TempDir Path folder;
  private Path jar;
  private Path cache;
  private Program freefield;

  @BeforeEach
  void install() throws Exception {
    // Java 17 archives no class from a jar whose path has a blank.
    Path home = folder.resolve("tools");
    jar = Files.createDirectories(home.resolve("lib")).resolve("freefield.jar");
    Files.copy(Program.JAR, jar);
    Files.createSymbolicLink(home.resolve("spark"), Program.EMBEDDED_SPARK);
    Path submit = Files.createDirectory(home.resolve("submit"));
    for (String script : List.of("freefield", "class-archive.sh")) {
      Files.copy(Program.CHECKOUT.resolve("submit").resolve(script), submit.resolve(script));
    }
    cache = folder.resolve("my cache");
    freefield = Program.of(folder, submit.resolve("freefield")).with("FREEFIELD_CACHE", cache);
  }

  @Test
  void twoFirstCommandsMakeOneArchiveAndANewJarAnother() throws Exception {
    try (Run one = freefield.start("--version");
        Run other = freefield.start("--version")) {
      assertPrintsOnlyTheVersion(one.await());
      assertPrintsOnlyTheVersion(other.await());
    }
    Path first = awaitArchiveOtherThan(cache);
    assertThat(originOfTheMainClass()).isEqualTo("shared objects file");

    Files.setLastModifiedTime(jar, FileTime.fromMillis(1_000_000_000_000L));
    assertThat(originOfTheMainClass()).endsWith("freefield.jar");
    Path second = awaitArchiveOtherThan(first);
    assertThat(originOfTheMainClass()).isEqualTo("shared objects file");

    byte[] start = Arrays.copyOf(Files.readAllBytes(second), 1 << 20);
    Files.delete(second);
    Files.write(second, start);
    assertThat(originOfTheMainClass()).endsWith("freefield.jar");
  }

  @Test
  void aCacheThatCannotBeMadeIsDoneWithout() throws Exception {
    assertPrintsOnlyTheVersion(
        freefield.with("FREEFIELD_CACHE", jar.resolve("x")).run("--version"));
  }

  private String originOfTheMainClass() throws Exception {
    assertPrintsOnlyTheVersion(
        freefield.with("FREEFIELD_JAVA_OPTS", "-Xlog:class+load:file=loaded").run("--version"));
    String line = "org.freefield.spark.Freefield source: ";
    return Files.readAllLines(folder.resolve("loaded")).stream()
        .filter(loaded -> loaded.contains(line))
        .findFirst()
        .orElseThrow()
        .split(line, 2)[1];
  }

  private Path awaitArchiveOtherThan(Path old) throws Exception {
    Waiting.until(
        "the cache holds one new archive",
        () -> {
          List<Path> files = cached();
          return files.size() == 1 && !files.contains(old) && Files.isRegularFile(files.get(0));
        });
    return cached().get(0);
  }

  private List<Path> cached() throws IOException {
    try (Stream<Path> files = Files.list(cache)) {
      return files.toList();
    }
  }

  private static void assertPrintsOnlyTheVersion(Run.Result result) {
    assertThat(result).isEqualTo(new Run.Result(0, "freefield " + Program.VERSION + "\n", ""));
  }
}
