package org.freefield.internal.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freefield.Kernel;
import org.freefield.Settings;
import org.freefield.Values;
import org.freefield.internal.plan.Box;

/**
 * What each cause adds to max|error| / max|φ|, for a source that is not zero.
 *
 * @param unresolved sampling the source, along each of the grid's axes
 * @param kernel sampling the kernel
 * @param others the faces, folding and rounding
 * @param gradient all that adds to max|error| / max|value| over the gradient's components
 */
record Estimate(double[] unresolved, double kernel, double others, double gradient) {
  static final Estimate NONE = new Estimate(new double[0], 0, 0, 0);

  private static final double ROUNDING = 1e-15;

  /** By dimension: the error of folding, over the tolerance and the source's potential. */
  private static final double[] FOLD_SHARE = {0, 0.5, 0.003};

  /** How much more a lone cell beside a face costs than a smooth plane of the same mass. */
  private static final double LONE_CELL = 50;

  /** The heat of cells is found to this, over their potential if none of it cancels. */
  private static final double CELL_ROUNDING = 3e-13;

  /** Takes max|φ| at scale 1 as {@code peak}. */
  static Estimate of(
      Box box, Settings settings, Findings findings, SourceShape shape, double peak) {
    boolean cells = settings.values() == Values.CELLS;
    SamplingError sampling = new SamplingError(box, findings.spectrum(), shape);
    FaceError faces = new FaceError(box, shape);
    double[] unresolved =
        IntStream.of(box.axes())
            .mapToDouble(axis -> cells ? 0 : relative(sampling.along(axis), peak))
            .toArray();
    double kernel = settings.kernel() == Kernel.SAMPLED && !cells ? faces.sampledKernel() : 0;
    double others =
        faces.ignoredPlanes()
            + faces.correction(settings.order()) * (cells ? LONE_CELL : 1)
            + (cells
                ? faces.ripple(findings.spectrum()) + CELL_ROUNDING * shape.greatestPotential()
                : faces.missingTail())
            + FOLD_SHARE[box.dimensions() - 1] * settings.tolerance() * shape.potential(0)
            + ROUNDING * peak;
    Estimate potential =
        new Estimate(unresolved, relative(kernel, peak), relative(others, peak), 0);

    if (!settings.gradient()) {
      return potential;
    }
    double steepest = findings.extremes().steepest() / Math.abs(settings.scale());
    double added =
        new GradientError(box, settings, findings.spectrum(), shape, peak, steepest)
            .total(sampling);
    double gradient = SamplingError.carried(box) * potential.total() + relative(added, steepest);
    return new Estimate(unresolved, potential.kernel, potential.others, Math.min(1, gradient));
  }

  /** A result that vanishes although its source does not is all error. */
  private static double relative(double error, double peak) {
    return error == 0 ? 0 : error < peak ? error / peak : 1;
  }

  double sampling() {
    return Arrays.stream(unresolved).sum();
  }

  double total() {
    return Math.min(1, sampling() + others + kernel);
  }
}
