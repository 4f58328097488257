package org.freefield.spark.internal;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.freefield.Grid;
import org.freefield.Settings;
import org.freefield.app.internal.example.Gaussian;
import org.freefield.app.internal.job.ExampleSource;
import org.freefield.engine.internal.Outcome;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.Task;
import org.freefield.engine.internal.layout.Footprint.Load;

/**
 * Holds a plan's memory and shuffle against a real solve on one core, by collecting the garbage
 * again and again and noting what stays. Arguments: the panels of each axis. docs/clusters.md has
 * the command.
 */
public final class PlanBenchmark {
  private static final String MASTER = "local[1]";
  private static final long PAUSE_MILLIS = 150;

  private PlanBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Grid grid =
        Grid.spanning(-1, 1, Arrays.stream(arguments).mapToInt(Integer::parseInt).toArray());
    Settings settings = Settings.defaults();
    long heap = Runtime.getRuntime().maxMemory();
    ClusterPlan plan = ClusterPlan.of(grid, settings, MASTER, Map.of(), heap, OptionalInt.empty());
    ExampleSource source = new ExampleSource("gaussian", new Gaussian(grid.dimensions()), grid);
    AtomicReference<String> stage = new AtomicReference<>("start");
    Map<String, Long> peaks = new ConcurrentHashMap<>();
    ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    try (SparkEngine engine =
        SparkEngine.start(MASTER, SparkTestBase.QUIET, OptionalInt.empty(), Progress.NONE)) {
      sampler.scheduleWithFixedDelay(
          () -> peaks.merge(stage.get(), liveBytes(), Math::max),
          0,
          PAUSE_MILLIS,
          TimeUnit.MILLISECONDS);
      Progress progress = (name, done, total) -> stage.set(name);
      Outcome outcome = engine.solve(new Task(source, grid, settings, null, null, progress));
      long idle = liveBytes();
      for (Load load : plan.stages()) {
        String name = load.stage().word();
        print("task of " + name, load.taskBytes(), peaks.getOrDefault(name, idle) - idle);
      }
      long peak = peaks.values().stream().max(Long::compare).orElseThrow();
      print("largest task", plan.taskBytes(), peak - idle);
      print("driver and plan", plan.driverBytes() + plan.sharedBytes(), idle);
      print("shuffle", plan.shuffleBytes(), outcome.shuffleBytes().orElseThrow());
    } finally {
      sampler.shutdown();
    }
  }

  /** Counts from the collector's own record, since a task may allocate as soon as it is over. */
  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getName().contains("Old") || pool.getName().contains("Tenured"))
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  private static void print(String what, long planned, long measured) {
    System.out.printf(
        Locale.ROOT,
        "%-20s planned %8.1f MB, measured %8.1f MB, ratio %.2f%n",
        what,
        planned / 1e6,
        measured / 1e6,
        (double) planned / measured);
  }
}
