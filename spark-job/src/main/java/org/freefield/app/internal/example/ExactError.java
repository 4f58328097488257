package org.freefield.app.internal.example;

import org.freefield.Boundary;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.Settings;
import org.freefield.engine.internal.Yardstick;

/** Measures a result against an example's exact potential. */
public record ExactError(Example example, Grid grid, double scale) implements Yardstick {
  private static final int RUN = 4096;

  /** Returns whether the examples' exact potentials hold: in free space, without screening. */
  public static boolean isKnownUnder(Settings settings) {
    return settings.screening() == 0
        && settings.boundary().stream().allMatch(Boundary.OPEN::equals);
  }

  /** Returns the relative error of a whole field. */
  public static double of(Example example, Field potential, double scale) {
    return new ExactError(example, potential.grid(), scale).relativeError(potential);
  }

  @Override
  public Deviation measure(long firstNode, double[] values, int length) {
    Deviation all = Deviation.NONE;
    for (int done = 0; done < length; done += RUN) {
      int count = Math.min(RUN, length - done);
      double[] exact =
          Example.atNodes(grid, firstNode + done, count, r2 -> scale * example.potential(r2));
      all = all.with(Deviation.between(values, done, exact));
    }
    return all;
  }
}
