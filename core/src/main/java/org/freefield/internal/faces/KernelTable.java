package org.freefield.internal.faces;

import static org.freefield.internal.loops.Loops.DIFFERENCES;
import static org.freefield.internal.loops.Tile.HALF;
import static org.freefield.internal.loops.Tile.LANES;

import java.util.List;
import org.freefield.Kernel;
import org.freefield.internal.Heap;
import org.freefield.internal.equation.Equation;
import org.freefield.internal.equation.GaussianSum;
import org.freefield.internal.equation.Profile;
import org.freefield.internal.loops.Fourier;
import org.freefield.internal.loops.Loops;
import org.freefield.internal.plan.Plan;

/**
 * The spectra of the kernel's differences for every slice of a face, kept as factors.
 *
 * <p>One small matrix product gives the strip at one inner frequency, so that a task never needs
 * the whole table.
 */
final class KernelTable {
  private static final int GROUP_WIDTH = HALF * DIFFERENCES;

  private final FaceLayout layout;
  private final Loops loops;
  private final int terms;

  /** Each Gaussian's spectrum along the face, by frequency and then by term. */
  private final double[] outerSpectra;

  private final double[] innerSpectra;

  /** Each Gaussian's differences at each slice: 16 values at a time, by term. */
  private final double[] depthFactors;

  KernelTable(FaceLayout layout, Plan plan, Fourier outerFourier, Fourier innerFourier) {
    GaussianSum sum = layout.gaussians();
    Equation equation = plan.box().equation();
    Profile profile = equation.profile();
    boolean bandLimited = plan.settings().kernel() == Kernel.BAND_LIMITED;
    this.layout = layout;
    this.loops = plan.loops();
    this.terms = sum.terms();
    this.outerSpectra =
        sum.spectra(layout.outer().axis(), profile, bandLimited, outerFourier, loops);
    this.innerSpectra =
        sum.spectra(layout.inner().axis(), profile, bandLimited, innerFourier, loops);
    this.depthFactors = depthFactors(sum, profile, equation.scale() * equation.openCell());
  }

  /** Returns something that is equal for layouts whose tables are. */
  static Object identity(FaceLayout layout) {
    Span outer = layout.outer();
    Span inner = layout.inner();
    return List.of(
        layout.axis(),
        layout.slices().nearest(),
        outer.axis(),
        outer.length(),
        inner.axis(),
        inner.length());
  }

  private double[] depthFactors(GaussianSum sum, Profile profile, double scale) {
    int[] distances = layout.slices().distances();
    double[] factors =
        new double
            [Heap.arrayLength((long) layout.groups() * GROUP_WIDTH * terms, "the kernel's slices")];
    double[] planes = new double[EvenDifferences.PLANES];
    double[] differences = new double[DIFFERENCES];
    for (int slice = 0; slice < distances.length; slice++) {
      for (int term = 0; term < terms; term++) {
        double rate = sum.rates()[term] * layout.axis().spacing();
        for (int plane = 0; plane < planes.length; plane++) {
          int distance = Math.abs(distances[slice] + plane - EvenDifferences.CENTRE);
          planes[plane] = profile.across(rate, distance);
        }
        EvenDifferences.write(planes, 1, differences, 0);
        for (int j = 0; j < DIFFERENCES; j++) {
          int entry = slice * DIFFERENCES + j;
          double factor = Math.abs(differences[j]) < 1e-30 ? 0 : differences[j];
          factors[(entry / LANES * terms + term) * LANES + entry % LANES] =
              scale * sum.weights()[term] * factor;
        }
      }
    }
    return factors;
  }

  /** Returns the scratch space that {@link #writeStrip} needs. */
  double[] newScratch() {
    return new double[layout.tableRows() * terms];
  }

  /** Returns where a group's kernels begin in a strip. */
  int groupOffset(int group) {
    return group * layout.tableRows() * GROUP_WIDTH;
  }

  /** Writes the strip at one inner |k|, in the form that {@link Loops#convolve} reads. */
  void writeStrip(int frequency, double[] scratch, double[] strip, int at) {
    int rows = layout.outer().frequencies();
    for (int row = 0; row < rows; row++) {
      for (int term = 0; term < terms; term++) {
        scratch[row * terms + term] =
            outerSpectra[row * terms + term] * innerSpectra[frequency * terms + term];
      }
    }
    for (int entry = 0; entry < layout.groups() * GROUP_WIDTH; entry += LANES) {
      int to = at + groupOffset(entry / GROUP_WIDTH) + entry % GROUP_WIDTH;
      loops.multiply(
          scratch,
          0,
          terms,
          depthFactors,
          entry * terms,
          strip,
          to,
          GROUP_WIDTH,
          rows,
          terms,
          false);
    }
  }
}
