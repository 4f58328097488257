package org.freefield;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What a solve found out besides the field itself. Only Freefield implements this interface.
 *
 * <p>For particles, the integral is their total weight and the energy ½ Σ weight · φ. The extremes
 * and the estimates are the grid's, and say nothing of how well it resolves the particles.
 */
public interface Report {
  /** Returns the node counts of the box that the solver worked on, one per axis of the grid. */
  int[] paddedShape();

  /** Returns Σρ · cell volume, without the scale. A node on a wall has half its cell in the box. */
  double integral();

  /**
   * Returns ½ Σρφ · cell volume, where φ carries the scale and ρ does not. With nuclei it is that
   * of the electrons alone: the Hartree energy.
   */
  double energy();

  /** Returns the least value of φ. */
  double min();

  /** Returns the greatest value of φ. */
  double max();

  /**
   * Returns the constant that was taken from ρ, in its unit. It is 0 unless there is no open end,
   * no grounded wall and no screening.
   */
  default double removedMean() {
    return 0;
  }

  /**
   * Returns an estimate, not a bound, of max|error| / max|φ|, from 0 to 1. For {@link Values#CELLS}
   * the error is the distance from the exact potential of those cells.
   */
  double estimatedError();

  /** Returns the same over all the gradient's components; empty if none were computed. */
  default OptionalDouble estimatedGradientError() {
    return OptionalDouble.empty();
  }

  /** Returns the number of particles, with any that were skipped; 0 for a source on a grid. */
  default long particleCount() {
    return 0;
  }

  /** Returns the number of particles that were left out, since they lie off the grid. */
  default long skippedCount() {
    return 0;
  }

  /** Returns the reasons to distrust the result; none for a well-resolved source. */
  List<Warning> warnings();

  /** Returns what ran the transforms: {@code simd-} and the vector bits, or {@code jtransforms}. */
  String backend();

  /** Returns the elapsed seconds of each stage, in order. The names may change between releases. */
  Map<String, Double> seconds();
}
