package org.freefield.io.internal.field;

import java.io.Serializable;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.freefield.Grid;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a field before its values are read. Null stands for what the file does not say.
 *
 * @param shape the node count of every axis; an axis may have one node
 * @param spacing the distance between nodes along every axis
 * @param origin the position of the first node
 * @param column the name of the values, such as {@code rho} or {@code phi}
 * @param lengthUnit the unit of spacing, origin and atoms, such as {@code bohr}
 * @param molecule a cube file's comments and atoms
 */
public record Header(
    int[] shape,
    double @Nullable [] spacing,
    double @Nullable [] origin,
    String column,
    @Nullable String lengthUnit,
    @Nullable Molecule molecule)
    implements Serializable {

  /** Returns the number of nodes that share one index along x: 1 in 1D. */
  public long planeNodes() {
    return stride(shape, 0);
  }

  /** Returns by how much a node's number grows with its index along an axis. */
  public static long stride(int[] shape, int axis) {
    long nodes = 1;
    for (int later = axis + 1; later < shape.length; later++) {
      nodes *= shape[later];
    }
    return nodes;
  }

  /** Returns the index along an axis of a node that is numbered in C order. */
  public static int index(int[] shape, long node, int axis) {
    return (int) (node / stride(shape, axis) % shape[axis]);
  }

  /**
   * Returns the grid, which starts at zero unless there is an origin; nothing without a spacing.
   */
  public Optional<Grid> grid() {
    return Optional.ofNullable(spacing)
        .map(steps -> Grid.of(shape, steps, origin == null ? new double[steps.length] : origin));
  }

  public long nodeCount() {
    return shape[0] * planeNodes();
  }

  /** Returns the indices of a node that is numbered in C order, such as {@code (1, 0, 7)}. */
  static String nodeName(int[] shape, long node) {
    return IntStream.range(0, shape.length)
        .mapToObj(axis -> Integer.toString(index(shape, node, axis)))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
