package org.freefield.spark.internal.run;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.freefield.InvalidInputException;
import org.freefield.engine.internal.layout.Resources;
import org.freefield.engine.internal.layout.Stage;

/** Finds out what an application has to work with. */
public final class Executors {
  private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\*|\\d+)[\\s,\\d]*])?");
  private static final Pattern LOCAL_CLUSTER =
      Pattern.compile("local-cluster\\[\\s*(\\d+)\\s*,\\s*(\\d+).*");

  private Executors() {}

  /**
   * Reads Spark's settings, with Spark's defaults.
   *
   * @param driverHeap the heap that the tasks share under a local master
   */
  public static Resources stated(String master, SparkConf conf, long driverHeap) {
    try {
      Matcher local = LOCAL.matcher(master);
      if (local.matches()) {
        String threads = local.group(1) == null ? "1" : local.group(1);
        int cores =
            threads.equals("*")
                ? Runtime.getRuntime().availableProcessors()
                : Integer.parseInt(threads);
        return of(conf, true, driverHeap, cores, 1);
      }
      Matcher cluster = LOCAL_CLUSTER.matcher(master);
      boolean named = cluster.matches();
      return of(
          conf,
          false,
          conf.getSizeAsMb(Resources.EXECUTOR_MEMORY, "1g") << 20,
          conf.getInt(Resources.EXECUTOR_CORES, named ? Integer.parseInt(cluster.group(2)) : 1),
          conf.getInt(Resources.EXECUTOR_COUNT, named ? Integer.parseInt(cluster.group(1)) : 2));
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException("a Spark setting is not valid: " + e.getMessage(), e);
    }
  }

  private static Resources of(SparkConf conf, boolean local, long heap, int cores, int executors) {
    double taskCores = conf.getDouble(Resources.TASK_CORES, 1);
    if (!(taskCores > 0)) {
      throw new IllegalArgumentException(Resources.TASK_CORES + " must be positive");
    }
    return new Resources(
        local,
        heap,
        Math.max(cores, (int) Math.ceil(taskCores)),
        taskCores,
        Math.max(1, executors),
        conf.getDouble("spark.memory.fraction", 0.6),
        conf.getInt(Resources.SORTS_ABOVE, 200),
        conf.getBoolean(Resources.KEEP_SHUFFLES, !local));
  }

  public static Resources of(JavaSparkContext spark) {
    SparkConf conf = spark.getConf();
    if (spark.master().startsWith("spark://") && !conf.contains(Resources.EXECUTOR_CORES)) {
      conf.set(Resources.EXECUTOR_CORES, Integer.toString(standaloneCores(spark)));
    }
    Resources stated = stated(spark.master(), conf, Runtime.getRuntime().maxMemory());
    return stated.local()
        ? stated
        : stated.withExecutors(Math.max(stated.executors(), registered(spark)));
  }

  /** A standalone executor takes all of its worker's cores, which are known once one has joined. */
  private static int standaloneCores(JavaSparkContext spark) {
    try (Jobs jobs = Jobs.guest(spark)) {
      int processors =
          jobs.collect(
                  Stage.PROBE,
                  jobs.numbers(1).map(task -> Runtime.getRuntime().availableProcessors()),
                  Integer.class)
              .get(0);
      return Math.min(processors, spark.defaultParallelism() / Math.max(1, registered(spark)));
    }
  }

  /** Spark lists the driver among its executors. */
  private static int registered(JavaSparkContext spark) {
    return spark.sc().statusTracker().getExecutorInfos().length - 1;
  }
}
