package org.freefield.app.internal.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.ParticleSolver;
import org.freefield.PoissonSolver;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.app.internal.example.Bump;
import org.freefield.app.internal.example.ExactError;
import org.freefield.app.internal.example.Example;
import org.freefield.app.internal.example.Gaussian;
import org.freefield.internal.particles.GridFit;

/** Times whole solves through the public API, from ρ to φ, and checks the last one. */
public final class SolveBenchmark {
  /** Solves go untimed for this long after the first, so that the compiler can finish. */
  private static final double WARM_UP_SECONDS = 3;

  private SolveBenchmark() {}

  /**
   * What one run measured.
   *
   * @param setupSeconds making the solver, and the planning that its first solve does
   * @param firstSolveSeconds the rest of the first solve, in a cold JVM
   * @param solveSeconds the least time of the warm solves
   * @param stageSeconds the stages of that solve
   * @param allocatedBytes what all threads allocated during that solve
   */
  public record Result(
      double setupSeconds,
      double firstSolveSeconds,
      double solveSeconds,
      double maxRelativeError,
      String backend,
      Map<String, Double> stageSeconds,
      long allocatedBytes) {}

  /**
   * Solves the paper's bump on these panel counts; or, if {@code filled}, a Gaussian on as many
   * nodes. That is non-zero at every node, so the solver can skip nothing.
   */
  public static Result run(
      int[] panels, boolean filled, Settings settings, int threads, int repeats) {
    Grid grid = Grid.spanning(-1, 1, Arrays.stream(panels).map(m -> filled ? m - 1 : m).toArray());
    Example example = filled ? new Gaussian(panels.length) : new Bump(panels.length, 9);
    Field source = example.sample(grid);
    Field potential = Field.zeros(grid);
    List<Field> gradient =
        Stream.generate(() -> Field.zeros(grid))
            .limit(settings.gradient() ? panels.length : 0)
            .toList();
    long start = System.nanoTime();
    try (PoissonSolver solver = PoissonSolver.plan(grid, settings, threads)) {
      return time(
          start,
          repeats,
          () -> solver.solveInto(source, potential, gradient).report(),
          () ->
              ExactError.isKnownUnder(settings)
                  ? ExactError.of(example, potential, settings.scale())
                  : Double.NaN);
    }
  }

  /** Steps particles that fill a grid of these node counts evenly, in random order. */
  public static Result ofParticles(
      int[] shape, int count, Settings settings, int threads, int repeats) {
    Random random = new Random(count);
    double[][] position =
        Arrays.stream(shape)
            .mapToObj(nodes -> random.doubles(count).map(u -> 0.5 + u * (nodes - 2)).toArray())
            .toArray(double[][]::new);
    double[] weight = random.doubles(count).toArray();
    double[] potential = new double[count];
    double[][] gradient = new double[shape.length][count];
    long start = System.nanoTime();
    try (ParticleSolver solver =
        ParticleSolver.plan(GridFit.ofUnitCells(shape), settings, threads)) {
      return time(
          start,
          repeats,
          () -> solver.solve(position, weight, potential, gradient),
          () -> Double.NaN);
    }
  }

  private static Result time(
      long start, int repeats, Supplier<Report> solve, DoubleSupplier error) {
    double setup = secondsSince(start);
    Report report = solve.get();
    setup += report.seconds().getOrDefault("plan", 0.0);
    double first = secondsSince(start) - setup;
    while (secondsSince(start) < setup + first + WARM_UP_SECONDS) {
      report = solve.get();
    }
    double best = Double.POSITIVE_INFINITY;
    long allocated = 0;
    for (int repeat = 0; repeat < repeats; repeat++) {
      long before = allocatedBytes();
      long began = System.nanoTime();
      Report latest = solve.get();
      double seconds = secondsSince(began);
      if (seconds < best) {
        best = seconds;
        report = latest;
        allocated = allocatedBytes() - before;
      }
    }
    return new Result(
        setup, first, best, error.getAsDouble(), report.backend(), report.seconds(), allocated);
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private static long allocatedBytes() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
        .filter(bytes -> bytes > 0)
        .sum();
  }
}
