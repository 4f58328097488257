package org.freefield.engine.internal.layout;

import java.util.OptionalInt;

/** Decides into how many tasks some data is cut. */
public final class Sizing {
  /** Smaller tasks than this spend their time on being scheduled. */
  private static final long LEAST_BYTES = 1L << 20;

  /** However little heap is spare, tasks are not cut finer than this for its sake. */
  private static final long TIGHT_BYTES = 8L << 20;

  private static final long USUAL_BYTES = 64L << 20;
  private static final long MOST_BYTES = 1L << 30;

  /** With more than this, one task would keep a cluster waiting for longer than a shuffle takes. */
  private static final long WHOLE_BYTES = 512L << 20;

  /** Besides its data a task has work space, and Spark's sorter holds what it sends. */
  private static final int HEAP_PER_BYTE = 3;

  /** Tasks grow to keep their number near this, since a shuffle has a piece for each pair. */
  private static final int USUAL_TASKS = 100;

  private final OptionalInt partitions;
  private final int slots;
  private final int executorSlots;
  private final long freeBytes;
  private final long taskBytes;

  /**
   * Chooses a task size.
   *
   * @param partitions the user's task count, which overrides everything else
   * @param volumeBytes the data of the largest stage
   * @param sharedBytes what the tasks of an executor hold together, besides their data
   */
  public Sizing(Resources resources, OptionalInt partitions, long volumeBytes, long sharedBytes) {
    this.partitions = partitions;
    this.slots = resources.totalSlots();
    this.executorSlots = resources.slots();
    this.freeBytes = resources.usableBytes() - sharedBytes;
    long spare = freeBytes / executorSlots / HEAP_PER_BYTE;
    long wanted = Math.min(MOST_BYTES, Math.max(USUAL_BYTES, volumeBytes / USUAL_TASKS));
    this.taskBytes = Math.min(wanted, Math.max(TIGHT_BYTES, spare));
  }

  /** Returns the tasks for {@code units} pieces of work that cannot be cut further. */
  public long tasks(long units, long unitBytes) {
    if (partitions.isPresent()) {
      return Math.min(units, partitions.getAsInt());
    }
    long toFit = Split.ceilDiv(units, Math.max(1, taskBytes / unitBytes));
    long inWholeWaves = Split.ceilDiv(toFit, slots) * slots;
    long worthwhile = Math.min(inWholeWaves, units * unitBytes / LEAST_BYTES);
    return Math.min(units, Math.max(toFit, worthwhile));
  }

  /**
   * Returns whether each of a few arrays of this size may go to a single task, which sends little.
   * They may then fill two thirds of the heap.
   */
  boolean allowsWhole(long bytes, int arrays) {
    return partitions.isPresent()
        ? partitions.getAsInt() == 1
        : bytes <= Math.min(WHOLE_BYTES, freeBytes * 2 / 3 / Math.min(arrays, executorSlots));
  }

  /** Returns whether a task with this much data should be cut further. */
  boolean isTooLarge(long bytes) {
    return partitions.isEmpty() && bytes > taskBytes;
  }
}
