package org.freefield.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;
import org.freefield.InvalidInputException;
import org.freefield.Order;
import org.freefield.Settings;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.layout.Resources;
import org.freefield.io.internal.field.FieldOutput.Parts;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.FieldSource.Access;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Tasks that fail or run twice, here with Kryo and with Spark's sorting shuffle. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
class RecoveryTest extends SparkTestBase {
  private static final Settings SETTINGS = Settings.defaults().withOrder(Order.SIXTH);
  private static final MemorySource SOURCE = MemorySource.noise(21, 22, 23);
  private static final int PARTITIONS = 3;

  private static final Set<Integer> STAGES_HIT = ConcurrentHashMap.newKeySet();
  private static final AtomicInteger COUNT = new AtomicInteger();
  private static volatile boolean failing;
  private static boolean lost;

  private Result undisturbed;

  /** Fails the first attempt at each stage's first task, after it has done all of its work. */
  public static final class FailOnce implements SparkPlugin, ExecutorPlugin {
    @Override
    public DriverPlugin driverPlugin() {
      return null;
    }

    @Override
    public ExecutorPlugin executorPlugin() {
      return this;
    }

    @Override
    public void onTaskStart() {
      TaskContext task = TaskContext.get();
      if (failing && STAGES_HIT.add(task.stageId())) {
        TaskCompletionListener fail =
            context -> {
              throw new IllegalStateException("planned failure");
            };
        task.addTaskCompletionListener(fail);
      }
    }
  }

  @Override
  void configure(SparkConf conf) {
    conf.setMaster("local[2,2]")
        .set("spark.plugins", FailOnce.class.getName())
        .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .set(Resources.SORTS_ABOVE, "0");
  }

  @BeforeAll
  void solveUndisturbed() throws IOException {
    undisturbed = solve(SOURCE, SETTINGS, PARTITIONS);
    assertEqualsLibrary(undisturbed.columns(), undisturbed.outcome().report(), SOURCE, SETTINGS);
    assertThat(shuffleFiles()).as("what a solve leaves on disk").isEmpty();
  }

  @BeforeEach
  void reset() {
    failing = false;
    COUNT.set(0);
  }

  private Result solve(FieldSource source, Parts output) {
    return solve(source, SETTINGS, PARTITIONS, output, Progress.NONE);
  }

  private static Parts output() {
    return outputFor(SOURCE, SETTINGS);
  }

  private static synchronized void deleteShuffleOnce(List<String> spared) throws IOException {
    if (!lost) {
      List<Path> files = List.of();
      // Spent shuffles go in the background.
      for (int look = 0; look == 0 || (files.size() > PARTITIONS && look < 1000); look++) {
        LockSupport.parkNanos(10_000_000);
        files = shuffleFiles().stream().filter(file -> !spared.contains(file.toString())).toList();
      }
      assertThat(files).as("the files of the last shuffle").hasSizeBetween(1, PARTITIONS);
      for (Path file : files) {
        Files.delete(file);
      }
      lost = true;
    }
  }

  @Test
  void aSecondAttemptAfterAWholeFirstOneChangesNoBitInAnyStage() {
    failing = true;
    assertIdentical(solve(SOURCE.as(Access.SEQUENTIAL, false), output()), undisturbed);
    assertThat(STAGES_HIT).hasSize(12);
  }

  @Test
  void aReadOrAWriteThatFailsOnceChangesNoBit() {
    Mishap everyOther =
        plane -> {
          if (plane == 0 && COUNT.getAndIncrement() % 2 == 0) {
            throw new IOException("planned failure");
          }
        };
    for (Access access : List.of(Access.RANDOM, Access.SEQUENTIAL)) {
      FieldSource source = everyOther.afterReading(SOURCE.as(access, false));
      assertIdentical(solve(source, everyOther.beforeWriting(output())), undisturbed);
    }
    assertThat(COUNT).hasValue(8);
  }

  /** It comes last because local Spark, which takes its executor for lost, then deletes nothing. */
  @Test
  @org.junit.jupiter.api.Order(Integer.MAX_VALUE)
  void spentShufflesAreDeletedAndMadeAgainIfTheLastOneIsLost() throws IOException {
    List<String> before = shuffleFiles().stream().map(Path::toString).toList();
    Mishap counted = plane -> COUNT.incrementAndGet();
    // On two cores the third slab starts only after this, and finds its files gone.
    Mishap lose = plane -> deleteShuffleOnce(before);
    assertIdentical(solve(counted.afterReading(SOURCE), lose.beforeWriting(output())), undisturbed);
    assertThat(COUNT).as("slabs read").hasValue(2 * PARTITIONS);
  }

  @Test
  void aFaultThatAStreamFindsLateIsStillOneMessage() {
    Mishap fault =
        plane -> {
          throw new InvalidInputException("the file ends early");
        };
    assertThatThrownBy(
            () -> solve(fault.afterReading(SOURCE.as(Access.SEQUENTIAL, false)), output()))
        .isExactlyInstanceOf(InvalidInputException.class)
        .hasMessage("the file ends early");
  }
}
