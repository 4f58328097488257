package org.freefield.internal.loops;

import static org.freefield.internal.loops.Tile.HALF;
import static org.freefield.internal.loops.Tile.LANES;

import java.util.Arrays;
import org.freefield.internal.Rows;

/** The loops in plain Java, with JTransforms for the transforms. It runs on any JVM. */
public class PlainLoops implements Loops {
  /** The name of this backend. */
  public static final String NAME = "jtransforms";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Fourier fourier(int length) {
    return new JTransformsFourier(length);
  }

  @Override
  public void mix(RowMix mix, double[] in, int inRow, double[] out, int outRow) {
    double[] factors = mix.factors();
    for (int row = 0; row < mix.rows(); row++) {
      for (int lane = 0; lane < HALF; lane++) {
        double real = 0;
        double imaginary = 0;
        for (int entry = 2 * row; entry < 2 * row + 2; entry++) {
          int from = Tile.at(inRow + mix.sources()[entry]) + lane;
          real += factors[2 * entry] * in[from] - factors[2 * entry + 1] * in[from + HALF];
          imaginary += factors[2 * entry] * in[from + HALF] + factors[2 * entry + 1] * in[from];
        }
        out[Tile.at(outRow + row) + lane] = real;
        out[Tile.at(outRow + row) + HALF + lane] = imaginary;
      }
    }
  }

  @Override
  public TileTransform sine(int panels) {
    return ReflectedTransforms.sine(panels, fourier(2 * panels));
  }

  @Override
  public TileTransform cosine(int panels) {
    return ReflectedTransforms.cosine(panels, fourier(2 * panels));
  }

  @Override
  public void weigh(double[] in, double[] byRow, double[] byLane, int rows, double[] out) {
    for (int row = 0; row < rows; row++) {
      for (int lane = 0; lane < LANES; lane++) {
        out[Tile.at(row) + lane] = (byRow[row] + byLane[lane]) * in[Tile.at(row) + lane];
      }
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
    for (int row = 0; row < rows; row++) {
      System.arraycopy(from, fromAt + row * fromStride, to, toAt + row * toStride, width);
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
    if (width >= rows) {
      copyLines(from, fromAt, fromStride, 1, to, toAt, 1, toStride, rows, width);
    } else {
      copyLines(from, fromAt, 1, fromStride, to, toAt, toStride, 1, width, rows);
    }
  }

  /**
   * Takes four lines at a time along their length, which spreads the loop's cost over four moves.
   */
  private static void copyLines(
      double[] from,
      int fromAt,
      int fromLine,
      int fromStep,
      double[] to,
      int toAt,
      int toLine,
      int toStep,
      int lines,
      int length) {
    int line = 0;
    for (; line + 4 <= lines; line += 4) {
      int source = fromAt + line * fromLine;
      int target = toAt + line * toLine;
      for (int n = 0; n < length; n++) {
        to[target] = from[source];
        to[target + toLine] = from[source + fromLine];
        to[target + 2 * toLine] = from[source + 2 * fromLine];
        to[target + 3 * toLine] = from[source + 3 * fromLine];
        source += fromStep;
        target += toStep;
      }
    }
    for (; line < lines; line++) {
      for (int n = 0; n < length; n++) {
        to[toAt + line * toLine + n * toStep] = from[fromAt + line * fromLine + n * fromStep];
      }
    }
  }

  @Override
  public void gather(Rows rows, int first, int end, int at, int width, double[] tile, int tileAt) {
    for (int row = first; row < end; row++) {
      int to = tileAt + (row - first) * LANES;
      if (rows.isSet(row)) {
        System.arraycopy(rows.array(row), rows.start(row) + at, tile, to, width);
      } else {
        Arrays.fill(tile, to, to + width, 0);
      }
    }
  }

  @Override
  public void scatter(double[] tile, int tileRow, Rows rows, int at) {
    for (int row = 0; row < rows.count(); row++) {
      System.arraycopy(tile, Tile.at(tileRow + row), rows.array(row), rows.start(row) + at, LANES);
    }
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
    for (int row = 0; row < ((rows + 3) & ~3); row++) {
      for (int lane = 0; lane < LANES; lane += 4) {
        int to = cAt + row * cStride + lane;
        double c0 = add ? c[to] : 0;
        double c1 = add ? c[to + 1] : 0;
        double c2 = add ? c[to + 2] : 0;
        double c3 = add ? c[to + 3] : 0;
        for (int k = 0; k < depth; k++) {
          double factor = a[aAt + row * aStride + k];
          int from = bAt + k * LANES + lane;
          c0 += factor * b[from];
          c1 += factor * b[from + 1];
          c2 += factor * b[from + 2];
          c3 += factor * b[from + 3];
        }
        c[to] = c0;
        c[to + 1] = c1;
        c[to + 2] = c2;
        c[to + 3] = c3;
      }
    }
  }

  @Override
  public void mirror(
      double[] tile, int low, int high, int count, double[] sums, double[] differences) {
    for (int row = 0; row < count; row++) {
      for (int lane = 0; lane < LANES; lane++) {
        double near = tile[Tile.at(low + row) + lane];
        double far = tile[Tile.at(high - row) + lane];
        sums[Tile.at(row) + lane] = near + far;
        differences[Tile.at(row) + lane] = near - far;
      }
    }
  }

  @Override
  public void convolve(
      double[] spectra, int length, double[] table, int tableAt, double[] sum, boolean add) {
    for (int k = 0; k < length; k++) {
      int from = Tile.at(k);
      int to = Tile.at((length - k) % length);
      int kernels = tableAt + Math.min(k, length - k) * HALF * DIFFERENCES;
      for (int j = 0; j < DIFFERENCES; j++) {
        double real = add ? sum[to + j] : 0;
        double imaginary = add ? sum[to + HALF + j] : 0;
        for (int slice = 0; slice < HALF; slice++) {
          double kernel = table[kernels + slice * DIFFERENCES + j];
          real += kernel * spectra[from + slice];
          imaginary += kernel * spectra[from + HALF + slice];
        }
        sum[to + j] = real;
        sum[to + HALF + j] = imaginary;
      }
    }
  }

  @Override
  public void addDifferences(Rows face, int at, double[] weights, int weightsAt, double[] tile) {
    for (int row = 0; row < face.count(); row++) {
      double[] values = face.array(row);
      int from = face.start(row) + at;
      for (int lane = 0; lane < LANES; lane++) {
        double sum = tile[Tile.at(row) + lane];
        for (int j = 0; j < DIFFERENCES; j++) {
          sum += weights[weightsAt + j] * values[from + j * LANES + lane];
        }
        tile[Tile.at(row) + lane] = sum;
      }
    }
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
    Arrays.fill(magnitudes, 0, LANES, 0);
    for (int row = firstRow; row < endRow; row++) {
      for (int lane = 0; lane < LANES; lane++) {
        int at = Tile.at(row) + lane;
        double inverse = 1 / (rowSymbol[row] + laneSymbol[lane]);
        magnitudes[lane] += Math.abs(source[at] * inverse);
        terms[at] = (scale * source[at] - terms[at]) * inverse;
      }
    }
  }

  @Override
  public void dot(double[] a, double[] b, int rows, double[] sums) {
    for (int lane = 0; lane < LANES; lane++) {
      double sum = 0;
      double excess = 0;
      for (int at = Tile.at(0) + lane; at < Tile.at(rows); at += LANES) {
        double term = a[at] * b[at] - excess;
        double next = sum + term;
        excess = (next - sum) - term;
        sum = next;
      }
      sums[lane] = sum - excess;
    }
  }

  @Override
  public double survey(double[] values, int at, int length, double[] peaks, double[] sums) {
    return surveyFrom(0, values, at, length, peaks, sums);
  }

  /** As {@link #survey}, leaving out the values before {@code first}. */
  protected static double surveyFrom(
      int first, double[] values, int at, int length, double[] peaks, double[] sums) {
    double peak = 0;
    double sum = sums[0];
    double lost = sums[HALF];
    for (int n = first; n < length; n++) {
      double value = values[at + n];
      peak = Math.max(peak, Math.abs(value));
      peaks[n] = Math.max(peaks[n], Math.abs(value));
      double next = sum + value;
      double taken = next - sum;
      lost += (sum - (next - taken)) + (value - taken);
      sum = next;
    }
    sums[0] = sum;
    sums[HALF] = lost;
    return peak;
  }

  @Override
  public void widen(double[] range, double[] values, int at, int length) {
    double least = range[0];
    double greatest = range[1];
    for (int n = at; n < at + length; n++) {
      least = Math.min(least, values[n]);
      greatest = Math.max(greatest, values[n]);
    }
    range[0] = least;
    range[1] = greatest;
  }
}
