package org.freefield.app.internal.study;

import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.app.internal.example.Bump;
import org.freefield.app.internal.example.ExactError;
import org.freefield.app.internal.example.Example;
import org.freefield.engine.internal.Yardstick.Deviation;

/**
 * One curve of the paper's Figure 2: how φ in [−1,1]³ changes when the box grows to [−D,D]³ at the
 * same spacing.
 *
 * @param panels the panel count across [−1,1], a multiple of 10
 * @param error max|error| / max|φ| on the first box
 * @param halfWidths the values of D
 * @param changes max|change| / max|φ| at each
 */
public record DomainSize(
    Method method, int panels, double error, double[] halfWidths, double[] changes) {
  /** The solves that one curve takes. */
  public static final int SOLVES = 6;

  private static final Example SOURCE = new Bump(3, 7);

  /** Measures D from 1.2 to 2, and calls {@code step} after each solve. */
  public static DomainSize measure(Method method, int panels, Runnable step) {
    Field first = solve(method, panels, 0);
    step.run();
    double[] halfWidths = new double[SOLVES - 1];
    double[] changes = new double[halfWidths.length];
    for (int at = 0; at < halfWidths.length; at++) {
      int margin = (at + 1) * panels / 10;
      halfWidths[at] = halfWidth(panels, margin);
      changes[at] = change(first, solve(method, panels, margin), margin);
      step.run();
    }
    return new DomainSize(method, panels, ExactError.of(SOURCE, first, 1), halfWidths, changes);
  }

  private static double halfWidth(int panels, int margin) {
    return (panels + 2.0 * margin) / panels;
  }

  private static Field solve(Method method, int panels, int margin) {
    double half = halfWidth(panels, margin);
    int wide = panels + 2 * margin;
    return method.solve(SOURCE, Grid.spanning(-half, half, wide, wide, wide)).potential();
  }

  private static double change(Field first, Field wider, int margin) {
    int[] shape = first.grid().shape();
    Grid indices = Grid.of(shape, new double[] {1, 1, 1}, new double[] {margin, margin, margin});
    Field inner = Field.sample(indices, at -> wider.get((int) at[0], (int) at[1], (int) at[2]));
    return Deviation.between(inner.toArray(), 0, first.toArray()).relative();
  }
}
