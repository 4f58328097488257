package org.freefield.io.internal.format.parquet;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A column that gives each row's index or coordinate along one axis.
 *
 * @param name the column
 * @param first its number at the first node
 * @param step by how much that grows from node to node
 * @param coordinates whether the numbers are coordinates, as opposed to indices
 */
public record AxisColumn(String name, double first, double step, boolean coordinates)
    implements Serializable {
  /** By how many cells a coordinate may miss its node: enough for floats and rounded text. */
  public static final double SLACK = 0.01;

  /** Returns this column of coordinates on a lattice. */
  AxisColumn placed(double origin, double spacing) {
    return new AxisColumn(name, origin, spacing, true);
  }

  /** Returns the node's index, counted from 0 and perhaps out of range, or NaN between nodes. */
  public double index(double number) {
    double exact = (number - first) / step;
    double nearest = Math.rint(exact);
    return Math.abs(exact - nearest) > (coordinates ? SLACK : 0) ? Double.NaN : nearest;
  }

  /** Returns what is wrong with a number that lies between nodes. */
  public String betweenNodes() {
    return coordinates
        ? "a coordinate " + name + " that lies between the nodes"
        : "a fraction where one integer column '" + name + "' is needed; indices must be integers";
  }

  /** Names the node that lies this far along the list of a row, given the row's numbers by axis. */
  public static String nodeName(int axes, IntToDoubleFunction numbers, long along) {
    return IntStream.range(0, axes)
        .mapToObj(
            axis -> text(numbers.applyAsDouble(axis) + (axis == axes - 1 ? (double) along : 0)))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** Writes one of a table's numbers for a message; NaN stands for null. */
  static String text(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.isNaN(number) ? "null" : Double.toString(number);
  }
}
