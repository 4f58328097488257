package org.freefield.io.internal.field;

import java.io.Serializable;
import java.util.Locale;
import org.freefield.InvalidInputException;
import org.freefield.internal.survey.Extremes;

/**
 * The largest finite magnitudes in a result, which decide whether floats can hold it.
 *
 * @param values that of the first column
 * @param gradient that of all other columns together, since one component may be only noise
 */
public record Peaks(double values, double gradient) implements Serializable {
  static final Peaks NONE = new Peaks(0, 0);

  public static Peaks of(Extremes result) {
    return new Peaks(Math.max(-result.min(), result.max()), result.steepest());
  }

  Peaks with(Peaks other) {
    return new Peaks(Math.max(values, other.values), Math.max(gradient, other.gradient));
  }

  Peaks with(double[][] columns, int offset, int length) {
    double slope = gradient;
    for (int column = 1; column < columns.length; column++) {
      slope = raised(slope, columns[column], offset, length);
    }
    return new Peaks(raised(values, columns[0], offset, length), slope);
  }

  private static double raised(double start, double[] run, int offset, int length) {
    double peak = start;
    for (int at = offset; at < offset + length; at++) {
      double size = Math.abs(run[at]);
      if (size > peak && Double.isFinite(size)) {
        peak = size;
      }
    }
    return peak;
  }

  /** Throws unless rounding to floats changes no value by more than 2^-24 of its peak. */
  public void requireFloats(String firstColumn) {
    requireFloat(firstColumn, values);
    requireFloat("the gradient", gradient);
  }

  private static void requireFloat(String name, double peak) {
    boolean overflows = Float.isInfinite((float) peak);
    if (overflows || (peak > 0 && peak < Float.MIN_NORMAL)) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%s is too %s for single precision: its largest magnitude is %.3g, and floats %s;"
                  + " use --precision double, or other units",
              name,
              overflows ? "large" : "small",
              peak,
              overflows ? "end at 3.4e+38" : "lose digits below 1.2e-38"));
    }
  }
}
