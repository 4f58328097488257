package org.freefield.app.internal.example;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.io.internal.field.Header;

/** A radial source at the paper's centre, whose potential at scale 1 is known. */
public interface Example extends Serializable {
  /** Returns ρ at this squared distance from the centre. */
  double density(double squaredRadius);

  /** Returns φ at this squared distance from the centre. */
  double potential(double squaredRadius);

  /** Returns the centre's coordinate along one axis. */
  static double centre(int axis) {
    return axis == 0 ? 1 / Math.sqrt(31) : axis == 1 ? 0.2 : 0.1;
  }

  /** Returns a position's squared distance from the centre. */
  static double squaredRadius(double[] x) {
    double sum = 0;
    for (int axis = 0; axis < x.length; axis++) {
      sum += (x[axis] - centre(axis)) * (x[axis] - centre(axis));
    }
    return sum;
  }

  /** Returns ρ on a whole grid. */
  default Field sample(Grid grid) {
    return Field.sample(grid, x -> density(squaredRadius(x)));
  }

  /** Returns a function of the squared radius at some nodes, from the first on in C order. */
  static double[] atNodes(Grid grid, long firstNode, int length, DoubleUnaryOperator radial) {
    int[] shape = grid.shape();
    int last = shape.length - 1;
    double[] x = new double[shape.length];
    double[] values = new double[length];
    for (int at = 0; at < length; ) {
      long node = firstNode + at;
      Arrays.setAll(x, axis -> grid.coordinate(axis, Header.index(shape, node, axis)));
      for (int k = Header.index(shape, node, last); k < shape[last] && at < length; k++) {
        x[last] = grid.coordinate(last, k);
        values[at++] = radial.applyAsDouble(squaredRadius(x));
      }
    }
    return values;
  }
}
