package org.freefield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.freefield.testing.Accuracy.DEFAULTS;
import static org.freefield.testing.Accuracy.cropped;
import static org.freefield.testing.Accuracy.cube;
import static org.freefield.testing.Accuracy.difference;
import static org.freefield.testing.Accuracy.grid;
import static org.freefield.testing.Accuracy.noise;
import static org.freefield.testing.Accuracy.numbers;
import static org.freefield.testing.Accuracy.potential;
import static org.freefield.testing.Accuracy.solve;
import static org.freefield.testing.Accuracy.times;
import static org.freefield.testing.Accuracy.widened;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.freefield.testing.Ellipsoid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each component is measured against its own greatest value, at every node, faces included. */
class GradientTest {
  private static final Settings GRADIENT = DEFAULTS.withGradient(true);

  @ParameterizedTest
  @CsvSource({
    "64, 1 1 1, SPECTRAL, AUTO, 3e-15",
    "48, 1 1 1, SPECTRAL, NONE, 2e-11",
    "48, 1 1 1000, SPECTRAL, AUTO, 2e-12",
    "48, 100 1 100, SPECTRAL, AUTO, 5e-13",
    "48, 100 10 1, SPECTRAL, NONE, 3e-11",
    "48, 1 1 1, SIXTH, AUTO, 1e-10",
    "48, 1 1 1, SIXTH, NONE, 7e-9",
    "48, 1 1 1, FOURTH, AUTO, 5e-9",
    "48, 1 1 1, FOURTH, NONE, 2e-7",
    "64, 1 1, SPECTRAL, AUTO, 3e-15",
    "67, 1 1, SPECTRAL, NONE, 4e-13",
    "64, 1000 1, SPECTRAL, AUTO, 3e-12",
    "64, 1 100, SPECTRAL, NONE, 5e-12",
    "64, 1 2, SIXTH, NONE, 1e-8",
    "64, 2 1, FOURTH, AUTO, 6e-8"
  })
  void gaussians(int panels, String factors, Order order, Padding padding, double bound) {
    Ellipsoid source = Ellipsoid.stretched(panels, numbers(factors));
    Settings settings = GRADIENT.withOrder(order).withPadding(padding).withScale(-3);
    Solution solution = solve(source.density(), settings);
    assertThat(solution.gradient()).hasSize(source.grid().dimensions());
    for (int axis = 0; axis < source.grid().dimensions(); axis++) {
      double[] exact = times(-3, source.derivative(axis));
      assertThat(difference(solution.gradient().get(axis).toArray(), exact))
          .as("gradient %d %s %s %s axis %d", panels, factors, order, padding, axis)
          .isLessThan(bound);
    }
  }

  @ParameterizedTest
  @CsvSource({"32, 1 1 1, 1.6e-2", "64, 1 1 1, 1.1e-3", "256, 1 1, 3.2e-6", "64, 1 10, 4.2e-4"})
  void differencesAreOfFourthOrderAndSaySo(int panels, String factors, double bound) {
    Ellipsoid source = Ellipsoid.stretched(panels, numbers(factors));
    Solution solution = solve(source.density(), GRADIENT.withDerivative(Derivative.DIFFERENCES));
    double error = difference(solution.gradient().get(0).toArray(), source.derivative(0));
    assertThat(error).isLessThan(bound);
    assertThat(solution.report().estimatedGradientError().orElseThrow() / error)
        .isBetween(0.1, 10.0);
  }

  /** Here φ = ln cosh(20x) / 40 plus a constant. */
  @ParameterizedTest
  @EnumSource
  void aLine(Padding padding) {
    Grid grid = cube(1, 331);
    Field source = Field.sample(grid, x -> 10 / Math.pow(Math.cosh(20 * x[0]), 2));
    double[] exact = Field.sample(grid, x -> Math.tanh(20 * x[0]) / 2).toArray();
    Field slope = solve(source, GRADIENT.withPadding(padding)).gradient().get(0);
    assertThat(difference(slope.toArray(), exact)).as("gradient line").isLessThan(6e-15);
  }

  @ParameterizedTest
  @CsvSource({"30, 0.1, 4e-4", "20 31, 0.1 0.3, 1e-3", "9 12 10, 0.1 0.2 0.3, 4e-3"})
  void aSourceThatFillsItsBox(String shape, String spacing, double bound) {
    Grid grid = grid(shape, spacing);
    Field source = Field.sample(grid, x -> 1 + x[0]);
    Solution padded = solve(source, GRADIENT);
    Solution wide = solve(widened(source, 30), GRADIENT);
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      double[] expected = cropped(wide.gradient().get(axis), grid);
      assertThat(difference(padded.gradient().get(axis).toArray(), expected))
          .as("gradient filled %s", shape)
          .isLessThan(bound);
    }
  }

  @ParameterizedTest
  @CsvSource({"30, 0.1", "20 31, 0.1 0.3", "9 12 10, 0.1 0.2 0.3"})
  void askingForItLeavesThePotentialAlone(String shape, String spacing) {
    Field source = noise(grid(shape, spacing), 1);
    assertThat(potential(source, GRADIENT)).isEqualTo(potential(source, DEFAULTS));
  }

  @ParameterizedTest
  @CsvSource({"30, 0.1", "20 31, 0.1 0.3", "9 12 10, 0.1 0.2 0.3"})
  void itGoesIntoTheCallersFieldsWhateverTheyHeld(String shape, String spacing) {
    Grid grid = grid(shape, spacing);
    List<Field> mine =
        Stream.generate(() -> Field.sample(grid, x -> Double.NaN))
            .limit(grid.dimensions())
            .toList();
    Field source = noise(grid, 1);
    List<Field> expected = solve(source, GRADIENT).gradient();
    try (PoissonSolver solver = PoissonSolver.plan(grid, GRADIENT)) {
      assertThat(solver.solveInto(source, source, mine).gradient()).isEqualTo(mine);
    }
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      assertThat(mine.get(axis).toArray()).isEqualTo(expected.get(axis).toArray());
    }
  }

  @Test
  void fieldsThatCannotHoldItAreRefused() {
    Grid grid = cube(2, 8);
    Field source = noise(grid, 1);
    Field potential = Field.zeros(grid);
    Field spare = Field.zeros(grid);
    Map<List<Field>, String> causes =
        Map.of(
            List.of(spare), "2 fields of the gradient, but 1",
            List.of(spare, spare), "a field of its own",
            List.of(spare, source), "a field of its own",
            List.of(potential, spare), "a field of its own",
            List.of(spare, Field.zeros(cube(2, 9))), "differs in shape");
    try (PoissonSolver solver = PoissonSolver.plan(grid, GRADIENT)) {
      causes.forEach(
          (fields, cause) ->
              assertThatThrownBy(() -> solver.solveInto(source, potential, fields))
                  .isInstanceOf(InvalidInputException.class)
                  .hasMessageContaining(cause));
    }
  }

  @Test
  void inSinglePrecisionTheEstimatesCoverTheRoundingToFloats() {
    Ellipsoid source = Ellipsoid.stretched(64, 1, 1);
    Solution solution = solve(source.density(), GRADIENT.withPrecision(Precision.SINGLE));
    assertThat(
            solution.report().estimatedError()
                / difference(asFloats(solution.potential()), source.potential()))
        .isBetween(1.0, 5.0);
    assertThat(
            solution.report().estimatedGradientError().orElseThrow()
                / difference(asFloats(solution.gradient().get(0)), source.derivative(0)))
        .isBetween(1.0, 5.0);
  }

  private static double[] asFloats(Field field) {
    return Arrays.stream(field.toArray()).map(value -> (float) value).toArray();
  }
}
