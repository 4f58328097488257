package org.freefield.internal.report;

import java.util.stream.IntStream;
import org.freefield.internal.equation.Axis;
import org.freefield.internal.equation.Green;
import org.freefield.internal.plan.Box;
import org.freefield.internal.survey.SpectrumSurvey;

/**
 * The error, at scale 1, that comes from knowing the source only at the nodes. The factors are
 * fitted to bumps, Gaussians, cusps, kinks, balls and boxes; those in arrays go by dimension.
 */
final class SamplingError {
  /** How much of the lost modes' summed size adds up at the worst node. */
  private static final double[] COHERENCE = {2.5, 4, 0.9};

  /** The lost modes continue the decay from band 2 to band 0, raised to this power. */
  private static final double CONTINUATION = 1.2;

  private static final double NOISE = 0.03;
  private static final double ALIASED_SHARE = 0.2;
  private static final double EDGE_SHARE = 0.3;

  /** A cusp's error over the highest modes' size. */
  private static final double[] CUSP = {8, 1.65, 0.85};

  /** From one band to the next, the spectrum of a cusp falls to no less than this. */
  private static final double SLOW_DECAY = 0.27;

  /** A jump's share of a cell that is counted wrongly, and its error over the level modes' size. */
  private static final double JUMP = 0.08;

  private static final double[] LEVEL_JUMP = {8, 1.7, 0.8};

  /** The ringing of the lost modes and of a cusp, and what carries over of φ's relative error. */
  private static final double[] RINGING = {14, 2, 0.45};

  private static final double[] CUSP_RINGING = {3.6, 4, 1.1};
  private static final double[] CARRIED = {1.4, 2.2, 3.5};

  private final Box box;
  private final SpectrumSurvey spectrum;
  private final SourceShape shape;
  private final Singularities[] singularities = new Singularities[3];
  private final double cusp;

  SamplingError(Box box, SpectrumSurvey spectrum, SourceShape shape) {
    this.box = box;
    this.spectrum = spectrum;
    this.shape = shape;
    for (int axis : box.axes()) {
      singularities[axis] = shape.singularities(axis);
    }
    this.cusp =
        IntStream.of(box.axes())
            .mapToDouble(axis -> singularities[axis].cusp())
            .max()
            .orElseThrow();
  }

  /** Returns the part of φ's error that a finer spacing along this axis would reduce. */
  double along(int axis) {
    int dimensions = box.dimensions();
    double h = box.axis(axis).spacing();
    // A cusp or a jump spoils the integral, which in 1D and 2D is felt more from afar than nearby.
    double reach =
        Math.max(1, shape.greatestPotential() / shape.mass() / Green.strength(dimensions, h));
    double cells = shape.width(axis) / h;
    double jumps =
        Math.min(
            JUMP * singularities[axis].jumps() / cells * shape.greatestPotential(),
            LEVEL_JUMP[dimensions - 1] * highest(axis, true) * (dimensions == 1 ? reach : cells));
    return smooth(axis) + CUSP[dimensions - 1] * cusp(axis) * reach + jumps;
  }

  /** Returns how much a spectral derivative rings along an axis. */
  double ringing(int axis) {
    int at = box.dimensions() - 1;
    return (RINGING[at] * lostModes(axis, CONTINUATION / 2) + CUSP_RINGING[at] * cusp(axis))
        / box.axis(axis).spacing();
  }

  /** Returns the gradient's relative error that goes with a relative error of 1 in φ. */
  static double carried(Box box) {
    return CARRIED[box.dimensions() - 1];
  }

  /** Blobs side by side can look like a cusp too, but their spectrum falls much faster. */
  private double cusp(int axis) {
    double highest = highest(axis, false);
    double slow = SLOW_DECAY * spectrum.amplitude(axis, 2, false);
    return cusp * highest * (highest < slow ? Math.pow(highest / slow, 10) : 1);
  }

  /** Between two nodes a cusp's aliases cancel in the last band, but not in the one before. */
  private double highest(int axis, boolean level) {
    return Math.max(spectrum.amplitude(axis, 0, level), spectrum.amplitude(axis, 1, level));
  }

  private double lostModes(int axis, double continuation) {
    double last = spectrum.amplitude(axis, 0, false);
    double earlier = spectrum.amplitude(axis, 2, false);
    return last < earlier ? last * Math.pow(last / earlier, continuation) : last;
  }

  private double smooth(int axis) {
    double lostModes = COHERENCE[box.dimensions() - 1] * lostModes(axis, CONTINUATION);
    if (box.dimensions() == 3) {
      // The many modes of noise do not add up at one node: its error grows like a random walk.
      double h = box.axis(axis).spacing();
      return Math.min(lostModes, NOISE * shape.peak() * h * h * Math.sqrt(shape.width(axis) / h));
    }
    if (box.dimensions() == 2) {
      return lostModes;
    }
    // In 1D an error in the integral grows with the distance, and outweighs the lost modes.
    double edges = 0;
    for (OpenEnd end : OpenEnd.allOpen(box)) {
      edges += SupportEdge.sumError(shape, end.high());
    }
    return lostModes + (ALIASED_SHARE * aliasedMass() + EDGE_SHARE * edges) * shape.potential(0);
  }

  /**
   * Returns a line's spectrum, over its mass, at twice the Nyquist frequency, which the nodes take
   * for a constant. It continues exp(−a kᵝ): β is 2 for a Gaussian and small for a kink.
   */
  private double aliasedMass() {
    double upper = frequency(1);
    double lower = frequency(3);
    if (lower <= 0 || lower >= upper) {
      return 0;
    }
    double beta = Math.log(drop(1) / drop(3)) / Math.log(upper / lower);
    return Math.exp(-drop(1) * Math.pow(2 / upper, Math.max(0, Math.min(2, beta))));
  }

  /** Returns the middle of a band, over the Nyquist frequency. */
  private double frequency(int band) {
    return spectrum.angle(Box.Z, band) / Math.PI;
  }

  /** Returns −ln(|ρ̂| / mass) in a band; |sin| averages 2/π over its modes. */
  private double drop(int band) {
    Axis axis = box.z();
    double theta = Math.PI * frequency(band);
    double level =
        spectrum.amplitude(Box.Z, band, false)
            * SpectrumSurvey.BANDS
            / (shape.mass() * axis.spacing())
            * theta
            * theta;
    return -Math.log(Math.max(Double.MIN_NORMAL, Math.min(0.999, level * Math.PI / 4)));
  }
}
