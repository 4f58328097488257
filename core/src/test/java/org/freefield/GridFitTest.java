package org.freefield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.freefield.testing.Accuracy.DEFAULTS;
import static org.freefield.testing.Accuracy.numbers;

import java.util.Arrays;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.freefield.testing.Swarm;
import org.junit.jupiter.api.Test;

class GridFitTest {
  private static final int[] SHAPE = {32, 32, 32};

  @Test
  void aFittedGridHoldsEveryCloudWithLittleToSpare() {
    Random random = new Random(3);
    for (int trial = 0; trial < 300; trial++) {
      Settings settings = DEFAULTS.withAssignment(Assignment.values()[trial % 3]);
      int[] shape = random.ints(2 + trial % 2, 3, 40).toArray();
      double unit = Math.pow(10, random.nextInt(-12, 20));
      double[][] position = new double[shape.length][];
      int count = random.nextInt(1, 5);
      for (int axis = 0; axis < shape.length; axis++) {
        double offset = random.nextBoolean() ? 0 : unit * Math.pow(10, random.nextInt(8));
        double extent = random.nextInt(6) == 0 ? 0 : unit * Math.pow(10, random.nextDouble(-2, 2));
        position[axis] = random.doubles(count).map(share -> offset + share * extent).toArray();
      }

      Grid grid = ParticleSolver.fit(shape, settings, position);

      double tightest = Double.POSITIVE_INFINITY;
      for (int axis = 0; axis < shape.length; axis++) {
        double[] limits = Swarm.limits(grid, settings, axis);
        double[] sorted = Arrays.stream(position[axis]).sorted().toArray();
        assertThat(limits[0]).isLessThan(sorted[0]);
        assertThat(limits[1]).isGreaterThan(sorted[count - 1]);
        if (sorted[0] < sorted[count - 1]) {
          tightest =
              Math.min(
                  tightest,
                  (limits[1] - limits[0] - sorted[count - 1] + sorted[0]) / grid.spacing(axis));
        }
      }
      assertThat(tightest < 1.5 || Double.isInfinite(tightest))
          .as("%s cells spare", tightest)
          .isTrue();
    }
  }

  @Test
  void aBallGetsCubesAndABunchLongCells() {
    double[][] position = ball(500).position();
    assertThat(Arrays.stream(ParticleSolver.fit(SHAPE, DEFAULTS, position).spacing()).distinct())
        .hasSize(1);

    Arrays.setAll(position[2], n -> 100 * position[2][n]);
    Grid grid = ParticleSolver.fit(SHAPE, DEFAULTS, position);
    assertThat(grid.spacing(2) / grid.spacing(0)).isBetween(70.0, 140.0);
  }

  @Test
  void theWarningOnOutliersGivesAGridThatCuresIt() {
    Swarm swarm = ball(20_000);
    assertThat(
            swarm
                .solve(ParticleSolver.fit(SHAPE, DEFAULTS, swarm.position()), DEFAULTS, 1)
                .report()
                .warnings())
        .isEmpty();
    swarm.position()[0][5] = 1e6;
    swarm.position()[2][77] = -300;

    Report report =
        swarm.solve(ParticleSolver.fit(SHAPE, DEFAULTS, swarm.position()), DEFAULTS, 1).report();

    assertThat(report.warnings()).extracting(Warning::kind).containsExactly(Warning.Kind.OUTLIERS);
    Matcher advice =
        Pattern.compile("spacing to (\\S+) .*origin to (\\S+)")
            .matcher(report.warnings().get(0).message());
    assertThat(advice.find()).isTrue();
    Grid better =
        Grid.of(
            SHAPE,
            numbers(advice.group(1).replace(',', ' ')),
            numbers(advice.group(2).replace(',', ' ')));
    Report cured = swarm.solve(better, DEFAULTS.withOutside(Outside.SKIP), 1).report();
    assertThat(cured.warnings()).extracting(Warning::kind).containsExactly(Warning.Kind.OFF_GRID);
    assertThat(cured.skippedCount()).isBetween(2L, 1400L);
    assertThat(better.spacing(0)).isLessThan(0.2);
  }

  @Test
  void whatCannotBeFittedIsRefused() {
    assertThatThrownBy(() -> ParticleSolver.fit(SHAPE, DEFAULTS, new double[3][0]))
        .hasMessageContaining("no particles");
    assertThatThrownBy(
            () ->
                ParticleSolver.fit(
                    SHAPE, DEFAULTS.withBoundary(Boundary.PERIODIC), new double[3][1]))
        .hasMessageContaining("give its spacing and origin");
  }

  private static Swarm ball(int count) {
    Random random = new Random(count);
    double[][] position = new double[3][];
    Arrays.setAll(
        position, axis -> random.doubles(count).map(any -> random.nextGaussian()).toArray());
    return new Swarm(position, random.doubles(count).toArray());
  }
}
