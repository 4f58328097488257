package org.freefield.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.freefield.Boundary;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.Order;
import org.freefield.PoissonSolver;
import org.freefield.Precision;
import org.freefield.Settings;
import org.freefield.Solution;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.Task;
import org.freefield.io.internal.field.FieldSource.Access;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What the shuffles of single precision add to the error, before the result is stored as floats.
 */
class SinglePrecisionTest extends SparkTestBase {
  /** A sixth of what storing a float adds. */
  private static final double BOUND = 1e-8;

  private static final Settings OPEN = Settings.defaults().withGradient(true);

  private enum Source {
    SMOOTH,
    NOISE,
    ZERO_MEAN,
    POINT,
    /** Short waves along x, whose potential is far smaller than that of their rounding might be. */
    WAVES;

    double[] on(Grid grid, double size) {
      Random random = new Random(1);
      double[] values = new double[(int) grid.nodeCount()];
      int plane = values.length / grid.nodes(0);
      Arrays.setAll(
          values,
          node ->
              size
                  * switch (this) {
                    case SMOOTH -> bell(grid, node);
                    case NOISE -> random.nextDouble();
                    case ZERO_MEAN -> random.nextDouble(-1, 1);
                    case POINT -> node == values.length * 3 / 7 ? 1 : 0;
                    case WAVES -> Math.cos(1.5 * Math.floorDiv(node, plane)) * bell(grid, node);
                  });
      return values;
    }

    private static double bell(Grid grid, int node) {
      double square = 0;
      int rest = node;
      for (int axis = grid.dimensions() - 1; axis >= 0; axis--) {
        square += Math.pow((2.0 * (rest % grid.nodes(axis)) + 1) / grid.nodes(axis) - 1, 2);
        rest /= grid.nodes(axis);
      }
      return Math.exp(-30 * square);
    }
  }

  static Stream<Arguments> cases() {
    int[] box = {48, 37, 42};
    Grid cubes = Grid.of(box, new double[] {1, 1, 1});
    return Stream.of(
        Arguments.of(cubes, OPEN, 1e-40),
        Arguments.of(cubes, OPEN.withBoundary(Boundary.PERIODIC), 1e40),
        Arguments.of(Grid.of(box, new double[] {1, 4, 4}), OPEN.withOrder(Order.SIXTH), 1),
        Arguments.of(Grid.of(box, new double[] {1, 1000, 1000}), OPEN, 1),
        Arguments.of(
            Grid.of(new int[] {600, 610}, new double[] {1, 1}), OPEN.withOrder(Order.SIXTH), 1),
        Arguments.of(Grid.of(new int[] {200, 210}, new double[] {1, 1000}), OPEN, 1));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theShufflesErrFarLessThanAFloat(Grid grid, Settings settings, double size)
      throws IOException {
    Settings single = settings.withPrecision(Precision.SINGLE);
    try (PoissonSolver library = PoissonSolver.plan(grid, settings, 1)) {
      for (Source kind : Source.values()) {
        MemorySource source =
            new MemorySource(grid.shape(), kind.on(grid, size), Access.RANDOM, false);
        MemoryOutput output = outputFor(source, single);
        Task task = new Task(source, grid, single, output, null, Progress.NONE);

        double[][] columns = output.take(engine(0).solve(task).parts());

        Solution truth = library.solve(Field.of(grid, source.values()));
        assertThat(error(columns, 0, List.of(truth.potential())))
            .as("φ of %s", kind)
            .isBetween(1e-12, BOUND);
        assertThat(error(columns, 1, truth.gradient()))
            .as("∇φ of %s", kind)
            .isBetween(1e-12, BOUND);
      }
    }
  }

  /** Returns the largest error of some columns over the largest of their true values. */
  private static double error(double[][] columns, int first, List<Field> truth) {
    double error = 0;
    double peak = 0;
    for (int n = 0; n < truth.size(); n++) {
      double[] expected = truth.get(n).toArray();
      for (int node = 0; node < expected.length; node++) {
        error = Math.max(error, Math.abs(columns[first + n][node] - expected[node]));
        peak = Math.max(peak, Math.abs(expected[node]));
      }
    }
    return error / peak;
  }
}
