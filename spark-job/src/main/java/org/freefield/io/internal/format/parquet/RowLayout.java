package org.freefield.io.internal.format.parquet;

import java.util.Arrays;
import java.util.List;
import org.freefield.io.internal.field.Header;

/** How the nodes of a slab are cut into rows: each line into equal pieces of bounded length. */
public final class RowLayout {
  /** The index columns, by axis. */
  public static final List<String> INDEX_NAMES = List.of("i", "j", "k");

  /** Spark loads 4096 rows at a time, at about 17 bytes a value, in vectors that double. */
  static final int MAX_ROW_LENGTH = 1024;

  private final int[] shape;
  private final long firstNode;
  private final int lineLength;
  private final int rowsPerLine;
  private final int rowLength;
  private final long rows;

  public RowLayout(int[] shape, int first, int end) {
    long planeNodes = Header.stride(shape, 0);
    this.shape = shape.clone();
    this.firstNode = first * planeNodes;
    this.lineLength = shape.length == 1 ? end - first : shape[shape.length - 1];
    this.rowsPerLine = (lineLength - 1) / MAX_ROW_LENGTH + 1;
    this.rowLength = (lineLength - 1) / rowsPerLine + 1;
    this.rows = (end - first) * planeNodes / lineLength * rowsPerLine;
  }

  /** Returns whether these are the node counts of one to three axes, within the limit of 2^56. */
  static boolean isShape(int[] shape) {
    return shape.length >= 1
        && shape.length <= INDEX_NAMES.size()
        && Arrays.stream(shape).allMatch(nodes -> nodes > 0)
        && Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b) <= 0x1p56;
  }

  public long rows() {
    return rows;
  }

  /** Returns the length of every row but the last of a line, which may be shorter. */
  int rowLength() {
    return rowLength;
  }

  /** Returns the node at which a row starts; for the row after the last, the end of the slab. */
  public long node(long row) {
    return firstNode + row / rowsPerLine * lineLength + row % rowsPerLine * rowLength;
  }

  public int index(long row, int axis) {
    return Header.index(shape, node(row), axis);
  }
}
