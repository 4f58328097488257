package org.freefield.io.internal.field;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.freefield.InvalidInputException;
import org.freefield.internal.survey.Extremes;

/**
 * The largest finite magnitudes in a result, which decide whether floats can hold it.
 *
 * @param values that of the first column
 * @param gradient that of all other columns together, since one component may be only noise
 */
public record Peaks(double values, double gradient) implements Serializable {
  public static final Peaks NONE = new Peaks(0, 0);

  public static Peaks of(Extremes result) {
    return new Peaks(Math.max(-result.min(), result.max()), result.steepest());
  }

  /** Returns the peaks of parts that were all measured. */
  public static Peaks of(List<FieldOutput.Part> parts) {
    return parts.stream()
        .map(part -> Objects.requireNonNull(part.peaks()))
        .reduce(NONE, Peaks::with);
  }

  Peaks with(Peaks other) {
    return new Peaks(Math.max(values, other.values), Math.max(gradient, other.gradient));
  }

  Peaks with(double[][] columns, int offset, int length) {
    Peaks peaks = this;
    for (int column = 0; column < columns.length; column++) {
      peaks = peaks.with(column, columns[column], offset, length);
    }
    return peaks;
  }

  /** Takes account of a run of one column. */
  public Peaks with(int column, double[] run, int offset, int length) {
    return column == 0
        ? new Peaks(raised(values, run, offset, length), gradient)
        : new Peaks(values, raised(gradient, run, offset, length));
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
