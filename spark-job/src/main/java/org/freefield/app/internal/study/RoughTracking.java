package org.freefield.app.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.PoissonSolver;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.Solution;
import org.freefield.app.internal.example.ExactError;
import org.freefield.app.internal.example.Example;
import org.freefield.app.internal.example.PowerLaw;
import org.freefield.app.internal.study.EstimateTracking.Point;
import org.freefield.engine.internal.Yardstick.Deviation;

/**
 * The estimated errors of φ and of the gradient beside the true ones, over seeded samples of a
 * rough source. Its radius runs from 6 cells to most of the box. One centre in three is on the
 * corner of a cell, where aliases cancel, and the others are anywhere.
 */
public record RoughTracking(
    Family family, int dimensions, List<Point> potential, List<Point> gradient) {
  private static final double FEWEST_CELLS = 6;

  /** Solves this many sources, and calls {@code step} after each. */
  public static RoughTracking measure(Family family, int dimensions, int sources, Runnable step) {
    Random random = new Random(7919L * (family.name().hashCode() + dimensions));
    RoughTracking study =
        new RoughTracking(family, dimensions, new ArrayList<>(), new ArrayList<>());
    for (int n = 0; n < sources; n++) {
      int panels = EstimateTracking.panels(dimensions, random);
      double h = 2.0 / panels;
      double[] origin = new double[dimensions];
      for (int axis = 0; axis < dimensions; axis++) {
        origin[axis] =
            Example.centre(axis) - h * ((panels >> 1) + (n % 3 == 0 ? 0.5 : random.nextDouble()));
      }
      Grid cube =
          Grid.spanning(-1, 1, IntStream.generate(() -> panels).limit(dimensions).toArray());
      study.add(
          family.source(
              dimensions, EstimateTracking.between(FEWEST_CELLS * h, 0.8, random), random),
          Grid.of(cube.shape(), cube.spacing(), origin));
      step.run();
    }
    return study;
  }

  private void add(PowerLaw source, Grid grid) {
    Solution solution;
    try (PoissonSolver solver = PoissonSolver.plan(grid, Settings.defaults().withGradient(true))) {
      solution = solver.solveInPlace(source.sample(grid));
    }
    Report report = solution.report();
    potential.add(
        new Point(ExactError.of(source, solution.potential(), 1), report.estimatedError()));
    double[] slopes = Field.sample(grid, x -> source.slope(Example.squaredRadius(x))).toArray();
    Deviation all = Deviation.NONE;
    for (int axis = 0; axis < dimensions; axis++) {
      int along = axis;
      double[] offsets = Field.sample(grid, x -> x[along] - Example.centre(along)).toArray();
      double[] exact = MathArrays.ebeMultiply(slopes, offsets);
      all = all.with(Deviation.between(solution.gradient().get(axis).toArray(), 0, exact));
    }
    gradient.add(new Point(all.relative(), report.estimatedGradientError().orElseThrow()));
  }
}
