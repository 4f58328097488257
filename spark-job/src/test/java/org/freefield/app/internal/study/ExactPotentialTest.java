package org.freefield.app.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.freefield.app.internal.study.Errors.error;
import static org.freefield.testing.Accuracy.DEFAULTS;
import static org.freefield.testing.Accuracy.cube;
import static org.freefield.testing.Accuracy.difference;
import static org.freefield.testing.Accuracy.grid;
import static org.freefield.testing.Accuracy.integers;
import static org.freefield.testing.Accuracy.numbers;
import static org.freefield.testing.Accuracy.potential;
import static org.freefield.testing.Accuracy.solve;
import static org.freefield.testing.Accuracy.times;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.Solution;
import org.freefield.app.internal.example.Bump;
import org.freefield.app.internal.example.Example;
import org.freefield.app.internal.example.Gaussian;
import org.freefield.testing.Ellipsoid;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Default settings against closed forms and quadratures. */
class ExactPotentialTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aGaussianIsSolvedToRounding(int dimensions) {
    assertThat(error(new Gaussian(dimensions), cube(dimensions, 64), DEFAULTS))
        .as("gaussian %d", dimensions)
        .isLessThan(5e-15);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theQuadratureIsTheClosedFormOnARoundGaussian(int dimensions) {
    Ellipsoid round = Ellipsoid.stretched(12, numbers("1 ".repeat(dimensions)));
    int nodes = (int) round.grid().nodeCount();
    double[] closed = Example.atNodes(round.grid(), 0, nodes, new Gaussian(dimensions)::potential);
    assertThat(difference(round.potential(), closed)).as("quadrature").isLessThan(3e-15);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 1 10",
        "1 10 1",
        "10 1 1",
        "1 1 100",
        "1 100 1",
        "100 1 1",
        "1 1 1000",
        "1 1000 1",
        "1000 1 1",
        "1 100 100",
        "100 1 100",
        "100 100 1",
        "1 10 100",
        "1 100 10",
        "10 1 100",
        "10 100 1",
        "100 1 10",
        "100 10 1",
        "1 1 1e12",
        "1e12 1e12 1",
        "1e-6 1e6 1",
        "1 10",
        "10 1",
        "1 100",
        "100 1",
        "1 1000",
        "1000 1",
        "1 1e6",
        "1e15 1"
      })
  void stretchedCellsCostNothing(String factors) {
    Ellipsoid source = Ellipsoid.stretched(48, numbers(factors));
    Solution solution = solve(source.density(), DEFAULTS);
    assertThat(difference(solution.potential().toArray(), source.potential()))
        .as("stretched %s", factors)
        .isLessThan(1e-14);
    assertThat(solution.report().warnings()).isEmpty();
    assertThat(solution.report().estimatedError()).isLessThan(2e-14);
  }

  /** Unlike a stretched source, these have cells of one shape and a box of another. */
  @ParameterizedTest
  @CsvSource({
    "45 45 360, 1 1 1, 2.5 2.5 20, 22 22 180",
    "140 100 45, 1 1 1, 8 5 2.5, 70 50 22",
    "45 200 45, 1 0.01 1, 2.5 0.03 2.5, 22 0.3 22",
    "45 10000, 1 1, 2.5 500, 22 5000",
    "10000 45, 1 1, 2.5 2.5, 22 22",
    "3000 45, 1 1000, 2.5 2500, 2970 22000",
    "80 80 80, 1 1 1, 2.5 2.5 2.5, 22 57 22"
  })
  void longFlatAndMostlyEmptyBoxesCostNothing(
      String shape, String spacing, String sigma, String centre) {
    Ellipsoid source = new Ellipsoid(grid(shape, spacing), numbers(sigma), numbers(centre));
    assertThat(difference(potential(source.density(), DEFAULTS), source.potential()))
        .as("long %s", shape)
        .isLessThan(6e-15);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 30, 40, 50})
  void bumpsAreNoWorseThanWithThePapersMethod(int panels) {
    for (int power = 1; power <= 9; power += 2) {
      Example bump = new Bump(3, power);
      Grid grid = cube(3, panels);
      assertThat(error(bump, grid, DEFAULTS) / error(bump, grid, Settings.paper()))
          .as("bump ratio %d p%d", panels, power)
          .isLessThan(1.05);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {60, 80, 100, 160, 200})
  void bumpsAreNoWorseThanWithThePapersMethodOnFineGrids(int panels) {
    bumpsAreNoWorseThanWithThePapersMethod(panels);
  }

  @ParameterizedTest
  @CsvSource({"999999, 3e-15", "1000002, 3e-15", "1024 1024, 4e-15"})
  void roundingStaysSmall(String panels, double bound) {
    Grid grid = Grid.spanning(-1, 1, integers(panels));
    assertThat(error(new Bump(grid.dimensions(), 9), grid, DEFAULTS))
        .as("rounding %s", panels)
        .isLessThan(bound);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"4096 4096, 2e-14", "512 512 512, 3e-15"})
  void roundingStaysSmallOnLargeGrids(String panels, double bound) {
    roundingStaysSmall(panels, bound);
  }

  /** A size whose padding, transform or fold went wrong would stand out from the trend. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theErrorFollowsOneTrendOverEverySize(int dimensions) {
    for (int panels = 40; panels <= 140; panels++) {
      Grid grid = cube(dimensions, panels);
      double nyquist = Math.PI * panels / 2 * 0.1;
      assertThat(
              error(new Gaussian(dimensions), grid, DEFAULTS)
                  / (5e-15 + 4e-4 * Math.exp(-nyquist * nyquist / 2)))
          .as("trend gaussian %d, %d panels", dimensions, panels)
          .isLessThan(1);
      assertThat(error(new Bump(dimensions, 9), grid, DEFAULTS) * Math.pow(panels / 40.0, 10))
          .as("trend bump %d, %d panels", dimensions, panels)
          .isBetween(dimensions == 1 ? 1e-9 : 4e-9, 2e-8);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aNeutralSourceIsAsAccurate(int dimensions) {
    Grid grid = cube(dimensions, 64);
    double[] sigma = numbers("0.08 ".repeat(dimensions));
    Ellipsoid plus = new Ellipsoid(grid, sigma, new double[] {0.13, 0.05, -0.1});
    Ellipsoid minus = new Ellipsoid(grid, sigma, new double[] {-0.07, 0, 0.02});
    Field dipole = Field.of(grid, minus(plus.density().toArray(), minus.density().toArray()));
    Solution solution = solve(dipole, DEFAULTS);
    assertThat(
            difference(solution.potential().toArray(), minus(plus.potential(), minus.potential())))
        .as("dipole")
        .isLessThan(4e-15);
    assertThat(Math.abs(solution.report().integral())).as("dipole integral").isLessThan(1e-15);
    assertThat(solution.report().warnings()).isEmpty();
  }

  @Test
  void aNeutralLineIsFlatOnBothSides() {
    Grid grid = cube(1, 100);
    Field dipole = Field.sample(grid, x -> -200 * x[0] * Math.exp(-100 * x[0] * x[0]));
    double[] phi = potential(dipole, DEFAULTS);
    double step = Math.sqrt(Math.PI) / 20;
    assertThat(
            difference(
                new double[] {phi[0], phi[10], phi[90], phi[100]},
                times(step, numbers("-1 -1 1 1"))))
        .as("dipole line")
        .isLessThan(1e-14);
  }

  /** The energies are ½ of the potential at the centre of a Gaussian that is √2 times as wide. */
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 1", "2, -2.5", "3, -12.566370614359172", "1, 1e11"})
  void theIntegralLacksTheScaleAndTheEnergyHasIt(int dimensions, double scale) {
    Gaussian source = new Gaussian(dimensions);
    Grid grid = cube(dimensions, 56);
    Solution solution = solve(source.sample(grid), DEFAULTS.withScale(scale));
    double[] exact = Example.atNodes(grid, 0, (int) grid.nodeCount(), source::potential);
    double[] phi = solution.potential().toArray();
    double energy = scale / 2 * new Gaussian(dimensions, 0.1 * Math.sqrt(2)).potential(0);
    Report report = solution.report();
    assertThat(difference(phi, times(scale, exact))).as("scale").isLessThan(5e-15);
    assertThat(Math.abs(report.integral() - 1)).as("integral").isLessThan(2e-15);
    assertThat(Math.abs(report.energy() / energy - 1)).as("energy").isLessThan(1e-14);
    assertThat(report.min()).isEqualTo(Arrays.stream(phi).min().orElseThrow());
    assertThat(report.max()).isEqualTo(Arrays.stream(phi).max().orElseThrow());
  }

  private static double[] minus(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(node -> a[node] - b[node]).toArray();
  }
}
