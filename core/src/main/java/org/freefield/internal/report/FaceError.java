package org.freefield.internal.report;

import java.util.List;
import org.freefield.Order;
import org.freefield.internal.equation.Axis;
import org.freefield.internal.plan.Box;
import org.freefield.internal.survey.SpectrumSurvey;

/**
 * The errors in φ, at scale 1, that arise at the faces. Each is a sum over the source's planes of
 * what one plane costs at its distance. The factors are fitted to bumps and Gaussians.
 */
final class FaceError {
  /** A source that would take longer than this share of its axis to fade has no tail to miss. */
  private static final double LONGEST_TAIL = 0.25;

  /** No order loses more than this share of a plane's potential. */
  private static final double WORST = 0.03;

  private static final double FOURTH_FACTOR = 0.005;
  private static final double SIXTH_FACTOR = 0.03;
  private static final double NINE_POINT_FACTOR = 0.003;
  private static final double SPECTRAL_FACTOR = 10;
  private static final double RIPPLE_FACTOR = 0.3;

  /** A plane below this share of the peak adds no ripple that counts. */
  private static final double FAINT = 1e-3;

  /** The length over which the potential next to a source varies, in standard deviations. */
  private static final double SPREAD = 1.4;

  private final Box box;
  private final SourceShape shape;

  @FunctionalInterface
  private interface PlaneCost {
    double of(int axis, boolean high, int depth, int cells);
  }

  FaceError(Box box, SourceShape shape) {
    this.box = box;
    this.shape = shape;
  }

  /** Returns the potential of what the box cuts off, if the source goes on fading as it does. */
  double missingTail() {
    double missing = 0;
    for (OpenEnd end : OpenEnd.allOpen(box)) {
      double face = shape.share(end.axis(), end.high(), 0);
      double fall = shape.share(end.axis(), end.high(), 1) - face;
      missing += face < fall * LONGEST_TAIL * shape.nodes(end.axis()) ? face / fall * face : 0;
    }
    return missing * shape.greatestPotential();
  }

  /**
   * Returns the potential of the source on the faces themselves, which the sine transform ignores.
   */
  double ignoredPlanes() {
    return shape.greatestPotential()
        * withFaces().stream()
            .filter(end -> box.axis(end.axis()).gap(end.high()) == 0)
            .mapToDouble(end -> shape.share(end.axis(), end.high(), 0))
            .sum();
  }

  /** Returns what is left on the faces of the ripple from the steps between cells. */
  double ripple(SpectrumSurvey spectrum) {
    double ripple = 0;
    for (int along : box.axes()) {
      double steps = 0;
      for (int band = 0; band < SpectrumSurvey.BANDS; band++) {
        steps +=
            spectrum.amplitude(along, band, false) * square(spectrum.angle(along, band) / Math.PI);
      }
      for (OpenEnd end : withFaces()) {
        Axis axis = box.axis(end.axis());
        double distance =
            (axis.gap(end.high()) + shape.depthAbove(end.axis(), end.high(), FAINT))
                * axis.spacing();
        ripple +=
            RIPPLE_FACTOR * steps * Math.exp(-2 * Math.PI * distance / box.axis(along).spacing());
      }
    }
    return ripple;
  }

  private List<OpenEnd> withFaces() {
    return OpenEnd.allOpen(box).stream().filter(end -> box.axis(end.axis()).hasFaces()).toList();
  }

  /** Returns the error of the correction, which falls with a power of the distance in cells. */
  double correction(Order order) {
    return sum(
        (axis, high, depth, cells) -> {
          double distance = cells * box.axis(axis).spacing();
          double lost =
              order == Order.SPECTRAL
                  ? SPECTRAL_FACTOR / square(square((double) cells * cells * cells))
                  : stencil(order, axis, distance);
          return shape.share(axis, high, depth)
              * Math.max(shape.potential(distance), shape.freePotential(distance))
              * Math.min(WORST, lost);
        });
  }

  /** Returns the share of a plane's potential that the stencil loses along its worst axis. */
  private double stencil(Order order, int normal, double distance) {
    double worst = 0;
    for (int axis : box.axes()) {
      double length = Math.hypot(distance, axis == normal ? 0 : SPREAD * shape.sigma(axis));
      double step = square(box.axis(axis).spacing() / length);
      // What varies slowly along a near face adds little to the Laplacian.
      double weight = square(distance / length);
      worst = Math.max(worst, weight * truncation(order, step));
    }
    return worst;
  }

  /** Returns the stencil's relative error, given the square of the spacing over a length. */
  private double truncation(Order order, double step) {
    if (order == Order.SIXTH) {
      return SIXTH_FACTOR * step * step * step;
    }
    if (box.dimensions() == 3) {
      return (FOURTH_FACTOR + SIXTH_FACTOR * step) * step * step;
    }
    // On square cells the nine-point stencil is of order 6 by itself.
    double ratio = box.x().spacing() / box.z().spacing();
    double oblong = 1 - square(Math.min(ratio, 1 / ratio));
    return (FOURTH_FACTOR * oblong + NINE_POINT_FACTOR * step) * step * step;
  }

  private static double square(double value) {
    return value * value;
  }

  /** Returns the error of sampling the kernel, whose peak on a face is as wide as it is far. */
  double sampledKernel() {
    return sum(
        (axis, high, depth, cells) -> {
          double h = box.axis(axis).spacing();
          double density = shape.level(axis, high, depth) * shape.peak() * h;
          double aliased = 0;
          for (int along : box.axes()) {
            aliased += along == axis ? 0 : aliasedKernel(axis, along, cells * h);
          }
          return density * aliased;
        });
  }

  /** Returns the potential, at a distance, of the ripple that sampling adds to a unit sheet. */
  private double aliasedKernel(int normal, int along, double distance) {
    double reach = box.axis(along).spacing() / (2 * Math.PI);
    double ripple = Math.exp(-distance / reach);
    double sheet = -reach * Math.log1p(-ripple);
    if (box.dimensions() == 2) {
      return sheet;
    }
    int other = Box.X + Box.Y + Box.Z - normal - along;
    double covered = Math.min(1, shape.width(other) / (2 * Math.PI * reach));
    double nearestNode = reach * box.axis(other).spacing() / (4 * distance);
    return sheet * covered + ripple * nearestNode;
  }

  private double sum(PlaneCost cost) {
    double sum = 0;
    for (OpenEnd end : box.dimensions() == 1 ? List.<OpenEnd>of() : withFaces()) {
      Axis axis = box.axis(end.axis());
      for (int depth = 0; depth < axis.nodes(); depth++) {
        sum += cost.of(end.axis(), end.high(), depth, Math.max(1, axis.gap(end.high()) + depth));
      }
    }
    return sum;
  }
}
