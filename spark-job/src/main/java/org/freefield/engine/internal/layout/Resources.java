package org.freefield.engine.internal.layout;

/**
 * What a Spark application has to work with.
 *
 * @param local whether the driver's JVM runs the tasks
 * @param heapBytes the heap of one executor
 * @param cores the cores of one executor
 * @param taskCores how many of them each task takes
 * @param executors how many executors there are, as far as is known
 * @param sortFraction the share of the heap that Spark may fill with shuffle output
 * @param sortsAbove the partition count above which it does so
 * @param keepsShuffles whether all shuffles stay until the last stage is done
 */
public record Resources(
    boolean local,
    long heapBytes,
    int cores,
    double taskCores,
    int executors,
    double sortFraction,
    int sortsAbove,
    boolean keepsShuffles) {
  public static final String EXECUTOR_MEMORY = "spark.executor.memory";
  public static final String EXECUTOR_CORES = "spark.executor.cores";
  public static final String EXECUTOR_COUNT = "spark.executor.instances";
  public static final String TASK_CORES = "spark.task.cpus";
  public static final String KEEP_SHUFFLES = "spark.freefield.keepShuffles";
  public static final String SORTS_ABOVE = "spark.shuffle.sort.bypassMergeThreshold";

  /** What Spark itself keeps on the heap, with room for garbage. */
  private static final long SPARK_BYTES = 160L << 20;

  /** A full heap leaves the collector no gap for the next large array. */
  private static final double USABLE_SHARE = 0.9;

  /** Spark sets this aside before it gives its sorter a share of the heap. */
  private static final long RESERVED_BYTES = 300L << 20;

  /** Spark's buffer for each partition of a shuffle that it does not sort. */
  private static final long PARTITION_BYTES = 34L << 10;

  /** Returns how many tasks one executor runs at a time. */
  public int slots() {
    return (int) (cores / taskCores);
  }

  public int totalSlots() {
    return slots() * executors;
  }

  public Resources withHeap(long bytes) {
    return new Resources(
        local, bytes, cores, taskCores, executors, sortFraction, sortsAbove, keepsShuffles);
  }

  public Resources withExecutors(int count) {
    return new Resources(
        local, heapBytes, cores, taskCores, count, sortFraction, sortsAbove, keepsShuffles);
  }

  /** Returns the heap of an executor that its tasks and their plan may fill. */
  public long usableBytes() {
    return (long) ((heapBytes - SPARK_BYTES) * USABLE_SHARE);
  }

  /** Returns the heap of an executor whose tasks and their plan hold this much. */
  static long heapFor(long liveBytes) {
    return SPARK_BYTES + (long) (liveBytes / USABLE_SHARE);
  }

  /**
   * Returns what Spark holds of one task's shuffle output. Its sorter takes whole pages, and spills
   * once the running tasks have filled its share of the heap.
   */
  long bufferBytes(int runningTasks, int partitions, long outputBytes) {
    if (partitions <= sortsAbove) {
      return partitions * PARTITION_BYTES;
    }
    long share = (long) (sortFraction * Math.max(0, heapBytes - RESERVED_BYTES));
    long page =
        Long.highestOneBit(2 * Math.max(1 << 20, Math.min(64 << 20, share / cores / 16)) - 1);
    return Math.min(share / runningTasks, Split.ceilDiv(outputBytes, page) * page);
  }
}
