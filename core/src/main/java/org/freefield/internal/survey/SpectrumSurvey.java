package org.freefield.internal.survey;

import java.io.Serializable;
import java.util.Arrays;
import org.freefield.internal.CompensatedSum;
import org.freefield.internal.plan.Box;

/**
 * What the coefficients tell: Σρφ, and how much of φ comes from each band of frequencies. Each
 * thread or task fills its own, and they are merged.
 */
public final class SpectrumSurvey implements Serializable {
  /** The bands of each axis. Band 0 ends at the Nyquist frequency, and the last one starts at 0. */
  public static final int BANDS = 8;

  private static final long serialVersionUID = 1L;

  private static final int[] STRIDES = {BANDS * BANDS, BANDS, 1};

  private final Box box;
  private final CompensatedSum products = new CompensatedSum();

  /** For X, Y and Z, the row at which the modes reach the Nyquist frequency. */
  private final int[] tops = new int[3];

  /** For X, Y and Z, the first row of each band. */
  private final int[][] firstRows = new int[3][BANDS];

  /** Σ|ρ̂ / symbol| by the bands along X, Y and Z. */
  private final CompensatedSum[] magnitudes = new CompensatedSum[BANDS * BANDS * BANDS];

  public SpectrumSurvey(Box box) {
    this.box = box;
    Arrays.setAll(magnitudes, cell -> new CompensatedSum());
    for (int axis = 0; axis < firstRows.length; axis++) {
      tops[axis] = box.axis(axis).padded() - (box.axis(axis).hasFaces() ? 1 : 0);
      long top = tops[axis];
      for (int band = 0; band < BANDS - 1; band++) {
        // Bands hold pairs of modes, since a symmetric source has every other one zero.
        long pairs = ((band + 1) * top + 2 * BANDS - 1) / (2 * BANDS);
        firstRows[axis][band] = (int) Math.max(1, top - 2 * pairs);
      }
    }
  }

  public int firstRow(int axis, int band) {
    return firstRows[axis][band];
  }

  private int endRow(int axis, int band) {
    return band == 0 ? tops[axis] : firstRows[axis][band - 1];
  }

  /** Returns θ in the middle of a band. */
  public double angle(int axis, int band) {
    return Math.PI * (firstRows[axis][band] + endRow(axis, band) - 1) / (2.0 * tops[axis]);
  }

  private int band(int axis, int row) {
    int band = 0;
    while (row < firstRows[axis][band]) {
      band++;
    }
    return band;
  }

  /** Adds parts of Σρφ; the transforms are orthogonal, so modes serve as well as nodes. */
  public void addProducts(double[] parts) {
    for (double part : parts) {
      products.add(part);
    }
  }

  /** Adds Σ|ρ̂ / symbol| over one band along x, at one y mode and consecutive z modes. */
  public void addMagnitudes(int xBand, int yMode, int firstZMode, double[] sums) {
    int first = (xBand * BANDS + band(Box.Y, yMode)) * BANDS;
    int lane = 0;
    for (int zBand = band(Box.Z, firstZMode); lane < sums.length; zBand--) {
      int end =
          zBand == 0
              ? sums.length
              : Math.min(sums.length, firstRows[Box.Z][zBand - 1] - firstZMode);
      double part = 0;
      while (lane < end) {
        part += sums[lane++];
      }
      magnitudes[first + zBand].add(part);
    }
  }

  /** Adds a wave of a 1D solve, by its angle and its amplitude in φ. */
  public void addWave(double theta, double amplitude) {
    int band = band(Box.Z, (int) Math.round(theta / Math.PI * tops[Box.Z]));
    magnitudes[magnitudes.length - BANDS + band].add(amplitude * Math.sqrt(tops[Box.Z] / 2.0));
  }

  /** Takes in what another survey saw, and returns this one. */
  public SpectrumSurvey merge(SpectrumSurvey other) {
    products.add(other.products);
    for (int cell = 0; cell < magnitudes.length; cell++) {
      magnitudes[cell].add(other.magnitudes[cell]);
    }
    return this;
  }

  public double products() {
    return products.value();
  }

  /**
   * Returns the most that an eighth of the modes along an axis, as large as those of one band, can
   * add to φ at scale 1.
   *
   * @param level whether only modes count that are in the last band of the other axes
   */
  public double amplitude(int axis, int band, boolean level) {
    int rows = endRow(axis, band) - firstRows[axis][band];
    if (rows == 0) {
      return band == 0 ? 0 : amplitude(axis, band - 1, level);
    }
    double amplitude = 0;
    int first = level ? BANDS - 1 : 0;
    for (int u = first; u < BANDS; u++) {
      for (int v = first; v < BANDS; v++) {
        int cell = band * STRIDES[axis] + u * STRIDES[(axis + 1) % 3] + v * STRIDES[(axis + 2) % 3];
        amplitude += magnitudes[cell].value();
      }
    }
    for (int along : box.axes()) {
      amplitude *= Math.sqrt(2.0 / tops[along]);
    }
    return amplitude * tops[axis] / BANDS / rows;
  }
}
