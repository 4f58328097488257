package org.freefield.spark.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.freefield.InvalidInputException;
import org.freefield.engine.internal.layout.Resources;
import org.freefield.engine.internal.layout.Split;

/** What to set so that a planned solve fits its executors. */
public record Advice(ClusterPlan plan) {
  private static final long GIBIBYTE = 1L << 30;

  /** Returns Spark settings under which the job fits; the given ones wherever they suffice. */
  public Map<String, String> sparkSettings() {
    Resources resources = plan.resources();
    Map<String, String> advice = new LinkedHashMap<>();
    if (resources.local()) {
      advice.put("spark.driver.memory", size(sufficientHeap()));
    } else {
      advice.put("spark.driver.memory", size(roundUp(2 * plan.driverBytes(), GIBIBYTE)));
      advice.put(Resources.EXECUTOR_MEMORY, size(sufficientHeap()));
      advice.put(Resources.EXECUTOR_CORES, Integer.toString(resources.cores()));
    }
    if (resources.taskCores() != 1) {
      advice.put(
          Resources.TASK_CORES, Double.toString(resources.taskCores()).replaceAll("\\.0$", ""));
    }
    advice.put(Application.SHUFFLE_COMPRESSION, "false");
    return advice;
  }

  /** Refuses a job that does not fit, naming what to change. */
  public void requireFit() {
    if (plan.fits()) {
      return;
    }
    Resources resources = plan.resources();
    String has = resources.local() ? "this JVM has " : "an executor has ";
    String memory =
        resources.local() ? "--memory (spark.driver.memory)" : Resources.EXECUTOR_MEMORY;
    String cores = resources.local() ? "--threads" : Resources.EXECUTOR_CORES;
    boolean shared = resources.slots() > 1 && plan.layout() != null;
    boolean overridden =
        plan.partitions().isPresent() && plan.with(resources, OptionalInt.empty()).fits();
    throw new InvalidInputException(
        "a grid of "
            + plan.grid()
            + " nodes needs "
            + (roundUp(plan.taskBytes(), 1 << 20) >> 20)
            + " MiB per task, and "
            + has
            + (resources.heapBytes() >> 20)
            + " MiB for Spark and "
            + (shared ? resources.slots() + " tasks at a time" : "one task")
            + "; set "
            + memory
            + " to "
            + size(sufficientHeap())
            + (overridden ? ", or leave out --partitions" : shared ? ", or lower " + cores : ""));
  }

  /** More heap means larger tasks and a larger sorter, so each candidate is laid out afresh. */
  private long sufficientHeap() {
    ClusterPlan larger = plan;
    while (!larger.fits()) {
      long heap = roundUp(larger.executorBytes(), GIBIBYTE);
      larger = plan.with(plan.resources().withHeap(heap), plan.partitions());
    }
    return larger.resources().heapBytes();
  }

  private static long roundUp(long bytes, long unit) {
    return Split.ceilDiv(bytes, unit) * unit;
  }

  private static String size(long bytes) {
    return bytes % GIBIBYTE == 0 ? bytes / GIBIBYTE + "g" : (roundUp(bytes, 1 << 20) >> 20) + "m";
  }
}
