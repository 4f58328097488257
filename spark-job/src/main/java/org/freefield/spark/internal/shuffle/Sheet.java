package org.freefield.spark.internal.shuffle;

import org.freefield.engine.internal.layout.Region;
import org.freefield.internal.Rows;

/**
 * The values of one region, in a task's memory.
 *
 * @param region where they belong in the whole array
 * @param rows one for each row index of the region, counted from its first
 */
public record Sheet(Region region, Rows rows) {
  public static Sheet zeros(Region region) {
    return zeros(region, 0);
  }

  /** Leaves {@code spare} values free after each row. */
  static Sheet zeros(Region region, int spare) {
    return new Sheet(region, Rows.allocate(region.rows().size(), region.rowLength() + spare));
  }

  /** Returns a view of an array that holds the region in C order. */
  public static Sheet over(Region region, double[] values) {
    return new Sheet(region, Rows.over(values, region.rows().size(), region.rowLength()));
  }

  /** Returns the array that holds a row, given its index in the whole array. */
  public double[] array(int row) {
    return rows.array(row - region.rows().first());
  }

  /** Returns where that row starts in its array. */
  public int start(int row) {
    return rows.start(row - region.rows().first());
  }

  /** Values that follow each other in an array. */
  interface Stretch {
    void visit(double[] array, int at, int length);
  }

  void forEachStretch(Region piece, Stretch stretch) {
    int stride = region.entries().size();
    int offset =
        (piece.lines().first() - region.lines().first()) * stride
            + piece.entries().first()
            - region.entries().first();
    boolean joined = piece.entries().size() == stride;
    int count = joined ? 1 : piece.lines().size();
    int length = joined ? piece.rowLength() : piece.entries().size();
    for (int row = piece.rows().first(); row < piece.rows().end(); row++) {
      for (int line = 0; line < count; line++) {
        stretch.visit(array(row), start(row) + offset + line * stride, length);
      }
    }
  }
}
