package org.freefield.internal.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.freefield.internal.loops.Loops.DIFFERENCES;
import static org.freefield.internal.loops.Tile.HALF;
import static org.freefield.internal.loops.Tile.LANES;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.freefield.internal.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gives each SIMD loop and its plain twin the same input. The build runs it at every width. */
@ParameterizedClass
@ValueSource(ints = {1, 13, 70})
class LoopTwinsTest {
  private final int rows;
  private final Random random = new Random(7);
  private final double[] first = random.doubles(8000, -1, 1).toArray();
  private final double[] second = random.doubles(8000, -1, 1).toArray();
  private final double[] start = random.doubles(8000, -1, 1).toArray();

  LoopTwinsTest(int rows) {
    this.rows = rows;
  }

  /**
   * Runs a loop on both twins, each writing to its own copy of one array, and compares all of it.
   */
  private void assertTwins(double tolerance, BiConsumer<Loops, double[]> loop) {
    double[] simd = start.clone();
    double[] plain = start.clone();
    loop.accept(Backend.loops(), simd);
    loop.accept(new PlainLoops(), plain);
    assertThat(Backend.loops().name()).startsWith("simd-");
    assertThat(plain).isNotEqualTo(start);
    assertThat(simd).containsExactly(plain, within(tolerance));
  }

  @Test
  void copies() {
    for (int width : new int[] {3, HALF, LANES}) {
      assertTwins(0, (loops, out) -> loops.copy(first, 5000, -37, out, 3, 21, rows, width));
      Rows gapped = Rows.over(first, rows + 2, 41).only(1, rows + 1);
      assertTwins(0, (loops, out) -> loops.gather(gapped, 0, rows + 2, 5, width, out, 9));
    }
    assertTwins(0, (loops, out) -> loops.scatter(first, 2, Rows.over(out, rows, 41), 5));
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 8, 15})
  void transposeTurnsRowsIntoColumns(int width) {
    double[] out = start.clone();
    double[] expected = start.clone();
    Backend.loops().transpose(first, 3, 19, out, 5, 80, rows, width);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < width; column++) {
        expected[5 + 80 * column + row] = first[3 + 19 * row + column];
      }
    }
    assertThat(out).isEqualTo(expected);
  }

  @Test
  void multiply() {
    for (boolean add : new boolean[] {false, true}) {
      assertTwins(
          4e-15,
          (loops, out) -> loops.multiply(first, 1, 23, second, 2, out, 3, 48, rows, 17, add));
    }
  }

  @Test
  void mix() {
    RowMix mix =
        new RowMix(random.ints(2L * rows, 0, 300).toArray(), Arrays.copyOf(second, 4 * rows));
    assertTwins(1e-15, (loops, out) -> loops.mix(mix, first, 3, out, 5));
  }

  @Test
  void weigh() {
    assertTwins(0, (loops, out) -> loops.weigh(first, second, start, rows, out));
  }

  @Test
  void mirror() {
    assertTwins(0, (loops, out) -> loops.mirror(first, 2, 150, rows, out, start.clone()));
    assertTwins(0, (loops, out) -> loops.mirror(first, 2, 150, rows, start.clone(), out));
  }

  @Test
  void convolve() {
    assertTwins(
        2e-15,
        (loops, out) -> {
          loops.convolve(first, rows, second, 7, out, false);
          loops.convolve(second, rows, first, 7, out, true);
          for (int at = Tile.at(0); at < Tile.at(rows); at += HALF) {
            Arrays.fill(out, at + DIFFERENCES, at + HALF, 0);
          }
        });
  }

  @Test
  void addDifferences() {
    assertTwins(
        2e-15,
        (loops, out) -> loops.addDifferences(Rows.over(first, rows, 101), 3, second, 11, out));
  }

  @Test
  void divide() {
    double[] symbol = Arrays.stream(second).map(value -> value - 2).toArray();
    symbol[1] = Double.NEGATIVE_INFINITY;
    assertTwins(
        0,
        (loops, out) ->
            loops.divide(first, 3, out, symbol, symbol, 1, rows + 1, new double[LANES]));
    assertTwins(
        0, (loops, out) -> loops.divide(first, 3, start.clone(), symbol, symbol, 0, rows, out));
  }

  @Test
  void dot() {
    assertTwins(2e-15, (loops, out) -> loops.dot(first, second, rows, out));
  }

  @Test
  void survey() {
    assertTwins(
        2e-15,
        (loops, out) -> {
          double[] sums = new double[LANES];
          out[100] = loops.survey(first, 3, rows, out, sums);
          out[101] = Arrays.stream(sums).sum();
        });
    first[rows / 2] = Double.NaN;
    assertThat(Backend.loops().survey(first, 0, rows, start, new double[LANES])).isNaN();
  }

  @Test
  void widen() {
    assertTwins(
        0,
        (loops, out) -> {
          out[0] = 9;
          out[1] = -9;
          loops.widen(out, first, 3, rows);
        });
  }
}
