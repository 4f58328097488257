package org.freefield.spark.internal;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.freefield.Grid;
import org.freefield.Settings;
import org.freefield.engine.internal.Task;
import org.freefield.engine.internal.layout.Footprint;
import org.freefield.engine.internal.layout.Footprint.Load;
import org.freefield.engine.internal.layout.Layout;
import org.freefield.engine.internal.layout.Resources;
import org.freefield.internal.plan.Box;
import org.freefield.io.internal.format.array.BinaryEncoding;
import org.freefield.spark.internal.run.Executors;
import org.jspecify.annotations.Nullable;

/**
 * A solve on Spark, laid out for some executors: what {@code plan} prints, and what the engine then
 * runs. Making one allocates nothing of the grid's size. Byte counts are for a source that is
 * nowhere zero and that tasks can read by planes.
 *
 * @param layout null for a 1D solve, which is one task
 */
public record ClusterPlan(
    Grid grid,
    Settings settings,
    Resources resources,
    OptionalInt partitions,
    @Nullable Layout layout,
    Footprint footprint) {
  /** The live heap of an idle driver. */
  private static final long IDLE_DRIVER_BYTES = 29L << 20;

  /** The driver's record of one task, for its scheduler and its UI. */
  private static final long TASK_RECORD_BYTES = 4L << 10;

  /** Lays out a solve, with the user's task count if there is one. */
  public static ClusterPlan of(
      Grid grid, Settings settings, Resources resources, OptionalInt partitions) {
    Box box = Box.of(grid, settings);
    if (box.dimensions() == 1) {
      Footprint line = Footprint.ofLine(box, settings);
      return new ClusterPlan(grid, settings, resources, partitions, null, line);
    }
    Layout layout = new Layout(grid, settings, resources, partitions);
    return new ClusterPlan(
        grid, settings, resources, partitions, layout, Footprint.of(layout, resources));
  }

  /**
   * Lays out a solve for an application that has not started.
   *
   * @param conf Spark settings, besides those in system properties
   * @param driverHeap the heap that the tasks share under a local master
   */
  public static ClusterPlan of(
      Grid grid,
      Settings settings,
      String master,
      Map<String, String> conf,
      long driverHeap,
      OptionalInt partitions) {
    Resources resources = Executors.stated(master, Application.settings(conf), driverHeap);
    return of(grid, settings, resources, partitions);
  }

  /** Lays the same solve out for other executors, or in another number of tasks. */
  ClusterPlan with(Resources otherResources, OptionalInt otherPartitions) {
    return of(grid, settings, otherResources, otherPartitions);
  }

  public int[] paddedShape() {
    return Box.of(grid, settings).paddedShape();
  }

  /** Returns the tasks, memory and shuffle of each stage, in order. */
  public List<Load> stages() {
    return footprint.stages();
  }

  public int tasks() {
    return stages().stream().mapToInt(Load::tasks).sum();
  }

  /** Returns the most heap that one task holds, with Spark's buffers for what it sends. */
  public long taskBytes() {
    return stages().stream().mapToLong(Load::taskBytes).max().orElseThrow();
  }

  /** Returns the heap of the solver's tables, which an executor's tasks share. */
  public long sharedBytes() {
    return footprint.planBytes();
  }

  /** Returns the heap that an executor needs: its tasks, their plan, and Spark's own share. */
  public long executorBytes() {
    return footprint.executorBytes(resources);
  }

  /** Returns the driver's live heap. It keeps a byte for each block of each shuffle. */
  public long driverBytes() {
    long blocks =
        stages().stream().mapToLong(load -> (long) load.tasks() * load.partitions()).sum();
    return IDLE_DRIVER_BYTES + blocks + tasks() * TASK_RECORD_BYTES;
  }

  public long shuffleBytes() {
    return stages().stream().mapToLong(Load::shuffleBytes).sum();
  }

  /** Returns the size of the result as Parquet or {@code .npy}. */
  public long outputBytes() {
    return grid.nodeCount()
        * BinaryEncoding.dtype(settings.precision()).bytes()
        * Task.columns(grid, settings).size();
  }

  /** Returns the most disk in use at one time, the output included. */
  public long diskBytes() {
    if (resources.keepsShuffles()) {
      return shuffleBytes() + outputBytes();
    }
    long last = layout == null ? 0 : stages().get(stages().size() - 2).shuffleBytes();
    return Math.max(shuffleBytes(), last + outputBytes());
  }

  public boolean fits() {
    return executorBytes() <= resources.heapBytes();
  }
}
