package org.freefield.internal.report;

import java.util.stream.IntStream;
import org.freefield.internal.equation.Axis;
import org.freefield.internal.equation.Green;
import org.freefield.internal.plan.Box;
import org.freefield.internal.survey.SourceSurvey;

/** A model of a non-zero source's magnitude: the product of its profiles along the axes. */
final class SourceShape {
  private static final double WIDTHS_PER_SIGMA = Math.sqrt(2 * Math.PI);

  private final Box box;
  private final double[][] profiles = new double[3][];
  private final double[] cells = new double[3];
  private final double peak;
  private final double mass;
  private final double widestSigma;
  private final double measuredPotential;
  private final boolean free;

  /** Takes max|φ| at scale 1 too, which stands in where there is no model of the potential. */
  SourceShape(Box box, SourceSurvey survey, double measuredPotential) {
    this.box = box;
    this.measuredPotential = measuredPotential;
    this.free =
        box.equation().screening() == 0 && OpenEnd.allOpen(box).size() == 2 * box.dimensions();
    this.peak = survey.peak();
    double nodes = 1;
    for (int axis : box.axes()) {
      profiles[axis] = survey.profile(axis);
      for (double value : profiles[axis]) {
        cells[axis] += value / peak;
      }
      nodes *= cells[axis];
    }
    // The product misses a wide halo around a sharp peak, and the sum misses a neutral source.
    this.mass = Math.max(peak * nodes, Math.abs(survey.sum())) * box.cellVolume();
    this.widestSigma = IntStream.of(box.axes()).mapToDouble(this::sigma).max().orElseThrow();
  }

  int nodes(int axis) {
    return profiles[axis].length;
  }

  double peak() {
    return peak;
  }

  /** Returns about the integral of |ρ|. */
  double mass() {
    return mass;
  }

  /** Returns the greatest magnitude, over the peak, this many planes in from one of the faces. */
  double level(int axis, boolean high, int depth) {
    double[] profile = profiles[axis];
    return depth >= profile.length ? 0 : profile[high ? profile.length - 1 - depth : depth] / peak;
  }

  /** Returns the share of the mass that lies in that plane. */
  double share(int axis, boolean high, int depth) {
    return level(axis, high, depth) / cells[axis];
  }

  /** Returns how many planes in from a face the level first passes a threshold below 1. */
  int depthAbove(int axis, boolean high, double threshold) {
    int depth = 0;
    while (level(axis, high, depth) <= threshold) {
      depth++;
    }
    return depth;
  }

  /** Returns the length that the source would have if it stood at its peak throughout. */
  double width(int axis) {
    return cells[axis] * box.axis(axis).spacing();
  }

  /** Returns the standard deviation of a Gaussian of that width. */
  double sigma(int axis) {
    return width(axis) / WIDTHS_PER_SIGMA;
  }

  /** Returns the size of the mass's potential at a distance, apart from the 2D constant. */
  double potential(double distance) {
    return free ? freePotential(distance) : measuredPotential;
  }

  /** Returns the same in free space, which near the mass holds under any boundary. */
  double freePotential(double distance) {
    int dimensions = box.dimensions();
    return mass
        * Green.strength(
            dimensions, dimensions == 1 ? length(box.z()) : Math.hypot(distance, widestSigma));
  }

  /** Returns the greatest potential that the mass can have in the box, if none of it cancels. */
  double greatestPotential() {
    if (box.dimensions() != 2 || !free) {
      return potential(0);
    }
    double near = Math.log(widestSigma);
    double far = Math.log(Math.max(length(box.x()), length(box.z())));
    return potential(0) * Math.max(1, Math.max(-near, far));
  }

  Singularities singularities(int axis) {
    return Singularities.of(profiles[axis], peak);
  }

  private static double length(Axis axis) {
    return Math.max(1, axis.nodes() - 1) * axis.spacing();
  }
}
