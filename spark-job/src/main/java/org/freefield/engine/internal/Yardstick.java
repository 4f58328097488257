package org.freefield.engine.internal;

import java.io.Serializable;
import org.freefield.Field;

/** A known potential that a result is measured against. Tasks carry it. */
public interface Yardstick extends Serializable {
  /** The largest error and the largest known |φ| over some nodes. */
  record Deviation(double error, double peak) implements Serializable {
    public static final Deviation NONE = new Deviation(0, 0);

    /** Compares known values with as many others, from an offset on. */
    public static Deviation between(double[] values, int offset, double[] known) {
      double error = 0;
      double peak = 0;
      for (int at = 0; at < known.length; at++) {
        error = Math.max(error, Math.abs(values[offset + at] - known[at]));
        peak = Math.max(peak, Math.abs(known[at]));
      }
      return new Deviation(error, peak);
    }

    public Deviation with(Deviation other) {
      return new Deviation(Math.max(error, other.error), Math.max(peak, other.peak));
    }

    public double relative() {
      return error == 0 ? 0 : error / peak;
    }
  }

  /** Measures computed values of φ at the nodes from {@code firstNode} on. */
  Deviation measure(long firstNode, double[] values, int length);

  /** Returns max|error| / max|φ| of a whole field. */
  default double relativeError(Field potential) {
    long nodes = potential.grid().nodeCount();
    double[] run = new double[4096];
    Deviation all = Deviation.NONE;
    for (long node = 0; node < nodes; node += run.length) {
      int length = (int) Math.min(run.length, nodes - node);
      potential.read(node, run, 0, length);
      all = all.with(measure(node, run, length));
    }
    return all.relative();
  }
}
