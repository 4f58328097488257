package org.freefield.internal.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.freefield.internal.loops.Tile.HALF;
import static org.freefield.internal.loops.Tile.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.freefield.internal.CompensatedSum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds both backends' transforms against the sums that define them, and against each other. */
class TransformsTest {
  private static final List<Loops> BACKENDS = List.of(Backend.loops(), new PlainLoops());

  /** The greatest error over the values' RMS of 1. JTransforms' Bluestein path is the worst. */
  private static final double ROUNDING = 8e-15;

  static IntStream lengths() {
    return IntStream.concat(
        IntStream.rangeClosed(2, 36), IntStream.of(49, 50, 97, 98, 125, 144, 210, 245, 256, 280));
  }

  @ParameterizedTest
  @MethodSource("lengths")
  void fourierIsItsSum(int length) {
    double[] in = randomTile(length);
    double[] expected = Tile.allocate(length);
    for (int k = 0; k < length; k++) {
      for (int lane = 0; lane < HALF; lane++) {
        int turn = k;
        int real = lane;
        IntToDoubleFunction cos = j -> Math.cos(2 * Math.PI * (j * turn % length) / length);
        IntToDoubleFunction sin = j -> Math.sin(2 * Math.PI * (j * turn % length) / length);
        expected[Tile.at(k) + lane] =
            sum(
                0,
                length,
                j ->
                    in[Tile.at(j) + real] * cos.applyAsDouble(j)
                        + in[Tile.at(j) + real + HALF] * sin.applyAsDouble(j));
        expected[Tile.at(k) + lane + HALF] =
            sum(
                0,
                length,
                j ->
                    in[Tile.at(j) + real + HALF] * cos.applyAsDouble(j)
                        - in[Tile.at(j) + real] * sin.applyAsDouble(j));
      }
    }
    for (Loops loops : BACKENDS) {
      assertThat(distance(apply(loops.fourier(length), in), expected, length))
          .as(loops.name())
          .isLessThan(ROUNDING * Math.sqrt(length));
    }
  }

  @ParameterizedTest
  @MethodSource("lengths")
  void sineIsItsSumAndLeavesTheEnds(int panels) {
    double[] in = randomTile(panels);
    double[] expected = in.clone();
    for (int at = LANES; at < panels * LANES; at++) {
      int k = at / LANES;
      int lane = at % LANES;
      expected[Tile.at(k) + lane] =
          Math.sqrt(2.0 / panels)
              * sum(
                  1,
                  panels,
                  j -> in[Tile.at(j) + lane] * Math.sin(Math.PI * (j * k % (2 * panels)) / panels));
    }
    for (Loops loops : BACKENDS) {
      double[] kept = in.clone();
      double[] out = new double[in.length];
      loops.sine(panels).apply(kept, out);
      assertThat(distance(out, expected, panels + 1)).as(loops.name()).isLessThan(ROUNDING);
      assertThat(distance(kept, in, panels + 1)).as("the input").isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("lengths")
  void cosineIsItsSum(int panels) {
    double[] in = randomTile(panels);
    double[] expected = in.clone();
    for (int at = 0; at < (panels + 1) * LANES; at++) {
      int k = at / LANES;
      int lane = at % LANES;
      expected[Tile.at(k) + lane] =
          Math.sqrt(2.0 / panels)
              * sum(
                  0,
                  panels + 1,
                  j ->
                      (j % panels == 0 ? 0.5 : 1)
                          * in[Tile.at(j) + lane]
                          * Math.cos(Math.PI * (j * k % (2 * panels)) / panels));
    }
    for (Loops loops : BACKENDS) {
      assertThat(distance(apply(loops.cosine(panels), in), expected, panels + 1))
          .as(loops.name())
          .isLessThan(ROUNDING);
    }
  }

  @Test
  void longSineTransformsKeepTheirAccuracy() {
    for (int panels : new int[] {4116, 8192, 10000}) {
      double[] in = randomTile(panels);
      TileTransform simd = Backend.loops().sine(panels);
      double[] once = apply(simd, in);
      assertThat(distance(once, apply(new PlainLoops().sine(panels), in), panels + 1))
          .isLessThan(5e-15);
      assertThat(distance(apply(simd, once), in, panels + 1)).isLessThan(4e-15);
    }
  }

  @Test
  void chosenLengthsAreEvenSmoothAndNearTheLeast() {
    for (int least = 16; least < 3000; least++) {
      for (int length : new int[] {Lengths.forSine(least), Lengths.forFourier(least)}) {
        assertThat(length).isEven().isBetween(least, least * 6 / 5).matches(Lengths::isSmooth);
      }
    }
    assertThat(Lengths.isSmooth(22)).isFalse();
  }

  private static double[] randomTile(int length) {
    Random random = new Random(length);
    double[] tile = Tile.allocate(2 * length + 2 + Fourier.scratchRows(2 * length));
    Arrays.setAll(tile, at -> random.nextGaussian());
    return tile;
  }

  private static double[] apply(TileTransform transform, double[] in) {
    double[] out = new double[in.length];
    Arrays.fill(out, Double.NaN);
    transform.apply(in.clone(), out);
    return out;
  }

  private static double sum(int first, int end, IntToDoubleFunction term) {
    CompensatedSum sum = new CompensatedSum();
    IntStream.range(first, end).mapToDouble(term).forEach(sum::add);
    return sum.value();
  }

  private static double distance(double[] a, double[] b, int rows) {
    return IntStream.range(Tile.at(0), Tile.at(rows))
        .mapToDouble(at -> Math.abs(a[at] - b[at]))
        .max()
        .orElseThrow();
  }
}
