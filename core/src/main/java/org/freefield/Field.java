package org.freefield;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.freefield.internal.Heap;
import org.freefield.internal.Rows;

/**
 * One {@code double} for every node of a grid; there may be more than 2^31 of them.
 *
 * <p>A field is not synchronized. Threads may read it together, or write to different nodes.
 */
public final class Field {
  private final Grid grid;
  private final int planeLength;

  /** One row for each index along x, or a single row in 1D. */
  final Rows planes;

  private Field(Grid grid) {
    int planeCount = grid.dimensions() == 1 ? 1 : grid.nodes(0);
    Heap.require(Double.BYTES * grid.nodeCount(), "a field of " + grid + " nodes");
    this.grid = grid;
    this.planeLength = Heap.arrayLength(grid.nodeCount() / planeCount, "one plane of " + grid);
    this.planes = Rows.allocate(planeCount, planeLength);
  }

  /**
   * Returns a field of zeros.
   *
   * @throws InvalidInputException if the heap is too small for it
   */
  public static Field zeros(Grid grid) {
    return new Field(grid);
  }

  /**
   * Returns a field with a copy of {@code values}, which hold every node in C order.
   *
   * @throws InvalidInputException unless there is one value per node, and heap for them
   */
  public static Field of(Grid grid, double[] values) {
    if (values.length != grid.nodeCount()) {
      throw new InvalidInputException(
          "a grid of " + grid + " needs " + grid.nodeCount() + " values, not " + values.length);
    }
    Field field = new Field(grid);
    field.write(0, values, 0, values.length);
    return field;
  }

  /**
   * Returns a function sampled at the nodes. It gets their coordinates, in an array that is reused.
   *
   * @throws InvalidInputException if the heap is too small for the field
   */
  public static Field sample(Grid grid, ToDoubleFunction<double[]> function) {
    Field field = new Field(grid);
    int[] index = new int[grid.dimensions()];
    double[] position = new double[index.length];
    for (int plane = 0; plane < field.planes.count(); plane++) {
      for (int at = 0; at < field.planeLength; at++) {
        for (int axis = 0; axis < index.length; axis++) {
          position[axis] = grid.coordinate(axis, index[axis]);
        }
        field.planes.array(plane)[field.planes.start(plane) + at] =
            function.applyAsDouble(position);
        for (int axis = index.length - 1; axis >= 0 && ++index[axis] == grid.nodes(axis); axis--) {
          index[axis] = 0;
        }
      }
    }
    return field;
  }

  /** Returns the grid. */
  public Grid grid() {
    return grid;
  }

  /**
   * Returns the value at a node.
   *
   * @throws InvalidInputException unless there is one index per axis
   * @throws IndexOutOfBoundsException unless each is from 0 to its node count less 1
   */
  public double get(int... index) {
    long node = node(index);
    int plane = (int) (node / planeLength);
    return planes.array(plane)[planes.start(plane) + (int) (node % planeLength)];
  }

  /**
   * Sets the value at a node, which is given as for {@link #get}. A solve refuses NaN and infinity.
   */
  public void set(int[] index, double value) {
    long node = node(index);
    int plane = (int) (node / planeLength);
    planes.array(plane)[planes.start(plane) + (int) (node % planeLength)] = value;
  }

  /**
   * Copies {@code length} values, from node {@code firstNode} on in C order, into an array.
   *
   * @throws IndexOutOfBoundsException if the run leaves the field or the array
   */
  public void read(long firstNode, double[] into, int offset, int length) {
    copy(firstNode, into, offset, length, false);
  }

  /**
   * Copies {@code length} values from an array to the nodes from {@code firstNode} on.
   *
   * @throws IndexOutOfBoundsException if the run leaves the field or the array; nothing is then
   *     copied
   */
  public void write(long firstNode, double[] from, int offset, int length) {
    copy(firstNode, from, offset, length, true);
  }

  /**
   * Returns every value in C order.
   *
   * @throws InvalidInputException if they do not fit one array
   */
  public double[] toArray() {
    double[] values = new double[Heap.arrayLength(grid.nodeCount(), "a field of " + grid)];
    read(0, values, 0, values.length);
    return values;
  }

  private void copy(long firstNode, double[] array, int offset, int length, boolean toField) {
    Objects.checkFromIndexSize(firstNode, length, grid.nodeCount());
    Objects.checkFromIndexSize(offset, length, array.length);
    int done = 0;
    while (done < length) {
      int plane = (int) ((firstNode + done) / planeLength);
      int at = (int) ((firstNode + done) % planeLength);
      int count = Math.min(length - done, planeLength - at);
      if (toField) {
        System.arraycopy(
            array, offset + done, planes.array(plane), planes.start(plane) + at, count);
      } else {
        System.arraycopy(
            planes.array(plane), planes.start(plane) + at, array, offset + done, count);
      }
      done += count;
    }
  }

  void requireGrid(Grid solvers) {
    if (!grid.equals(solvers)) {
      throw new InvalidInputException(
          "the field's grid ("
              + grid
              + ") differs in shape, spacing or origin from the solver's ("
              + solvers
              + ")");
    }
  }

  private long node(int[] index) {
    if (index.length != grid.dimensions()) {
      throw new InvalidInputException(
          "the index " + Arrays.toString(index) + " does not fit a grid of " + grid);
    }
    long node = 0;
    for (int axis = 0; axis < index.length; axis++) {
      node = node * grid.nodes(axis) + Objects.checkIndex(index[axis], grid.nodes(axis));
    }
    return node;
  }
}
