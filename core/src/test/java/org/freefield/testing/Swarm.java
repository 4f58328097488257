package org.freefield.testing;

import java.util.Arrays;
import java.util.Random;
import org.freefield.Boundary;
import org.freefield.Centring;
import org.freefield.Grid;
import org.freefield.ParticleSolver;
import org.freefield.Report;
import org.freefield.Settings;

/** Particles for tests. */
public record Swarm(double[][] position, double[] weight) {
  /** Holds φ and then its derivatives. */
  public record Solved(double[][] results, Report report) {}

  /** Returns particles anywhere that the grid holds them, and periods away. */
  public static Swarm inside(Grid grid, Settings settings, int count, Random random) {
    double[][] position = new double[grid.dimensions()][];
    for (int axis = 0; axis < position.length; axis++) {
      double[] limits = limits(grid, settings, axis);
      position[axis] = random.doubles(count, limits[0], limits[1]).toArray();
    }
    return new Swarm(position, random.doubles(count, -0.5, 1.5).toArray());
  }

  /** Returns the least and the greatest position along an axis. */
  public static double[] limits(Grid grid, Settings settings, int axis) {
    Boundary boundary = settings.boundary().get(axis % settings.boundary().size());
    return new double[] {
      grid.coordinate(axis, 0) + grid.spacing(axis) * inset(boundary.low(), settings),
      grid.coordinate(axis, grid.nodes(axis) - 1)
          - grid.spacing(axis) * inset(boundary.high(), settings)
    };
  }

  private static double inset(Boundary.End end, Settings settings) {
    return switch (end) {
      case OPEN -> new double[] {-0.5, 0, 0.5}[settings.assignment().ordinal()];
      case PERIODIC -> -40;
      default -> settings.centring() == Centring.NODE ? 0 : -0.5;
    };
  }

  public Solved solve(Grid grid, Settings settings, int threads) {
    try (ParticleSolver solver = ParticleSolver.plan(grid, settings, threads)) {
      return solve(solver);
    }
  }

  public Solved solve(ParticleSolver solver) {
    double[][] results = new double[position.length + 1][weight.length];
    return new Solved(
        results,
        solver.solve(position, weight, results[0], Arrays.copyOfRange(results, 1, results.length)));
  }
}
