package org.freefield.app.internal.study;

import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.freefield.Grid;
import org.freefield.app.internal.example.ExactError;
import org.freefield.app.internal.example.Example;

/**
 * The error of one method on one 3D source in [−1,1]³, as the grid is refined.
 *
 * @param panels the panel counts per axis
 * @param errors max|error| / max|φ| at each
 */
public record Convergence(Method method, int[] panels, double[] errors) {
  /** Solves on every grid, and calls {@code step} after each. */
  public static Convergence measure(Example example, Method method, int[] panels, Runnable step) {
    double[] errors = new double[panels.length];
    for (int at = 0; at < panels.length; at++) {
      Grid grid = Grid.spanning(-1, 1, panels[at], panels[at], panels[at]);
      errors[at] = ExactError.of(example, method.solve(example, grid).potential(), 1);
      step.run();
    }
    return new Convergence(method, panels, errors);
  }

  /**
   * Returns the least-squares slope of ln(error) against ln(spacing) over a range of panel counts,
   * or NaN if fewer than two grids lie in it.
   */
  public double rate(int fewest, int most) {
    SimpleRegression line = new SimpleRegression();
    for (int at = 0; at < panels.length; at++) {
      if (panels[at] >= fewest && panels[at] <= most) {
        line.addData(-Math.log(panels[at]), Math.log(errors[at]));
      }
    }
    return line.getSlope();
  }
}
