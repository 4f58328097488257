package org.freefield.io.internal.format.array;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.freefield.io.internal.field.Header;

/** Says which node of the field each element of a stored array is. Missing axes have one node. */
final class AxisMap implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The whole array. */
  final Subarray whole = new Subarray(new int[3], new int[] {1, 1, 1});

  /** By how much the node's number changes with each stored index. */
  private final long[] strides = new long[3];

  /** The stored axis that runs along each axis of the field. */
  private final int[] storedAxes = new int[3];

  private final long firstNode;

  AxisMap(StoredGrid grid, int[] shape) {
    long first = 0;
    int stored = 3 - shape.length;
    for (StoredGrid.Axis axis : grid.slowestFirst()) {
      long stride = Header.stride(shape, axis.along());
      whole.size()[stored] = shape[axis.along()];
      strides[stored] = axis.descends() ? -stride : stride;
      first += axis.descends() ? (axis.count() - 1) * stride : 0;
      storedAxes[axis.along()] = stored++;
    }
    firstNode = first;
  }

  int storedAxis(int fieldAxis) {
    return storedAxes[fieldAxis];
  }

  long node(int[] index) {
    return firstNode + index[0] * strides[0] + index[1] * strides[1] + index[2] * strides[2];
  }

  long element(int slowest, int middle, int fastest) {
    return ((long) slowest * whole.size()[1] + middle) * whole.size()[2] + fastest;
  }

  boolean descends(int storedAxis) {
    return strides[storedAxis] < 0;
  }

  /** Returns the stored axis along which nodes are consecutive. */
  int runAxis() {
    return IntStream.range(0, 3)
        .filter(axis -> whole.size()[axis] > 1 && Math.abs(strides[axis]) == 1)
        .findFirst()
        .orElse(2);
  }

  /** Returns whether every element has the number of its node. */
  boolean isIdentity() {
    long[] stored = {element(1, 0, 0), element(0, 1, 0), 1};
    return IntStream.range(0, 3).allMatch(a -> whole.size()[a] == 1 || strides[a] == stored[a]);
  }

  /** Returns the elements of a range of indices along an axis of the field. */
  Subarray range(int fieldAxis, int first, int end) {
    int axis = storedAxes[fieldAxis];
    int count = whole.size()[axis];
    return descends(axis)
        ? whole.with(axis, count - end, count - first)
        : whole.with(axis, first, end);
  }
}
