package org.freefield.engine.internal.layout;

import java.io.Serializable;
import java.util.function.ObjIntConsumer;
import org.freefield.internal.Range;

/**
 * An array of three indices, cut into one {@link Region} per task. Tasks count in C order.
 *
 * @param group the entries that a shuffle rounds together, which no task may part; or {@link
 *     #EXACT}
 * @param spare the values that a task leaves free after each row, to lengthen it in place
 */
public record Tiling(Split rows, Split lines, Split entries, int group, int spare)
    implements Serializable {
  /** In place of a group: the array travels as doubles. */
  public static final int EXACT = 1;

  /** One task, for what is gathered in one place. */
  public static final Tiling SINGLE = flat(Split.whole(1), Split.whole(1), EXACT);

  /** Returns so many tasks, for blocks that are no part of an array. */
  public static Tiling tasks(int count) {
    return flat(Split.even(count, 1, count), Split.whole(1), EXACT);
  }

  static Tiling flat(Split rows, Split entries, int group) {
    return new Tiling(rows, Split.whole(1), entries, group, 0);
  }

  /** Returns this tiling for values that must not be rounded. */
  public Tiling exact() {
    return new Tiling(rows, lines, entries, EXACT, spare);
  }

  Tiling withSpare(int values) {
    return new Tiling(rows, lines, entries, group, values);
  }

  /** Returns what one value takes in a shuffle. */
  public static int valueBytes(int group) {
    return group == EXACT ? Double.BYTES : Integer.BYTES;
  }

  public int count() {
    return rows.count() * lines.count() * entries.count();
  }

  public Region region(int task) {
    return new Region(
        rows.range(task / entries.count() / lines.count()),
        lines.range(task / entries.count() % lines.count()),
        entries.range(task % entries.count()));
  }

  /** Gives the part of a region that each task needs, with the task's number. */
  public void share(Region region, ObjIntConsumer<Region> sink) {
    Range rowParts = rows.partsTouching(region.rows());
    Range lineParts = lines.partsTouching(region.lines());
    Range entryParts = entries.partsTouching(region.entries());
    for (int row = rowParts.first(); row < rowParts.end(); row++) {
      for (int line = lineParts.first(); line < lineParts.end(); line++) {
        for (int entry = entryParts.first(); entry < entryParts.end(); entry++) {
          int task = (row * lines.count() + line) * entries.count() + entry;
          sink.accept(region(task).intersect(region), task);
        }
      }
    }
  }

  /** Returns the heap of the largest region. */
  long taskBytes() {
    return Double.BYTES * ((long) lines.longest() * entries.longest() + spare) * rows.longest();
  }

  long shuffleBytes() {
    return valueBytes(group) * rows.total() * lines.total() * entries.total();
  }
}
