package org.freefield.internal.particles;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import org.freefield.InvalidInputException;
import org.freefield.Outside;
import org.freefield.internal.CompensatedSum;
import org.jspecify.annotations.Nullable;

/** Checks particles, and keeps their count, weight and extent. Those off the grid only count. */
public final class ParticleSurvey implements Serializable {
  private static final long serialVersionUID = 1L;

  final double[] low;
  final double[] high;
  final Sample sample;
  private final CompensatedSum weight = new CompensatedSum();
  private long count;
  private long skipped;

  public ParticleSurvey(int dimensions) {
    this.low = new double[dimensions];
    this.high = new double[dimensions];
    this.sample = new Sample(dimensions);
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
  }

  /**
   * Takes in more particles.
   *
   * @param mesh null while the grid has yet to be fitted
   * @param names gives the words by which a user finds one of these particles
   */
  public void add(Particles particles, @Nullable Mesh mesh, IntFunction<String> names) {
    double[][] position = particles.position();
    for (int particle = 0; particle < particles.count(); particle++) {
      requireFinite(particles, particle, names);
      int axis = mesh == null ? -1 : mesh.axisOutside(particles, particle);
      if (mesh != null && axis >= 0) {
        if (mesh.settings().outside() == Outside.ERROR) {
          throw offGrid(names.apply(particle), position[axis][particle], axis, mesh.axes[axis]);
        }
        skipped++;
        continue;
      }
      for (int along = 0; along < position.length; along++) {
        include(along, position[along][particle]);
      }
      weight.add(particles.weight()[particle]);
      sample.offer(particles.hash(particle), position, particle);
    }
    count += particles.count();
  }

  private void include(int axis, double position) {
    if (position < low[axis]) {
      low[axis] = position;
    }
    if (position > high[axis]) {
      high[axis] = position;
    }
  }

  private static void requireFinite(Particles particles, int particle, IntFunction<String> names) {
    double[][] position = particles.position();
    for (int axis = 0; axis <= position.length; axis++) {
      double value = particles.column(axis)[particle];
      if (!Double.isFinite(value)) {
        throw new InvalidInputException(
            (axis < position.length ? "the position along " + "xyz".charAt(axis) : "the weight")
                + " in "
                + names.apply(particle)
                + (Double.isNaN(value) ? " is null or NaN" : " is infinite")
                + "; every particle needs a finite position and weight");
      }
    }
  }

  private static InvalidInputException offGrid(String name, double at, int axis, CloudAxis along) {
    return new InvalidInputException(
        String.format(
            Locale.ROOT,
            "%s is off the grid: it lies at %s = %s, and the grid holds particles from %.9g to %.9g;"
                + " give a larger grid, or set outside to skip",
            name,
            "xyz".charAt(axis),
            at,
            along.origin() + along.least() * along.spacing(),
            along.origin() + along.most() * along.spacing()));
  }

  public ParticleSurvey merge(ParticleSurvey other) {
    for (int axis = 0; axis < low.length; axis++) {
      low[axis] = Math.min(low[axis], other.low[axis]);
      high[axis] = Math.max(high[axis], other.high[axis]);
    }
    sample.merge(other.sample);
    weight.add(other.weight);
    count += other.count;
    skipped += other.skipped;
    return this;
  }

  /** Returns the number of particles, with those off the grid. */
  public long count() {
    return count;
  }

  public long skipped() {
    return skipped;
  }

  public double weight() {
    return weight.value();
  }
}
