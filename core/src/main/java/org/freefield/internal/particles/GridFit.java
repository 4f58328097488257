package org.freefield.internal.particles;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.freefield.Boundary;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.Settings;
import org.freefield.Warning;

/**
 * Fits a grid round particles, and finds out when a smaller one would serve most of them better.
 */
public final class GridFit {
  /** Cells that would be this close to cubes become cubes, whose forces have no favoured axis. */
  private static final double NEARLY_CUBES = 2;

  private static final double LONGEST_CELL = 1000;

  /** A spacing below this share of the distance from zero would be lost in rounding. */
  private static final double FINEST = 1e-12;

  private static final MathContext SHORT = new MathContext(3, RoundingMode.UP);

  /** The shares of the particles at each end of an axis that may count as outliers. */
  private static final double[] TAILS = {0.01, 0.05};

  private static final int FEWEST_FOR_OUTLIERS = 20;

  /**
   * Outliers matter if they make the grid this much longer, and half the rest lie in as many cells.
   */
  private static final int FEW = 4;

  private GridFit() {}

  /** Throws unless a grid of this shape can be fitted, whatever the particles are. */
  public static void requireFittable(int[] shape, Settings settings) {
    if (!settings.boundary().stream().allMatch(Boundary.OPEN::equals)) {
      throw new InvalidInputException(
          "a grid is fitted only in open space, since particles do not tell where walls lie or what the period is;"
              + " give its spacing and origin");
    }
    Mesh.requireSolvable(ofUnitCells(shape), settings);
  }

  public static Grid ofUnitCells(int[] shape) {
    return Grid.of(shape, Arrays.stream(shape).mapToDouble(nodes -> 1).toArray());
  }

  /**
   * Returns a grid that holds every cloud. Its numbers have few digits, so that they can be typed.
   */
  public static Grid around(ParticleSurvey survey, int[] shape, Settings settings) {
    requireFittable(shape, settings);
    if (survey.count() == 0) {
      throw new InvalidInputException("there are no particles to fit a grid round");
    }
    return around(survey.low, survey.high, shape, settings);
  }

  private static Grid around(double[] low, double[] high, int[] shape, Settings settings) {
    double[] wanted = new double[shape.length];
    for (int axis = 0; axis < shape.length; axis++) {
      // Half a cell is left over at each end, or what a thin axis can spare.
      double cells = shape[axis] - CloudAxis.width(settings);
      wanted[axis] = (high[axis] - low[axis]) / Math.max(0.5, cells);
    }
    double longest = Arrays.stream(wanted).filter(step -> step > 0).max().orElse(1);
    double shortest = Arrays.stream(wanted).filter(step -> step > 0).min().orElse(1);
    double least =
        longest <= NEARLY_CUBES * shortest ? longest : Math.max(shortest, longest / LONGEST_CELL);
    double[] spacing = new double[shape.length];
    double[] origin = new double[shape.length];
    for (int axis = 0; axis < shape.length; axis++) {
      double centre = low[axis] / 2 + high[axis] / 2;
      double step = Math.max(Math.max(least, wanted[axis]), FINEST * Math.abs(centre));
      BigDecimal rounded = BigDecimal.valueOf(Math.min(step, 1e200)).round(SHORT);
      int digits = SHORT.getPrecision() + rounded.scale() - rounded.precision();
      spacing[axis] = rounded.doubleValue();
      origin[axis] =
          BigDecimal.valueOf(centre - spacing[axis] * (shape[axis] - 1) / 2)
              .setScale(digits, RoundingMode.HALF_EVEN)
              .doubleValue();
    }
    return Grid.of(shape, spacing, origin);
  }

  static Optional<Warning> outliers(ParticleSurvey survey, Mesh mesh) {
    int dimensions = mesh.axes.length;
    double[][] sample = new double[dimensions][];
    Arrays.setAll(sample, survey.sample::along);
    int count = sample[0].length;
    if (count < FEWEST_FOR_OUTLIERS
        || !mesh.settings().boundary().stream().allMatch(Boundary.OPEN::equals)) {
      return Optional.empty();
    }
    for (double tail : TAILS) {
      int left = (int) Math.ceil(tail * count);
      double[] low = Arrays.stream(sample).mapToDouble(along -> along[left]).toArray();
      double[] high = Arrays.stream(sample).mapToDouble(along -> along[count - 1 - left]).toArray();
      for (int axis = 0; axis < dimensions; axis++) {
        double extent = survey.high[axis] - survey.low[axis];
        double step = mesh.grid().spacing(axis);
        double middle = sample[axis][count - 1 - count / 4] - sample[axis][count / 4];
        if (extent > FEW * Math.max(step, high[axis] - low[axis]) && middle < FEW * step) {
          return Optional.of(
              outliers(axis, tail, around(low, high, mesh.grid().shape(), mesh.settings())));
        }
      }
    }
    return Optional.empty();
  }

  private static Warning outliers(int axis, double tail, Grid better) {
    return new Warning(
        Warning.Kind.OUTLIERS,
        String.format(
            Locale.ROOT,
            "a few outliers stretch the grid, so that half of the particles lie within %d cells along %s and their forces are smoothed away;"
                + " to leave out about %.0f%% at each end of an axis, set spacing to %s and set origin to %s and set outside to skip",
            FEW,
            "xyz".charAt(axis),
            100 * tail,
            typed(better.spacing()),
            typed(better.origin())));
  }

  private static String typed(double[] values) {
    return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(","));
  }
}
