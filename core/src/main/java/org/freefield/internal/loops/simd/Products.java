package org.freefield.internal.loops.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.freefield.internal.loops.Loops.DIFFERENCES;
import static org.freefield.internal.loops.Tile.HALF;
import static org.freefield.internal.loops.Tile.LANES;
import static org.freefield.internal.loops.simd.VectorShape.SPECIES;
import static org.freefield.internal.loops.simd.VectorShape.WIDTH;

import org.freefield.internal.Rows;
import org.freefield.internal.loops.Tile;

/** The multiply-add loops of the fold, the convolutions and the face terms. */
final class Products {
  private static final double[] ZEROS = new double[LANES];

  private Products() {}

  /**
   * Four rows by two vectors of a matrix product: eight sums in registers keep the FMA units full.
   */
  static void block(
      double[] a,
      int aAt,
      int aStride,
      double[] b,
      int bAt,
      double[] c,
      int cAt,
      int cStride,
      int depth,
      boolean add) {
    double[] old = add ? c : ZEROS;
    int oldAt = add ? cAt : 0;
    int oldStride = add ? cStride : 0;
    var left0 = fromArray(SPECIES, old, oldAt);
    var right0 = fromArray(SPECIES, old, oldAt + WIDTH);
    var left1 = fromArray(SPECIES, old, oldAt + oldStride);
    var right1 = fromArray(SPECIES, old, oldAt + oldStride + WIDTH);
    var left2 = fromArray(SPECIES, old, oldAt + 2 * oldStride);
    var right2 = fromArray(SPECIES, old, oldAt + 2 * oldStride + WIDTH);
    var left3 = fromArray(SPECIES, old, oldAt + 3 * oldStride);
    var right3 = fromArray(SPECIES, old, oldAt + 3 * oldStride + WIDTH);
    for (int k = 0; k < depth; k++) {
      var left = fromArray(SPECIES, b, bAt + k * LANES);
      var right = fromArray(SPECIES, b, bAt + k * LANES + WIDTH);
      var factor = broadcast(SPECIES, a[aAt + k]);
      left0 = left.fma(factor, left0);
      right0 = right.fma(factor, right0);
      factor = broadcast(SPECIES, a[aAt + aStride + k]);
      left1 = left.fma(factor, left1);
      right1 = right.fma(factor, right1);
      factor = broadcast(SPECIES, a[aAt + 2 * aStride + k]);
      left2 = left.fma(factor, left2);
      right2 = right.fma(factor, right2);
      factor = broadcast(SPECIES, a[aAt + 3 * aStride + k]);
      left3 = left.fma(factor, left3);
      right3 = right.fma(factor, right3);
    }
    left0.intoArray(c, cAt);
    right0.intoArray(c, cAt + WIDTH);
    left1.intoArray(c, cAt + cStride);
    right1.intoArray(c, cAt + cStride + WIDTH);
    left2.intoArray(c, cAt + 2 * cStride);
    right2.intoArray(c, cAt + 2 * cStride + WIDTH);
    left3.intoArray(c, cAt + 3 * cStride);
    right3.intoArray(c, cAt + 3 * cStride + WIDTH);
  }

  static void mix(int[] sources, double[] factors, double[] in, int inAt, double[] out, int outAt) {
    for (int row = 0; 2 * row < sources.length; row++) {
      int first = inAt + sources[2 * row] * LANES;
      int second = inAt + sources[2 * row + 1] * LANES;
      var firstR = fromArray(SPECIES, in, first);
      var firstI = fromArray(SPECIES, in, first + HALF);
      var secondR = fromArray(SPECIES, in, second);
      var secondI = fromArray(SPECIES, in, second + HALF);
      var a = broadcast(SPECIES, factors[4 * row]);
      var b = broadcast(SPECIES, factors[4 * row + 1]);
      var c = broadcast(SPECIES, factors[4 * row + 2]);
      var d = broadcast(SPECIES, factors[4 * row + 3]);
      int to = outAt + row * LANES;
      firstR.fma(a, secondR.mul(c)).sub(firstI.fma(b, secondI.mul(d))).intoArray(out, to);
      firstI.fma(a, secondI.mul(c)).add(firstR.fma(b, secondR.mul(d))).intoArray(out, to + HALF);
    }
  }

  static void weigh(
      double[] in, double[] byRow, double[] byLane, int rows, double[] out, int lane) {
    var across = fromArray(SPECIES, byLane, lane);
    for (int row = 0; row < rows; row++) {
      int at = Tile.at(row) + lane;
      across.add(byRow[row]).mul(fromArray(SPECIES, in, at)).intoArray(out, at);
    }
  }

  /** Takes k and −k together, since they share their kernels. A loop over the slices is slower. */
  static void convolve(
      double[] spectra,
      int length,
      double[] table,
      int tableAt,
      double[] sum,
      boolean add,
      int lane) {
    double[] old = add ? sum : ZEROS;
    int kept = add ? -1 : 0;
    for (int k = 0; k <= length / 2; k++) {
      int plus = Tile.at(k);
      int minus = Tile.at(k == 0 ? 0 : length - k);
      int kernels = tableAt + k * HALF * DIFFERENCES + lane;
      var plusR = fromArray(SPECIES, old, (minus + lane) & kept);
      var plusI = fromArray(SPECIES, old, (minus + HALF + lane) & kept);
      var minusR = fromArray(SPECIES, old, (plus + lane) & kept);
      var minusI = fromArray(SPECIES, old, (plus + HALF + lane) & kept);
      var kernel = fromArray(SPECIES, table, kernels);
      plusR = kernel.fma(broadcast(SPECIES, spectra[plus]), plusR);
      plusI = kernel.fma(broadcast(SPECIES, spectra[plus + HALF]), plusI);
      minusR = kernel.fma(broadcast(SPECIES, spectra[minus]), minusR);
      minusI = kernel.fma(broadcast(SPECIES, spectra[minus + HALF]), minusI);
      kernel = fromArray(SPECIES, table, kernels + DIFFERENCES);
      plusR = kernel.fma(broadcast(SPECIES, spectra[plus + 1]), plusR);
      plusI = kernel.fma(broadcast(SPECIES, spectra[plus + HALF + 1]), plusI);
      minusR = kernel.fma(broadcast(SPECIES, spectra[minus + 1]), minusR);
      minusI = kernel.fma(broadcast(SPECIES, spectra[minus + HALF + 1]), minusI);
      kernel = fromArray(SPECIES, table, kernels + 2 * DIFFERENCES);
      plusR = kernel.fma(broadcast(SPECIES, spectra[plus + 2]), plusR);
      plusI = kernel.fma(broadcast(SPECIES, spectra[plus + HALF + 2]), plusI);
      minusR = kernel.fma(broadcast(SPECIES, spectra[minus + 2]), minusR);
      minusI = kernel.fma(broadcast(SPECIES, spectra[minus + HALF + 2]), minusI);
      kernel = fromArray(SPECIES, table, kernels + 3 * DIFFERENCES);
      plusR = kernel.fma(broadcast(SPECIES, spectra[plus + 3]), plusR);
      plusI = kernel.fma(broadcast(SPECIES, spectra[plus + HALF + 3]), plusI);
      minusR = kernel.fma(broadcast(SPECIES, spectra[minus + 3]), minusR);
      minusI = kernel.fma(broadcast(SPECIES, spectra[minus + HALF + 3]), minusI);
      kernel = fromArray(SPECIES, table, kernels + 4 * DIFFERENCES);
      plusR = kernel.fma(broadcast(SPECIES, spectra[plus + 4]), plusR);
      plusI = kernel.fma(broadcast(SPECIES, spectra[plus + HALF + 4]), plusI);
      minusR = kernel.fma(broadcast(SPECIES, spectra[minus + 4]), minusR);
      minusI = kernel.fma(broadcast(SPECIES, spectra[minus + HALF + 4]), minusI);
      kernel = fromArray(SPECIES, table, kernels + 5 * DIFFERENCES);
      plusR = kernel.fma(broadcast(SPECIES, spectra[plus + 5]), plusR);
      plusI = kernel.fma(broadcast(SPECIES, spectra[plus + HALF + 5]), plusI);
      minusR = kernel.fma(broadcast(SPECIES, spectra[minus + 5]), minusR);
      minusI = kernel.fma(broadcast(SPECIES, spectra[minus + HALF + 5]), minusI);
      kernel = fromArray(SPECIES, table, kernels + 6 * DIFFERENCES);
      plusR = kernel.fma(broadcast(SPECIES, spectra[plus + 6]), plusR);
      plusI = kernel.fma(broadcast(SPECIES, spectra[plus + HALF + 6]), plusI);
      minusR = kernel.fma(broadcast(SPECIES, spectra[minus + 6]), minusR);
      minusI = kernel.fma(broadcast(SPECIES, spectra[minus + HALF + 6]), minusI);
      kernel = fromArray(SPECIES, table, kernels + 7 * DIFFERENCES);
      plusR = kernel.fma(broadcast(SPECIES, spectra[plus + 7]), plusR);
      plusI = kernel.fma(broadcast(SPECIES, spectra[plus + HALF + 7]), plusI);
      minusR = kernel.fma(broadcast(SPECIES, spectra[minus + 7]), minusR);
      minusI = kernel.fma(broadcast(SPECIES, spectra[minus + HALF + 7]), minusI);
      plusR.intoArray(sum, minus + lane);
      plusI.intoArray(sum, minus + HALF + lane);
      minusR.intoArray(sum, plus + lane);
      minusI.intoArray(sum, plus + HALF + lane);
    }
  }

  static void addDifferences(Rows face, int at, double[] weights, int weightsAt, double[] tile) {
    var w0 = broadcast(SPECIES, weights[weightsAt]);
    var w1 = broadcast(SPECIES, weights[weightsAt + 1]);
    var w2 = broadcast(SPECIES, weights[weightsAt + 2]);
    var w3 = broadcast(SPECIES, weights[weightsAt + 3]);
    var w4 = broadcast(SPECIES, weights[weightsAt + 4]);
    var w5 = broadcast(SPECIES, weights[weightsAt + 5]);
    for (int row = 0; row < face.count(); row++) {
      double[] values = face.array(row);
      int start = face.start(row) + at;
      int to = Tile.at(row);
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        int from = start + lane;
        var sum = fromArray(SPECIES, tile, to + lane);
        sum = fromArray(SPECIES, values, from).fma(w0, sum);
        sum = fromArray(SPECIES, values, from + LANES).fma(w1, sum);
        sum = fromArray(SPECIES, values, from + 2 * LANES).fma(w2, sum);
        sum = fromArray(SPECIES, values, from + 3 * LANES).fma(w3, sum);
        sum = fromArray(SPECIES, values, from + 4 * LANES).fma(w4, sum);
        sum = fromArray(SPECIES, values, from + 5 * LANES).fma(w5, sum);
        sum.intoArray(tile, to + lane);
      }
    }
  }
}
