package org.freefield.internal.loops.simd;

import static org.freefield.internal.loops.Tile.HALF;
import static org.freefield.internal.loops.Tile.LANES;
import static org.freefield.internal.loops.simd.VectorShape.SPECIES;
import static org.freefield.internal.loops.simd.VectorShape.WIDTH;

import org.freefield.internal.Rows;
import org.freefield.internal.loops.Fourier;
import org.freefield.internal.loops.Lengths;
import org.freefield.internal.loops.PlainLoops;
import org.freefield.internal.loops.RowMix;
import org.freefield.internal.loops.Tile;
import org.freefield.internal.loops.TileTransform;

/** The loops on the Vector API. Ragged ends go to the plain twin. */
public final class SimdLoops extends PlainLoops {
  static {
    Warmup.start();
  }

  @Override
  public String name() {
    return "simd-" + SPECIES.vectorBitSize();
  }

  @Override
  public Fourier fourier(int length) {
    return Lengths.isSmooth(length) ? new SimdFourier(length) : new ChirpFourier(length, this);
  }

  @Override
  public void mix(RowMix mix, double[] in, int inRow, double[] out, int outRow) {
    for (int lane = 0; lane < HALF; lane += WIDTH) {
      Products.mix(
          mix.sources(), mix.factors(), in, Tile.at(inRow) + lane, out, Tile.at(outRow) + lane);
    }
  }

  @Override
  public TileTransform sine(int panels) {
    return Lengths.isSmooth(panels) ? new SimdReflected(panels, false) : super.sine(panels);
  }

  @Override
  public TileTransform cosine(int panels) {
    return Lengths.isSmooth(panels) ? new SimdReflected(panels, true) : super.cosine(panels);
  }

  @Override
  public void weigh(double[] in, double[] byRow, double[] byLane, int rows, double[] out) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      Products.weigh(in, byRow, byLane, rows, out, lane);
    }
  }

  @Override
  public void copy(
      double[] from,
      int fromAt,
      int fromStride,
      double[] to,
      int toAt,
      int toStride,
      int rows,
      int width) {
    if (width == LANES) {
      Moves.copyRows(from, fromAt, fromStride, to, toAt, toStride, rows);
    } else {
      super.copy(from, fromAt, fromStride, to, toAt, toStride, rows, width);
    }
  }

  @Override
  public void transpose(
      double[] from,
      int fromAt,
      int fromStride,
      double[] to,
      int toAt,
      int toStride,
      int rows,
      int width) {
    if (Math.min(WIDTH, Math.min(rows, width)) == Transposes.SIDE) {
      Transposes.squares(from, fromAt, fromStride, to, toAt, toStride, rows, width);
    } else {
      super.transpose(from, fromAt, fromStride, to, toAt, toStride, rows, width);
    }
  }

  @Override
  public void gather(Rows rows, int first, int end, int at, int width, double[] tile, int tileAt) {
    if (width == LANES) {
      Moves.gather(rows, first, end, at, tile, tileAt);
    } else {
      super.gather(rows, first, end, at, width, tile, tileAt);
    }
  }

  @Override
  public void scatter(double[] tile, int tileRow, Rows rows, int at) {
    Moves.scatter(tile, tileRow, rows, at);
  }

  @Override
  public void multiply(
      double[] a,
      int aAt,
      int aStride,
      double[] b,
      int bAt,
      double[] c,
      int cAt,
      int cStride,
      int rows,
      int depth,
      boolean add) {
    for (int row = 0; row < rows; row += 4) {
      for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
        Products.block(
            a,
            aAt + row * aStride,
            aStride,
            b,
            bAt + lane,
            c,
            cAt + row * cStride + lane,
            cStride,
            depth,
            add);
      }
    }
  }

  @Override
  public void mirror(
      double[] tile, int low, int high, int count, double[] sums, double[] differences) {
    Moves.mirror(tile, low, high, count, sums, differences);
  }

  @Override
  public void convolve(
      double[] spectra, int length, double[] table, int tableAt, double[] sum, boolean add) {
    for (int lane = 0; lane < DIFFERENCES; lane += WIDTH) {
      Products.convolve(spectra, length, table, tableAt, sum, add, lane);
    }
  }

  @Override
  public void addDifferences(Rows face, int at, double[] weights, int weightsAt, double[] tile) {
    Products.addDifferences(face, at, weights, weightsAt, tile);
  }

  @Override
  public void divide(
      double[] source,
      double scale,
      double[] terms,
      double[] rowSymbol,
      double[] laneSymbol,
      int firstRow,
      int endRow,
      double[] magnitudes) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      Reductions.divide(
          source, scale, terms, rowSymbol, laneSymbol, firstRow, endRow, magnitudes, lane);
    }
  }

  @Override
  public void dot(double[] a, double[] b, int rows, double[] sums) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      Reductions.dot(a, b, rows, sums, lane);
    }
  }

  @Override
  public double survey(double[] values, int at, int length, double[] peaks, double[] sums) {
    int bulk = SPECIES.loopBound(length);
    double peak = Reductions.survey(values, at, bulk, peaks, sums);
    return Math.max(peak, surveyFrom(bulk, values, at, length, peaks, sums));
  }

  @Override
  public void widen(double[] range, double[] values, int at, int length) {
    int bulk = length - length % (4 * WIDTH);
    Reductions.widen(range, values, at, bulk);
    super.widen(range, values, at + bulk, length - bulk);
  }
}
