package org.freefield.internal.loops;

import static org.freefield.internal.Rows.ORIGIN;

import java.util.Arrays;
import org.freefield.internal.Heap;

/**
 * The layout that the loops work on: 16 grid lines side by side, one per lane, in a {@code
 * double[]}.
 *
 * <p>A row holds one node of each line, so a vector instruction treats several lines at once and
 * lanes never mix. A Fourier transform takes the lower 8 lanes as real parts and the upper 8 as
 * imaginary parts.
 */
public final class Tile {
  public static final int LANES = 16;
  public static final int HALF = 8;

  private Tile() {}

  /** Returns a tile with room for {@code rows}, rounded up as {@link Loops#multiply} needs. */
  public static double[] allocate(int rows) {
    return new double[Heap.arrayLength(ORIGIN + (rows + 4L) * LANES, "a batch of grid lines")];
  }

  /** Returns the index of a row's first lane. */
  public static int at(int row) {
    return ORIGIN + row * LANES;
  }

  /** Returns how many tiles it takes to hold this many lines. */
  public static int count(int lines) {
    return (lines + LANES - 1) / LANES;
  }

  public static void clear(double[] tile, int firstRow, int endRow) {
    Arrays.fill(tile, at(firstRow), at(endRow), 0);
  }

  /**
   * Clears the rows before {@code firstKept}, and those from {@code endKept} up to {@code rows}.
   */
  public static void clearAround(double[] tile, int firstKept, int endKept, int rows) {
    clear(tile, 0, firstKept);
    clear(tile, endKept, rows);
  }

  public static void copyRow(double[] from, int fromRow, double[] to, int toRow) {
    System.arraycopy(from, at(fromRow), to, at(toRow), LANES);
  }
}
