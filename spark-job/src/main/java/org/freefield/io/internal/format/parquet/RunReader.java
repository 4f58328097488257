package org.freefield.io.internal.format.parquet;

import java.io.IOException;
import org.apache.commons.lang3.StringUtils;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.RunSink;

/** Turns rows into runs of selected nodes, joining rows that follow each other. For one thread. */
final class RunReader {
  private static final int BUFFER_VALUES = 1 << 15;

  private final int[] shape;
  private final Selection selection;
  private final RunSink sink;
  private final int lastAxis;
  private final int firstAlong;
  private final int endAlong;
  private final double[] buffer = new double[BUFFER_VALUES];
  private long firstNode;
  private int filled;

  RunReader(int[] shape, Selection selection, RunSink sink) {
    this.shape = shape.clone();
    this.selection = selection;
    this.sink = sink;
    this.lastAxis = shape.length - 1;
    // Lists are cut only in 1D, where a plane is a node; a section may get extra nodes.
    boolean cutsLists = shape.length == 1;
    this.firstAlong = cutsLists ? selection.first() : 0;
    this.endAlong = cutsLists ? selection.end() : Integer.MAX_VALUE;
  }

  static String describe(int[] shape) {
    return StringUtils.join(shape, 'x');
  }

  /** Gives the selected nodes in the rest of the cursor's row group. */
  void readGroup(RowCursor rows) throws IOException {
    while (rows.next()) {
      long node = 0;
      for (int axis = 0; axis <= lastAxis; axis++) {
        if (rows.index(axis) >= shape[axis]) {
          throw outOfRange(rows, 0, axis);
        }
        node = node * shape[axis] + rows.index(axis);
      }
      int index = rows.index(selection.axis());
      boolean mayReach = selection.axis() == lastAxis || index >= selection.first();
      if (mayReach && index < selection.end()) {
        readRow(rows, node);
      }
    }
    flush();
  }

  private void readRow(RowCursor rows, long rowNode) throws IOException {
    int start = rows.index(lastAxis);
    int along = start;
    while (true) {
      long node = rowNode + along - start;
      if (filled == buffer.length || node != firstNode + filled) {
        flush();
        firstNode = node;
      }
      int room = buffer.length - filled;
      int count =
          rows.read(buffer, filled, along < firstAlong ? Math.min(room, firstAlong - along) : room);
      if (count == 0) {
        return;
      }
      if (count > shape[lastAxis] - along) {
        throw outOfRange(rows, shape[lastAxis] - start, lastAxis);
      }
      if (along >= firstAlong && along < endAlong) {
        filled += Math.min(count, endAlong - along);
      }
      along += count;
    }
  }

  private void flush() throws IOException {
    if (filled > 0) {
      sink.accept(firstNode, buffer, 0, filled);
      filled = 0;
    }
  }

  private InvalidInputException outOfRange(RowCursor rows, int along, int axis) {
    return rows.outOfRange(along, axis, "for the shape " + describe(shape));
  }
}
