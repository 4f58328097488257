package org.freefield.internal.loops;

import org.freefield.internal.Rows;

/** Every loop that touches the whole volume. Implementations are stateless. */
public interface Loops {
  /** The number of even differences that are kept for each face. */
  int DIFFERENCES = 6;

  /** Returns the name that reports give. */
  String name();

  Fourier fourier(int length);

  /**
   * Plans X(k) = √(2/M) Σ x(j) sin(π jk / M) on the inner rows of M panels. Rows 0 and M pass
   * through, so the transform is orthogonal and its own inverse.
   */
  TileTransform sine(int panels);

  /** Plans X(k) = √(2/M) Σ x(j) cos(π jk / M) over rows 0 to M, with the two end terms halved. */
  TileTransform cosine(int panels);

  /** Multiplies each value of a tile's first rows by byRow[row] + byLane[lane]. */
  void weigh(double[] in, double[] byRow, double[] byLane, int rows, double[] out);

  /** Applies a matrix to the rows from {@code inRow} on; the result must not overlap them. */
  void mix(RowMix mix, double[] in, int inRow, double[] out, int outRow);

  /** Copies a matrix of {@code rows} by {@code width} values. */
  void copy(
      double[] from,
      int fromAt,
      int fromStride,
      double[] to,
      int toAt,
      int toStride,
      int rows,
      int width);

  /** Copies a matrix of {@code rows} by {@code width} values, turning its rows into columns. */
  void transpose(
      double[] from,
      int fromAt,
      int fromStride,
      double[] to,
      int toAt,
      int toStride,
      int rows,
      int width);

  /** Copies {@code width} values at {@code at} in each of a range of rows to a tile's rows. */
  void gather(Rows rows, int first, int end, int at, int width, double[] tile, int tileAt);

  /** Copies whole tile rows, from {@code tileRow} on, to {@code at} in every one of the rows. */
  void scatter(double[] tile, int tileRow, Rows rows, int at);

  /**
   * Sets or adds C = A · B, where B and C are 16 wide and A is {@code rows} by {@code depth}. The
   * row count is rounded up to a multiple of 4, and A and C must have that many.
   */
  void multiply(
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
      boolean add);

  /** Writes the sums and differences of tile rows {@code low + n} and {@code high − n} to row n. */
  void mirror(double[] tile, int low, int high, int count, double[] sums, double[] differences);

  /**
   * Multiplies the spectra of 8 slices by their kernels, and sets or adds their sum.
   *
   * <p>The table holds, for each |k|, 8 slices of {@link #DIFFERENCES} values, and 2 spare values
   * at its end. In {@code sum} a lane is a difference, and frequency k goes to row −k, so that a
   * forward transform inverts it. Lanes past the differences get finite values of no meaning.
   */
  void convolve(
      double[] spectra, int length, double[] table, int tableAt, double[] sum, boolean add);

  /**
   * Adds to each tile row Σ weight(j) · (lanes {@code at + 16 j} on of that row of {@code face}).
   */
  void addDifferences(Rows face, int at, double[] weights, int weightsAt, double[] tile);

  /**
   * Replaces {@code terms} by (scale · source − terms) / (rowSymbol + laneSymbol) in a range of
   * rows, and writes each lane's Σ|source / symbol| to {@code magnitudes}.
   */
  void divide(
      double[] source,
      double scale,
      double[] terms,
      double[] rowSymbol,
      double[] laneSymbol,
      int firstRow,
      int endRow,
      double[] magnitudes);

  /** Writes each lane's compensated Σ a · b over the first rows of two tiles. */
  void dot(double[] a, double[] b, int rows, double[] sums);

  /**
   * Returns a line's greatest magnitude, which is NaN if any value is, and raises {@code peaks} to
   * the magnitudes. Adds the values to the compensated sums in {@code sums}: the total of its 16
   * entries is their sum.
   */
  double survey(double[] values, int at, int length, double[] peaks, double[] sums);

  /** Widens {@code range}, a least and a greatest value, to hold a stretch of values. */
  void widen(double[] range, double[] values, int at, int length);
}
