package org.freefield.internal.loops.simd;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.freefield.internal.loops.Tile.HALF;
import static org.freefield.internal.loops.Tile.LANES;
import static org.freefield.internal.loops.simd.VectorShape.SPECIES;
import static org.freefield.internal.loops.simd.VectorShape.WIDTH;

import java.util.ArrayList;
import java.util.List;
import org.freefield.internal.loops.Roots;
import org.freefield.internal.loops.Tile;
import org.freefield.internal.loops.TileTransform;

/**
 * The sine or cosine transform of a smooth panel count M, without doubled arithmetic and without
 * the running sum that costs the textbook shortcut its accuracy.
 *
 * <p>The even nodes form such a transform of M/2 panels. The odd ones, read as nodes 1, 5, 9, … of
 * the line and its mirror image, need one Fourier transform of length M/2. This splitting repeats
 * while the count is even, and only the odd remainder is transformed at twice its length.
 */
final class SimdReflected implements TileTransform {
  private final int panels;
  private final boolean cosine;

  private final SimdFourier remainder;

  /** From the shortest to the longest. */
  private final Split[] splits;

  /** The odd nodes' transform at one level, and what its cosine and sine sums add to each k. */
  private record Split(SimdFourier fourier, double[] turns) {}

  SimdReflected(int panels, boolean cosine) {
    int odd = panels >> Integer.numberOfTrailingZeros(panels);
    this.panels = panels;
    this.cosine = cosine;
    this.remainder = overNodes(2 * odd, 0, panels / odd, 0.5);
    List<Split> levels = new ArrayList<>();
    for (int half = odd; half < panels; half *= 2) {
      double[] turns = new double[half / 2 * 2 + 2];
      for (int k = 0; k <= half / 2; k++) {
        double cos = Roots.cos(k, 4L * half) / 2;
        double sin = Roots.sin(k, 4L * half) / 2;
        turns[2 * k] = cosine ? cos : sin;
        turns[2 * k + 1] = cosine ? -sin : cos;
      }
      int unit = panels / (2 * half);
      levels.add(new Split(overNodes(half, unit, 4 * unit, 1), turns));
    }
    this.splits = levels.toArray(Split[]::new);
  }

  /** Plans the Fourier transform of evenly spaced nodes of the line and its mirror image. */
  private SimdFourier overNodes(int count, int first, int step, double weight) {
    double scale = weight * Math.sqrt(2.0 / panels);
    return new SimdFourier(
        count,
        j -> panels - Math.abs(panels - first - j * step),
        j -> scale * sign(first + j * step));
  }

  private int sign(int node) {
    return cosine ? 1 : Integer.signum(node) * Integer.signum(panels - node);
  }

  @Override
  public void apply(double[] in, double[] out) {
    remainder.apply(in, out);
    for (int lane = 0; !cosine && lane < HALF; lane += WIDTH) {
      timesI(out, Tile.at(1) + lane, remainder.length() / 2 - 1);
    }
    for (Split split : splits) {
      int half = split.fourier().length();
      if (cosine) {
        Tile.copyRow(out, half, out, 2 * half);
      }
      split.fourier().apply(in, 0, out, half);
      for (int lane = 0; lane < HALF; lane += WIDTH) {
        join(out, Tile.at(0) + lane, half, split.turns(), cosine ? -1 : 1);
      }
      if (cosine) {
        joinEnds(out, half);
      }
    }
    if (!cosine) {
      Tile.copyRow(in, 0, out, 0);
      Tile.copyRow(in, panels, out, panels);
    }
  }

  /** Finishes the cosines 0, M/2 and M. The even nodes' last one waits in row M. */
  private static void joinEnds(double[] tile, int half) {
    for (int at = Tile.at(0); at < Tile.at(1); at++) {
      double odd = tile[at + half * LANES];
      tile[at + half * LANES] = tile[at + 2 * half * LANES];
      tile[at + 2 * half * LANES] = tile[at] - odd;
      tile[at] += odd;
    }
  }

  static void timesI(double[] tile, int start, int rows) {
    for (int at = start; at < start + rows * LANES; at += LANES) {
      var real = fromArray(SPECIES, tile, at);
      fromArray(SPECIES, tile, at + HALF).mul(-1).intoArray(tile, at);
      real.intoArray(tile, at + HALF);
    }
  }

  /** Joins the even nodes' transform, in the rows below {@code half}, with the odd ones' above. */
  static void join(double[] tile, int start, int half, double[] turns, double sign) {
    for (int k = 1; k <= half / 2; k++) {
      int first = start + k * LANES;
      int second = start + (half - k) * LANES;
      int third = start + (half + k) * LANES;
      int fourth = start + (2 * half - k) * LANES;
      double forCosines = turns[2 * k];
      double forSines = turns[2 * k + 1];
      var upR = fromArray(SPECIES, tile, third);
      var upI = fromArray(SPECIES, tile, third + HALF);
      var downR = fromArray(SPECIES, tile, fourth);
      var downI = fromArray(SPECIES, tile, fourth + HALF);
      var cosinesR = upR.add(downR);
      var cosinesI = upI.add(downI);
      var sinesR = downI.sub(upI);
      var sinesI = upR.sub(downR);
      var lowOddR = cosinesR.mul(forCosines).add(sinesR.mul(forSines));
      var lowOddI = cosinesI.mul(forCosines).add(sinesI.mul(forSines));
      var highOddR = cosinesR.mul(sign * forSines).sub(sinesR.mul(sign * forCosines));
      var highOddI = cosinesI.mul(sign * forSines).sub(sinesI.mul(sign * forCosines));
      var lowEvenR = fromArray(SPECIES, tile, first);
      var lowEvenI = fromArray(SPECIES, tile, first + HALF);
      var highEvenR = fromArray(SPECIES, tile, second);
      var highEvenI = fromArray(SPECIES, tile, second + HALF);
      lowOddR.add(lowEvenR).intoArray(tile, first);
      lowOddI.add(lowEvenI).intoArray(tile, first + HALF);
      lowOddR.sub(lowEvenR).mul(sign).intoArray(tile, fourth);
      lowOddI.sub(lowEvenI).mul(sign).intoArray(tile, fourth + HALF);
      highOddR.add(highEvenR).intoArray(tile, second);
      highOddI.add(highEvenI).intoArray(tile, second + HALF);
      highOddR.sub(highEvenR).mul(sign).intoArray(tile, third);
      highOddI.sub(highEvenI).mul(sign).intoArray(tile, third + HALF);
    }
  }
}
