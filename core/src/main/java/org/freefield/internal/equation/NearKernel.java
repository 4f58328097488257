package org.freefield.internal.equation;

import java.util.function.DoubleUnaryOperator;
import org.freefield.Grid;
import org.freefield.Settings;

/** The potential of one cell at the nodes beside it, on open and periodic axes. */
public final class NearKernel {
  /** The offsets along an axis are those below this. */
  public static final int REACH = 3;

  private NearKernel() {}

  /** Returns φ of a cell of unit weight, by the offsets along X, Y and Z in C order. */
  public static double[] of(Grid grid, Settings settings) {
    Equation equation = Equation.of(grid, settings);
    Green green = equation.green();
    double farthest = 0;
    double cells = 1;
    for (Axis axis : equation.axes()) {
      farthest = axis.isOpen() ? StrictMath.hypot(farthest, REACH * axis.spacing()) : farthest;
      cells *= axis.nodes();
    }
    GaussianSum sum =
        green.dimensions() > 0
            ? green.gaussians(Double.POSITIVE_INFINITY, farthest)
            : CellProfile.terms(equation);
    double mean = equation.removesMean() ? 1 / cells : 0;
    double[] table = new double[REACH * REACH * REACH];
    for (int term = 0; term < sum.terms(); term++) {
      double rate = sum.rates()[term];
      double[][] along =
          equation.axes().stream()
              .map(axis -> factors(axis, equation.profile(), rate * axis.spacing()))
              .toArray(double[][]::new);
      double weight = sum.weights()[term] * equation.scale() / grid.cellVolume();
      for (int at = 0; at < table.length; at++) {
        double product =
            along[0][at / REACH / REACH] * along[1][at / REACH % REACH] * along[2][at % REACH];
        table[at] += weight * (product - mean);
      }
    }
    return table;
  }

  private static double[] factors(Axis axis, Profile profile, double rate) {
    double[] factors = new double[REACH];
    if (!axis.present()) {
      factors[0] = 1;
    } else if (axis.isOpen()) {
      for (int offset = 0; offset < REACH; offset++) {
        factors[offset] = axis.spacing() * profile.across(rate, offset);
      }
    } else {
      DoubleUnaryOperator symbol = profile.symbol(rate);
      int nodes = axis.nodes();
      for (int k = 0; 2 * k <= nodes; k++) {
        double theta = 2 * Math.PI * k / nodes;
        double wave = (k == 0 || 2 * k == nodes ? 1 : 2) * symbol.applyAsDouble(theta) / nodes;
        for (int offset = 0; wave != 0 && offset < REACH; offset++) {
          factors[offset] += wave * StrictMath.cos(theta * offset);
        }
      }
    }
    return factors;
  }
}
