package org.freefield.internal.loops.simd;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.freefield.internal.loops.Tile.LANES;
import static org.freefield.internal.loops.simd.VectorShape.SPECIES;
import static org.freefield.internal.loops.simd.VectorShape.WIDTH;

import org.freefield.internal.Rows;
import org.freefield.internal.loops.Tile;

/** Loops that move rows into, out of and between tiles. Their lane loops unroll completely. */
final class Moves {
  private Moves() {}

  static void copyRows(
      double[] from, int fromAt, int fromStride, double[] to, int toAt, int toStride, int rows) {
    for (int row = 0; row < rows; row++) {
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        fromArray(SPECIES, from, fromAt + row * fromStride + lane)
            .intoArray(to, toAt + row * toStride + lane);
      }
    }
  }

  static void gather(Rows rows, int first, int end, int at, double[] tile, int tileAt) {
    for (int row = first; row < end; row++) {
      int to = tileAt + (row - first) * LANES;
      double[] values = rows.array(row);
      int from = rows.start(row) + at;
      boolean set = rows.isSet(row);
      for (int lane = 0; lane < LANES; lane += WIDTH) {

        if (set) {
          fromArray(SPECIES, values, from + lane).intoArray(tile, to + lane);
        } else {
          zero(SPECIES).intoArray(tile, to + lane);
        }
      }
    }
  }

  static void scatter(double[] tile, int tileRow, Rows rows, int at) {
    for (int row = 0; row < rows.count(); row++) {
      int from = Tile.at(tileRow + row);
      double[] values = rows.array(row);
      int to = rows.start(row) + at;
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        fromArray(SPECIES, tile, from + lane).intoArray(values, to + lane);
      }
    }
  }

  static void mirror(
      double[] tile, int low, int high, int count, double[] sums, double[] differences) {
    for (int row = 0; row < count; row++) {
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        var near = fromArray(SPECIES, tile, Tile.at(low + row) + lane);
        var far = fromArray(SPECIES, tile, Tile.at(high - row) + lane);
        near.add(far).intoArray(sums, Tile.at(row) + lane);
        near.sub(far).intoArray(differences, Tile.at(row) + lane);
      }
    }
  }
}
