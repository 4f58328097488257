package org.freefield.internal.loops.simd;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.freefield.internal.loops.simd.VectorShape.SPECIES;

import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Transposes in registers, for vectors of 8 lanes. In the cache that is no faster than moving
 * single values, but from memory it is twice as fast, since more lines are on their way at once.
 */
final class Transposes {
  static final int SIDE = 8;

  /** The lanes whose number has this bit set, and the exchange with those that lack it. */
  private static final VectorMask<Double> ONES = VectorMask.fromLong(SPECIES, 0b10101010);

  private static final VectorMask<Double> TWOS = VectorMask.fromLong(SPECIES, 0b11001100);
  private static final VectorMask<Double> FOURS = VectorMask.fromLong(SPECIES, 0b11110000);
  private static final VectorShuffle<Double> SWAP_ONES = VectorShuffle.fromOp(SPECIES, n -> n ^ 1);
  private static final VectorShuffle<Double> SWAP_TWOS = VectorShuffle.fromOp(SPECIES, n -> n ^ 2);
  private static final VectorShuffle<Double> SWAP_FOURS = VectorShuffle.fromOp(SPECIES, n -> n ^ 4);

  private Transposes() {}

  /** Both sides are at least 8 long. The last square along each may overlap the one before. */
  static void squares(
      double[] from,
      int fromAt,
      int fromStride,
      double[] to,
      int toAt,
      int toStride,
      int rows,
      int width) {
    int row = 0;
    int column = 0;
    while (row < rows) {
      int in = fromAt + Math.min(row, rows - SIDE) * fromStride + Math.min(column, width - SIDE);
      int out = toAt + Math.min(column, width - SIDE) * toStride + Math.min(row, rows - SIDE);
      var r0 = fromArray(SPECIES, from, in);
      var r1 = fromArray(SPECIES, from, in + fromStride);
      var r2 = fromArray(SPECIES, from, in + 2 * fromStride);
      var r3 = fromArray(SPECIES, from, in + 3 * fromStride);
      var r4 = fromArray(SPECIES, from, in + 4 * fromStride);
      var r5 = fromArray(SPECIES, from, in + 5 * fromStride);
      var r6 = fromArray(SPECIES, from, in + 6 * fromStride);
      var r7 = fromArray(SPECIES, from, in + 7 * fromStride);

      var swapped = r1.blend(r0, ONES).rearrange(SWAP_ONES);
      r0 = r0.blend(swapped, ONES);
      r1 = swapped.blend(r1, ONES);
      swapped = r3.blend(r2, ONES).rearrange(SWAP_ONES);
      r2 = r2.blend(swapped, ONES);
      r3 = swapped.blend(r3, ONES);
      swapped = r5.blend(r4, ONES).rearrange(SWAP_ONES);
      r4 = r4.blend(swapped, ONES);
      r5 = swapped.blend(r5, ONES);
      swapped = r7.blend(r6, ONES).rearrange(SWAP_ONES);
      r6 = r6.blend(swapped, ONES);
      r7 = swapped.blend(r7, ONES);

      swapped = r2.blend(r0, TWOS).rearrange(SWAP_TWOS);
      r0 = r0.blend(swapped, TWOS);
      r2 = swapped.blend(r2, TWOS);
      swapped = r3.blend(r1, TWOS).rearrange(SWAP_TWOS);
      r1 = r1.blend(swapped, TWOS);
      r3 = swapped.blend(r3, TWOS);
      swapped = r6.blend(r4, TWOS).rearrange(SWAP_TWOS);
      r4 = r4.blend(swapped, TWOS);
      r6 = swapped.blend(r6, TWOS);
      swapped = r7.blend(r5, TWOS).rearrange(SWAP_TWOS);
      r5 = r5.blend(swapped, TWOS);
      r7 = swapped.blend(r7, TWOS);

      swapped = r4.blend(r0, FOURS).rearrange(SWAP_FOURS);
      r0 = r0.blend(swapped, FOURS);
      r4 = swapped.blend(r4, FOURS);
      swapped = r5.blend(r1, FOURS).rearrange(SWAP_FOURS);
      r1 = r1.blend(swapped, FOURS);
      r5 = swapped.blend(r5, FOURS);
      swapped = r6.blend(r2, FOURS).rearrange(SWAP_FOURS);
      r2 = r2.blend(swapped, FOURS);
      r6 = swapped.blend(r6, FOURS);
      swapped = r7.blend(r3, FOURS).rearrange(SWAP_FOURS);
      r3 = r3.blend(swapped, FOURS);
      r7 = swapped.blend(r7, FOURS);

      r0.intoArray(to, out);
      r1.intoArray(to, out + toStride);
      r2.intoArray(to, out + 2 * toStride);
      r3.intoArray(to, out + 3 * toStride);
      r4.intoArray(to, out + 4 * toStride);
      r5.intoArray(to, out + 5 * toStride);
      r6.intoArray(to, out + 6 * toStride);
      r7.intoArray(to, out + 7 * toStride);

      column += SIDE;
      if (column >= width) {
        column = 0;
        row += SIDE;
      }
    }
  }
}
