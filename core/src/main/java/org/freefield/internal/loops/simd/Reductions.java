package org.freefield.internal.loops.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.freefield.internal.loops.Tile.HALF;
import static org.freefield.internal.loops.Tile.LANES;
import static org.freefield.internal.loops.simd.VectorShape.SPECIES;
import static org.freefield.internal.loops.simd.VectorShape.WIDTH;

import jdk.incubator.vector.VectorOperators;
import org.freefield.internal.loops.Tile;

/**
 * Loops that gather sums and extremes. Sums stay in their lanes, because the order in which the
 * Vector API adds across lanes changes when a method is compiled.
 *
 * <p>A vector that is carried from trip to trip is always an argument. As a receiver its class
 * would be known only from a profile, and after a short one C2 would box it.
 */
final class Reductions {
  private Reductions() {}

  static void divide(
      double[] source,
      double scale,
      double[] terms,
      double[] rowSymbol,
      double[] laneSymbol,
      int firstRow,
      int endRow,
      double[] magnitudes,
      int lane) {
    var one = broadcast(SPECIES, 1.0);
    var across = fromArray(SPECIES, laneSymbol, lane);
    var magnitude = zero(SPECIES);
    for (int row = firstRow; row < endRow; row++) {
      int at = Tile.at(row) + lane;
      var inverse = one.div(across.add(rowSymbol[row]));
      var value = fromArray(SPECIES, source, at);
      magnitude = value.mul(inverse).abs().add(magnitude);
      value.mul(scale).sub(fromArray(SPECIES, terms, at)).mul(inverse).intoArray(terms, at);
    }
    magnitude.intoArray(magnitudes, lane);
  }

  /** Two-sum has one addition in its loop-carried chain, where Kahan's form has four. */
  static void dot(double[] a, double[] b, int rows, double[] sums, int lane) {
    var sum = zero(SPECIES);
    var lost = zero(SPECIES);
    int end = Tile.at(rows);
    for (int at = Tile.at(0) + lane; at < end; at += LANES) {
      var term = fromArray(SPECIES, a, at).mul(fromArray(SPECIES, b, at));
      var next = term.add(sum);
      var taken = next.sub(sum);
      lost = term.sub(taken).sub(next.sub(taken).sub(sum)).add(lost);
      sum = next;
    }
    sum.add(lost).intoArray(sums, lane);
  }

  /** The length is a multiple of the vector width. */
  static double survey(double[] values, int at, int length, double[] peaks, double[] sums) {
    var peak = zero(SPECIES);
    var sum = fromArray(SPECIES, sums, 0);
    var lost = fromArray(SPECIES, sums, HALF);
    for (int n = 0; n < length; n += WIDTH) {
      var term = fromArray(SPECIES, values, at + n);
      var magnitude = term.abs();
      peak = magnitude.max(peak);
      magnitude.max(fromArray(SPECIES, peaks, n)).intoArray(peaks, n);
      var next = term.add(sum);
      var taken = next.sub(sum);
      lost = term.sub(taken).sub(next.sub(taken).sub(sum)).add(lost);
      sum = next;
    }
    sum.intoArray(sums, 0);
    lost.intoArray(sums, HALF);
    return peak.reduceLanes(VectorOperators.MAX);
  }

  /** The length is a multiple of 4 vectors, which are compared among themselves to save waiting. */
  static void widen(double[] range, double[] values, int at, int length) {
    var least = broadcast(SPECIES, range[0]);
    var greatest = broadcast(SPECIES, range[1]);
    for (int n = 0; n < length; n += 4 * WIDTH) {
      var a = fromArray(SPECIES, values, at + n);
      var b = fromArray(SPECIES, values, at + n + WIDTH);
      var c = fromArray(SPECIES, values, at + n + 2 * WIDTH);
      var d = fromArray(SPECIES, values, at + n + 3 * WIDTH);
      least = a.min(b).min(c.min(d)).min(least);
      greatest = a.max(b).max(c.max(d)).max(greatest);
    }
    range[0] = least.reduceLanes(VectorOperators.MIN);
    range[1] = greatest.reduceLanes(VectorOperators.MAX);
  }
}
