package org.freefield.internal.equation;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.freefield.internal.loops.Loops;

/** A density that is constant in each cell, so that a node feels a Gaussian's mean over a cell. */
record CellProfile() implements Profile {
  /** Below this rate two aliases on either side make up the symbol, and above it few cells do. */
  private static final double FEW_ALIASES = 0.5;

  @Override
  public double across(double rate, int offset) {
    if (rate <= Gaussians.RESOLVED_RATE) {
      return Gaussians.filtered(CellMean.SERIES, rate, offset);
    }
    double start = Math.max(0, offset - 0.5);
    double width = Math.min(offset + 0.5, Green.NEGLIGIBLE / rate) - start;
    double sum = 0;
    for (int n = 0; width > 0 && n < Quadrature.POINTS; n++) {
      sum +=
          width * Quadrature.weight(n) * Gaussians.at(rate * (start + width * Quadrature.node(n)));
    }
    return offset == 0 ? 2 * sum : sum;
  }

  @Override
  public double[] along(double rate, int count, boolean bandLimited) {
    return IntStream.range(0, count).mapToDouble(j -> across(rate, j)).toArray();
  }

  @Override
  public DoubleUnaryOperator symbol(double rate) {
    if (rate < FEW_ALIASES) {
      return theta -> {
        double sum = 0;
        for (int alias = -2; alias <= 2; alias++) {
          double angle = theta + 2 * Math.PI * alias;
          double damping = Gaussians.symbol(rate, angle);
          sum += damping == 0 ? 0 : damping * CellMean.ofWave(angle);
        }
        return sum;
      };
    }
    double[] means = along(rate, 2 + (int) (Green.NEGLIGIBLE / rate), false);
    return theta -> {
      double sum = means[0];
      for (int j = 1; j < means.length; j++) {
        sum += means[j] == 0 ? 0 : 2 * means[j] * StrictMath.cos(j * theta);
      }
      return sum * rate / Math.sqrt(Math.PI);
    };
  }

  @Override
  public double decay(double a, int offset) {
    return StrictMath.exp(-a * (offset - 0.5)) * CellMean.ofDecay(a);
  }

  /** Sums the cell's own potential and the geometric series of the others'. */
  @Override
  public double gain(double theta, double a) {
    double sin = StrictMath.sin(theta / 2);
    double wave = 4 * sin * sin;
    if (a == 0) {
      return 1.0 / 8 - 1 / wave;
    }
    double whole = CellMean.ofDecay(a);
    double half = CellMean.ofDecay(a / 2);
    return (wave * half * half * StrictMath.exp(-a / 2) / 8 - whole * whole)
        / (wave * StrictMath.exp(-a) + a * a * whole * whole);
  }

  @Override
  public Gain gain(Equation equation, Loops loops) {
    return Gain.of(equation, terms(equation), true, loops);
  }

  @Override
  public int gainTerms(Equation equation) {
    return terms(equation).terms();
  }

  static GaussianSum terms(Equation equation) {
    Green green = equation.green();
    if (equation.isDoubled()) {
      double farthest =
          equation.axes().stream()
              .filter(Axis::isOpen)
              .mapToDouble(axis -> axis.period() * axis.spacing() / 2)
              .reduce(0, StrictMath::hypot);
      return green.gaussians(Double.POSITIVE_INFINITY, farthest);
    }
    double squared = -equation.shift();
    for (Axis axis : equation.axes()) {
      squared += Math.pow(axis.lowestMode().angle() / axis.spacing(), 2);
    }
    double slowest =
        equation.removesMean()
            ? Math.min(green.slowestWave(), 1 / green.shortestCell())
            : Math.sqrt(squared);
    return green.inCells(slowest);
  }

  @Override
  public double sharpest(int offset) {
    return offset > 0 ? Green.NEGLIGIBLE / (offset - 0.5) : Double.POSITIVE_INFINITY;
  }
}
