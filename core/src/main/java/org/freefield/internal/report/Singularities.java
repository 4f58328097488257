package org.freefield.internal.report;

/**
 * Cusps and jumps in a source's greatest magnitudes along one axis. The spectrum cannot tell a cusp
 * between the nodes from a narrow Gaussian, whose error is a hundred times as small.
 *
 * @param cusp from 0 for peaks that are as round as a Gaussian's, to 1 if the highest is a cusp
 * @param jumps the steps that stand out from their neighbours, added up, over the source's peak
 */
record Singularities(double cusp, double jumps) {
  /** The nodes on either side that are looked at. */
  private static final int WIDTH = 3;

  static Singularities of(double[] profile, double peak) {
    double cusp = 0;
    double jumps = 0;
    for (int at = 0; at < profile.length; at++) {
      double step = step(profile, at);
      double around = 0;
      for (int by = 1; by <= WIDTH && step > 2 * around; by++) {
        around = Math.max(around, Math.max(step(profile, at - by), step(profile, at + by)));
      }
      jumps += Math.max(0, step - 2 * around) / peak;
      if (at >= WIDTH
          && at + WIDTH < profile.length
          && profile[at] > profile[at - 1]
          && profile[at] >= profile[at + 1]) {
        // The logarithm of a Gaussian or a bump bends no less on its flanks than at its top.
        double top = bend(profile, at);
        double flanks = Math.max(0, Math.min(bend(profile, at - 2), bend(profile, at + 2)));
        cusp = flanks < top ? Math.max(cusp, (1 - flanks / top) * profile[at] / peak) : cusp;
      }
    }
    return new Singularities(cusp, jumps);
  }

  private static double step(double[] profile, int to) {
    return to < 1 || to >= profile.length ? 0 : Math.abs(profile[to] - profile[to - 1]);
  }

  private static double bend(double[] profile, int at) {
    return -Math.log(profile[at - 1] / profile[at] * (profile[at + 1] / profile[at]));
  }
}
