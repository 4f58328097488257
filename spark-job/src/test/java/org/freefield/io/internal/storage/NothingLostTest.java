package org.freefield.io.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IORunnable;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.storage.FaultyFileSystem.Hook;
import org.freefield.io.internal.storage.FaultyFileSystem.Kind;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Stops, fails or overtakes a run at every one of its steps, on every kind of file system. */
class NothingLostTest {
  private static final Set<String> WRITES = Set.of("create", "write", "sync");
  private static final Set<String> CHANGES = Set.of("write", "rename", "unlink", "delete");

  /** No run is overtaken between the copy and the delete of one rename: see docs/parquet.md. */
  private static final Set<String> CALLS = Set.of("create", "list", "rename", "delete");

  @TempDir Path temporary;

  private Path file;
  private Location output;

  /** The label of the old result is empty where there is none. */
  record Case(Publisher publisher, Kind kind, String old, String label) {
    Optional<String> before() {
      return old.isEmpty() ? Optional.empty() : Optional.of(old);
    }

    boolean overwrite() {
      return !old.isEmpty();
    }
  }

  static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (Kind kind : Kind.values()) {

      cases.add(new Case(Publisher.FOLDER, kind, "ooo", "nn"));

      cases.add(new Case(Publisher.FILES, kind, "o", "n"));
      cases.add(new Case(Publisher.FILES, kind, "ooo", "nn"));
    }
    // With nothing to replace, HDFS behaves as the local disk does.
    for (Kind kind : List.of(Kind.POSIX, Kind.OBJECT_STORE)) {
      cases.add(new Case(Publisher.FOLDER, kind, "", "nn"));
      cases.add(new Case(Publisher.FILES, kind, "", "nn"));
    }
    cases.add(new Case(Publisher.FILES, Kind.POSIX, "o", "nn"));
    return cases;
  }

  @AfterEach
  void heal() {
    FaultyFileSystem.heal();
  }

  private void prepare(Case given) throws IOException {
    file = Files.createTempDirectory(temporary, "case").resolve("out");
    output = FaultyFileSystem.locate(file, given.kind());
    if (given.overwrite()) {
      given.publisher().publish(output, given.old(), false);
    }
  }

  /** Returns the numbers of the steps of these kinds in a healthy run. */
  private int[] steps(Case given, Set<String> kinds) throws IOException {
    prepare(given);
    List<String> steps = new ArrayList<>();
    FaultyFileSystem.inject(steps::add);
    given.publisher().publish(output, given.label(), given.overwrite());
    assertThat(given.publisher().tidyResult(file)).contains(given.label());
    int[] numbers =
        IntStream.range(0, steps.size()).filter(step -> kinds.contains(steps.get(step))).toArray();
    assertThat(numbers).isNotEmpty();
    return numbers;
  }

  /** Runs the case with a hook from the given step on, and returns whether the run succeeded. */
  private boolean succeeds(Case given, int firstStep, Hook hook) throws IOException {
    prepare(given);
    AtomicInteger steps = new AtomicInteger();
    FaultyFileSystem.inject(
        step -> {
          if (steps.getAndIncrement() >= firstStep) {
            hook.before(step);
          }
        });
    try {
      given.publisher().publish(output, given.label(), given.overwrite());
      return true;
    } catch (IOException e) {
      assertThat(e).hasMessageMatching("(could not write the output .*out: )?injected");
      return false;
    } catch (InvalidInputException e) {
      assertThat(e).hasMessageMatching("another run has taken over.*|.*already exists; give.*");
      return false;
    } finally {
      FaultyFileSystem.heal();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aKilledRunLeavesOneWholeResultAndTheRerunCleansUp(Case given) throws IOException {
    Publisher publisher = given.publisher();
    Set<Optional<String>> survivors = new HashSet<>();
    for (int step : steps(given, CHANGES)) {
      succeeds(
          given,
          step,
          any -> {
            throw new IOException("injected");
          });
      Optional<String> visible = publisher.visibleResult(file);
      if (given.kind() == Kind.POSIX
          && (publisher == Publisher.FOLDER || given.label().equals("n"))) {
        assertThat(visible).as("step %d", step).isIn(given.before(), Optional.of(given.label()));
      }

      publisher.start(output, "x", true).close();
      if (Files.isDirectory(file) && file.toFile().list().length == 0) {
        Files.delete(file);
      }
      Optional<String> survivor = publisher.tidyResult(file);
      assertThat(survivor).as("step %d", step).isEqualTo(visible.or(given::before));
      survivors.add(survivor);
    }
    assertThat(survivors).containsExactlyInAnyOrder(given.before(), Optional.of(given.label()));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theRerunOfAKilledRunHoldsExactlyItsOwnFiles(Case given) throws IOException {
    for (int step : steps(given, CHANGES)) {
      succeeds(
          given,
          step,
          any -> {
            throw new IOException("injected");
          });
      boolean needsOverwrite =
          given.overwrite() || given.publisher().visibleResult(file).isPresent();
      given.publisher().publish(output, "r", needsOverwrite);
      assertThat(given.publisher().tidyResult(file)).as("step %d", step).contains("r");
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aFullDiskLeavesTheOldResultAndNothingElse(Case given) throws IOException {

    for (int step : steps(given, WRITES)) {
      boolean succeeded =
          succeeds(
              given,
              step,
              kind -> {
                if (WRITES.contains(kind)) {
                  throw new IOException("injected");
                }
              });
      assertThat(succeeded).isFalse();
      assertThat(given.publisher().tidyResult(file)).as("step %d", step).isEqualTo(given.before());
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aRenameThatFailsOnceIsRolledBack(Case given) throws IOException {
    for (int step : steps(given, Set.of("rename"))) {
      boolean succeeded =
          succeeds(
              given,
              step,
              kind -> {
                if (kind.equals("rename")) {
                  FaultyFileSystem.heal();
                  throw new IOException("injected");
                }
              });
      assertThat(succeeded).isFalse();
      assertThat(given.publisher().tidyResult(file)).as("step %d", step).isEqualTo(given.before());
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aRunThatAnotherOvertakesDoesNotMixWithIt(Case given) throws IOException {
    for (int step : steps(given, CALLS)) {
      List<String> winners = new ArrayList<>();
      boolean succeeded =
          succeeds(
              given,
              step,
              any -> {
                FaultyFileSystem.heal();
                if (finishes(() -> given.publisher().publish(output, "bbbb", given.overwrite()))) {
                  winners.add("bbbb");
                }
              });
      if (succeeded) {
        winners.add(given.label());
      }
      assertThat(winners).as("step %d", step).hasSizeBetween(1, given.overwrite() ? 2 : 1);
      assertThat(given.publisher().tidyResult(file).orElseThrow()).isIn(winners);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aRunThatTakesOverAndThenFailsLosesNothing(Case given) throws IOException {
    for (int step : steps(given, CALLS)) {
      List<Publisher.Run> later = new ArrayList<>();
      boolean succeeded =
          succeeds(
              given,
              step,
              any -> {
                FaultyFileSystem.heal();
                later.add(given.publisher().start(output, "bbbb", true));
              });
      later.get(0).close();
      assertThat(given.publisher().visibleResult(file))
          .as("step %d", step)
          .isEqualTo(succeeded ? Optional.of(given.label()) : given.before());
    }
  }

  @ParameterizedTest
  @EnumSource
  void ofRunsThatStartTogetherOnTheRealDiskOneWinsWhole(Publisher publisher) throws Exception {
    List<String> labels = List.of("a", "bb", "ccc");
    ExecutorService pool = Executors.newFixedThreadPool(labels.size());
    try {
      for (int round = 0; round < 40; round++) {
        Path place = Files.createTempDirectory(temporary, "race").resolve("out");
        Location contested = Location.of(place.toString(), Map.of());
        CyclicBarrier start = new CyclicBarrier(labels.size());
        List<Future<Boolean>> runs = new ArrayList<>();
        for (String label : labels) {
          runs.add(
              pool.submit(
                  () -> {
                    start.await();
                    return finishes(() -> publisher.publish(contested, label, false));
                  }));
        }
        List<String> winners = new ArrayList<>();
        for (int run = 0; run < runs.size(); run++) {
          if (runs.get(run).get()) {
            winners.add(labels.get(run));
          }
        }
        assertThat(winners).containsExactly(publisher.visibleResult(place).orElseThrow());
      }
    } finally {
      pool.shutdown();
    }
  }

  private static boolean finishes(IORunnable run) throws IOException {
    try {
      run.run();
      return true;
    } catch (InvalidInputException e) {
      assertThat(e).hasMessageMatching("another run has taken over.*|.*already exists; give.*");
      return false;
    }
  }
}
