package org.freefield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.freefield.testing.Accuracy.DEFAULTS;
import static org.freefield.testing.Accuracy.boundaries;
import static org.freefield.testing.Accuracy.difference;
import static org.freefield.testing.Accuracy.grid;
import static org.freefield.testing.Accuracy.integers;
import static org.freefield.testing.Accuracy.numbers;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.freefield.testing.CloudSum;
import org.freefield.testing.Mixtures;
import org.freefield.testing.Swarm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ParticleSolverTest {
  private static final Settings GRAVITY = DEFAULTS.withScale(Settings.GRAVITY);

  @ParameterizedTest(name = "{0}, {1}")
  @CsvFileSource(resources = "reference-particles.csv")
  void anotherImplementationAgrees(
      Assignment assignment, String shape, String spacing, String expected) {
    Grid grid = Grid.of(integers(shape), numbers(spacing), new double[] {-1, 0, 1});
    double[][] position = new double[3][8];
    for (int axis = 0; axis < 3; axis++) {
      for (int n = 0; n < 8; n++) {
        double share = (n * (37 + 16 * axis) + 11 * axis + 5) % 101 / 101.0;
        position[axis][n] =
            grid.coordinate(axis, 0) + grid.spacing(axis) * (0.5 + (grid.nodes(axis) - 2) * share);
      }
    }
    Swarm swarm =
        new Swarm(position, IntStream.range(0, 8).mapToDouble(n -> n % 3 - 0.4).toArray());

    double[][] results = swarm.solve(grid, DEFAULTS.withAssignment(assignment), 1).results();

    assertThat(
            difference(
                Arrays.stream(results).flatMapToDouble(Arrays::stream).toArray(),
                numbers(expected)))
        .isLessThan(1e-10);
  }

  @Test
  void anyEquationAgreesWithTheSumOverCloudsAndImages() {
    Random random = new Random(14);
    for (int trial = 0; trial < 45; trial++) {
      int dimensions = 2 + trial % 2;
      Grid grid =
          Grid.of(
              random.ints(dimensions, 3, 7).toArray(),
              random.doubles(dimensions, 0.2, 0.6).toArray(),
              random.doubles(dimensions, -9, 9).toArray());
      Settings settings =
          Mixtures.settings(dimensions, Values.CELLS, random)
              .withAssignment(Assignment.values()[trial % 3]);
      Swarm swarm = Swarm.inside(grid, settings, 12, random);

      double[][] results = swarm.solve(grid, settings, 2).results();

      double[][] expected = new CloudSum(grid, settings).results(swarm);
      double[] all = Arrays.stream(results).flatMapToDouble(Arrays::stream).toArray();
      assertThat(difference(all, Arrays.stream(expected).flatMapToDouble(Arrays::stream).toArray()))
          .as("%s on %s", settings, grid)
          .isLessThan(2e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "24 20 17, 0.1 0.1 0.1, open, 0",
    "24 20 17, 0.1 0.15 0.2, open, 0",
    "12 12 12, 0.1 0.1 3, open, 0",
    "16 9 5, 0.1 0.1 0.1, periodic, 0",
    "16 2 1, 0.1 0.1 0.1, periodic, 3",
    "16 9 12, 0.1 0.1 0.1, periodic open periodic, 0",
    "16 9 12, 0.1 0.1 0.1, open open periodic, 2",
    "40 33, 0.1 0.1, open, 0",
    "40 33, 0.1 0.1, periodic open, 0"
  })
  void momentumIsConservedAndNoParticleFeelsItself(
      String shape, String spacing, String boundary, double screening) {
    Grid grid = grid(shape, spacing);
    for (Assignment assignment : Assignment.values()) {
      Settings settings =
          GRAVITY
              .withBoundary(boundaries(boundary))
              .withScreening(screening)
              .withAssignment(assignment);
      Random random = new Random(assignment.ordinal());
      Swarm many = Swarm.inside(grid, settings, 300, random);
      double[][] results = many.solve(grid, settings, 1).results();
      double forces =
          IntStream.range(1, results.length)
              .mapToDouble(axis -> dot(results[axis], many.weight(), true))
              .sum();
      for (int axis = 1; axis < results.length; axis++) {
        assertThat(dot(results[axis], many.weight(), false) / forces).isCloseTo(0, within(1e-12));
      }

      // A cloud's own potential and pull are of the size 1 / h and 1 / h².
      double[][] lone = Swarm.inside(grid, settings, 1, random).solve(grid, settings, 1).results();
      for (int column = 0; column < lone.length; column++) {
        assertThat(lone[column][0] * (column == 0 ? 0.1 : 0.01)).isCloseTo(0, within(1e-12));
      }
    }
  }

  private static double dot(double[] first, double[] second, boolean magnitudes) {
    return IntStream.range(0, first.length)
        .mapToDouble(n -> magnitudes ? Math.abs(first[n] * second[n]) : first[n] * second[n])
        .sum();
  }

  @Test
  void twoParticlesEightCellsApartAttractAsNewtonSays() {
    Random random = new Random(8);
    Grid grid = grid("16 16 16", "1 1 1");
    try (ParticleSolver solver = ParticleSolver.plan(grid, GRAVITY)) {
      for (int trial = 0; trial < 200; trial++) {
        double[] way = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
        double length = Math.sqrt(dot(way, way, false));
        double[][] position = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
          double middle = 7 + random.nextDouble();
          way[axis] /= length;
          position[axis] = new double[] {middle + 4 * way[axis], middle - 4 * way[axis]};
        }
        double[][] gradient = new double[3][2];

        Report report = solver.solve(position, new double[] {1, 3}, new double[2], gradient);

        double[] error =
            IntStream.range(0, 3)
                .mapToDouble(axis -> gradient[axis][0] * 64 / 3 - way[axis])
                .toArray();
        assertThat(Math.sqrt(dot(error, error, false))).isLessThan(2e-3);
        assertThat(report.energy()).isCloseTo(-3.0 / 8, within(1e-4));
        assertThat(report.integral()).isEqualTo(4);
      }
    }
  }

  @Test
  void aChargeIsPulledByItsImageInAGroundedWall() {
    Settings settings =
        DEFAULTS.withScale(Settings.COULOMB).withBoundary(boundaries("open open grounded:open"));
    Swarm charge = new Swarm(new double[][] {{2.2}, {1.9}, {5.5}}, new double[] {1});

    double[][] results = charge.solve(grid("5 5 9", "1 1 1"), settings, 1).results();

    assertThat(results[0][0] * 12).isCloseTo(-1, within(1e-4));
    assertThat(results[3][0] * 144).isCloseTo(1, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource(Assignment.class)
  void theResultDoesNotDependOnThreadsOrEarlierSteps(Assignment assignment) {
    Grid grid = grid("20 12 14", "1 1 1");
    Settings settings =
        GRAVITY.withAssignment(assignment).withBoundary(boundaries("periodic open mirror"));
    Swarm swarm = Swarm.inside(grid, settings, 10_000, new Random(1));
    try (ParticleSolver solver = ParticleSolver.plan(grid, settings, 3)) {
      Swarm.inside(grid, settings, 7, new Random(2)).solve(solver);

      assertThat(swarm.solve(solver).results())
          .isDeepEqualTo(swarm.solve(grid, settings, 1).results());
    }
  }

  @ParameterizedTest
  @CsvSource({"open, CELL", "periodic, CELL", "mirror, CELL", "mirror, NODE"})
  void aDepositKeepsTheWeightUpToTheLimits(String boundary, Centring centring) {
    Grid grid = Grid.of(new int[] {5, 4}, new double[] {0.1, 0.3}, new double[] {0.7, -2});
    for (Assignment assignment : Assignment.values()) {
      Settings settings =
          DEFAULTS
              .withBoundary(boundaries(boundary))
              .withCentring(centring)
              .withAssignment(assignment);
      double[][] position = new double[2][];
      Arrays.setAll(position, axis -> Swarm.limits(grid, settings, axis));
      Field density = Field.sample(grid, anywhere -> 7);

      try (ParticleSolver solver = ParticleSolver.plan(grid, settings)) {
        solver.deposit(position, new double[] {2, 3}, density);
      }

      try (PoissonSolver solver = PoissonSolver.plan(grid, settings.withValues(Values.CELLS))) {
        assertThat(solver.solve(density).report().integral()).isCloseTo(5, within(1e-13));
      }
    }
  }

  @Test
  void particlesOffTheGridAreRefusedOrLeftOut() {
    Grid grid = grid("8 8", "1 1");
    Swarm swarm = new Swarm(new double[][] {{2, 3, 4}, {2, 6.6, 5}}, new double[] {1, 10, 100});
    assertThatThrownBy(() -> swarm.solve(grid, DEFAULTS, 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("particle 1", "y = 6.6", "to 6.5", "set outside to skip");

    Swarm.Solved skipped = swarm.solve(grid, DEFAULTS.withOutside(Outside.SKIP), 1);

    Swarm.Solved others =
        new Swarm(new double[][] {{2, 4}, {2, 5}}, new double[] {1, 100}).solve(grid, DEFAULTS, 1);
    for (int column = 0; column < 3; column++) {
      double[] kept = others.results()[column];
      assertThat(skipped.results()[column]).containsExactly(kept[0], Double.NaN, kept[1]);
    }
    assertThat(skipped.report().integral()).isEqualTo(101);
    assertThat(skipped.report().energy()).isEqualTo(others.report().energy());
    assertThat(skipped.report().particleCount()).isEqualTo(3);
    assertThat(skipped.report().skippedCount()).isEqualTo(1);
    assertThat(skipped.report().warnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.OFF_GRID);
  }

  @Test
  void badArraysAreRefusedByName() {
    double[] two = {3, 4};
    double[][] position = {two, {3, 3}};
    try (ParticleSolver solver =
        ParticleSolver.plan(grid("8 8", "1 1"), DEFAULTS.withOutside(Outside.SKIP))) {
      assertThatThrownBy(() -> new Swarm(new double[][] {two, {3, Double.NaN}}, two).solve(solver))
          .hasMessageContaining("position along y in particle 1 is null or NaN");
      assertThatThrownBy(() -> new Swarm(position, new double[] {1 / 0.0, 1}).solve(solver))
          .hasMessageContaining("weight in particle 0 is infinite");
      assertThatThrownBy(
              () -> solver.solve(position, new double[3], new double[3], new double[2][3]))
          .hasMessageContaining("position needs 2 arrays");
      assertThatThrownBy(() -> solver.solve(position, new double[2], two, new double[2][2]))
          .hasMessageContaining("an array of its own");
    }
    assertThatThrownBy(() -> ParticleSolver.plan(grid("8", "1"), DEFAULTS))
        .hasMessageContaining("2D or 3D");
    assertThatThrownBy(() -> ParticleSolver.plan(grid("8 2", "1 1"), DEFAULTS))
        .hasMessageContaining("too thin along y");
  }
}
