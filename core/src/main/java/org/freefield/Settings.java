package org.freefield;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The immutable choices that decide a result: the equation Δφ − κ²φ = Cρ, and the method. Start
 * from {@link #defaults()}. No method takes null. Choices that do not go together are refused when
 * a solve is planned.
 */
public final class Settings implements Serializable {
  /** The scale −4π: electrostatics in Gaussian or atomic units, where a unit charge gives 1/r. */
  public static final double COULOMB = -4 * Math.PI;

  /** The scale 4π: gravity with G = 1, where a unit mass gives −1/r. */
  public static final double GRAVITY = 4 * Math.PI;

  /** The scale −1/ε₀ (CODATA 2022): coulombs per cubic metre and metres in, volts out. */
  public static final double SI = -1 / 8.8541878188e-12;

  private static final long serialVersionUID = 1L;
  private static final double LARGEST_TOLERANCE = 0.01;
  private static final double LARGEST_SCREENING = 1e90;

  private final Order order;
  private final Kernel kernel;
  private final Padding padding;
  private final double tolerance;
  private final double scale;
  private final boolean gradient;
  private final Values values;
  private final @Nullable Derivative derivative;
  private final List<Boundary> boundaries;
  private final @Nullable Centring centring;
  private final double screening;
  private final List<Nucleus> nuclei;
  private final Precision precision;
  private final Assignment assignment;
  private final Outside outside;

  /** Settings while they are being changed. */
  private static final class Draft {
    Order order = Order.SPECTRAL;
    Kernel kernel = Kernel.BAND_LIMITED;
    Padding padding = Padding.AUTO;
    double tolerance = 1e-14;
    double scale = 1;
    boolean gradient;
    Values values = Values.SAMPLES;
    @Nullable Derivative derivative;
    List<Boundary> boundaries = List.of(Boundary.OPEN);
    @Nullable Centring centring;
    double screening;
    List<Nucleus> nuclei = List.of();
    Precision precision = Precision.DOUBLE;
    Assignment assignment = Assignment.TSC;
    Outside outside = Outside.ERROR;
  }

  private Settings(Draft draft) {
    this.order = Objects.requireNonNull(draft.order, "order");
    this.kernel = Objects.requireNonNull(draft.kernel, "kernel");
    this.padding = Objects.requireNonNull(draft.padding, "padding");
    this.tolerance = draft.tolerance;
    this.scale = draft.scale;
    this.gradient = draft.gradient;
    this.values = Objects.requireNonNull(draft.values, "values");
    this.derivative = draft.derivative;
    this.boundaries = draft.boundaries;
    this.centring = draft.centring;
    this.screening = draft.screening;
    this.nuclei = draft.nuclei;
    this.precision = Objects.requireNonNull(draft.precision, "precision");
    this.assignment = Objects.requireNonNull(draft.assignment, "assignment");
    this.outside = Objects.requireNonNull(draft.outside, "outside");
    if (!(tolerance >= 0 && tolerance <= LARGEST_TOLERANCE)) {
      throw new InvalidInputException(
          "the tolerance is " + tolerance + "; it must be between 0 and " + LARGEST_TOLERANCE);
    }
    if (!Double.isFinite(scale)) {
      throw new InvalidInputException("the scale is " + scale + "; it must be finite");
    }
    if (screening != 0 && !(screening >= 1 / LARGEST_SCREENING && screening <= LARGEST_SCREENING)) {
      throw new InvalidInputException(
          "the screening is " + screening + "; it must be 0, or between 1e-90 and 1e90");
    }
    if (boundaries.isEmpty() || boundaries.size() > 3) {
      throw new InvalidInputException(
          "there are " + boundaries.size() + " boundaries; give one, or one for each axis");
    }
  }

  private Settings with(Consumer<Draft> change) {
    Draft draft = new Draft();
    draft.order = order;
    draft.kernel = kernel;
    draft.padding = padding;
    draft.tolerance = tolerance;
    draft.scale = scale;
    draft.gradient = gradient;
    draft.values = Objects.requireNonNullElse(values, draft.values);
    draft.derivative = derivative;
    draft.boundaries = Objects.requireNonNullElse(boundaries, draft.boundaries);
    draft.centring = centring;
    draft.screening = screening;
    draft.nuclei = Objects.requireNonNullElse(nuclei, draft.nuclei);
    draft.precision = Objects.requireNonNullElse(precision, draft.precision);
    draft.assignment = Objects.requireNonNullElse(assignment, draft.assignment);
    draft.outside = Objects.requireNonNullElse(outside, draft.outside);
    change.accept(draft);
    return new Settings(draft);
  }

  /** A stream from a release that lacked a setting leaves it null, which stands for its default. */
  private Object readResolve() {
    return with(draft -> {});
  }

  /**
   * Returns the settings for smooth samples in open space at scale 1, without the gradient:
   * spectral order, the band-limited kernel, padding and a tolerance of 1e-14.
   */
  public static Settings defaults() {
    return new Settings(new Draft());
  }

  /** Returns the method of Anderson's paper to the letter: order 6, sampled, unpadded, unfolded. */
  public static Settings paper() {
    return defaults()
        .withOrder(Order.SIXTH)
        .withKernel(Kernel.SAMPLED)
        .withPadding(Padding.NONE)
        .withTolerance(0);
  }

  /**
   * Returns these settings with another order. Orders 4 and 6 solve only for samples in open space,
   * without screening and with the spectral derivative.
   */
  public Settings withOrder(Order value) {
    return with(draft -> draft.order = value);
  }

  /** Returns these settings with another kernel. It has no effect on {@link Values#CELLS}. */
  public Settings withKernel(Kernel value) {
    return with(draft -> draft.kernel = value);
  }

  /** Returns these settings with another padding of the open ends. */
  public Settings withPadding(Padding value) {
    return with(draft -> draft.padding = value);
  }

  /**
   * Returns these settings with a relative error for folding slices; 0 convolves every slice.
   *
   * @throws InvalidInputException unless it is from 0 to 0.01
   */
  public Settings withTolerance(double value) {
    return with(draft -> draft.tolerance = value);
  }

  /**
   * Returns these settings with another C. φ comes in units of C · ρ · length².
   *
   * @throws InvalidInputException unless it is finite
   */
  public Settings withScale(double value) {
    return with(draft -> draft.scale = value);
  }

  /** Returns these settings with or without ∇φ. The force per unit source is −∇φ. */
  public Settings withGradient(boolean value) {
    return with(draft -> draft.gradient = value);
  }

  /** Returns these settings with another meaning of the source's numbers. */
  public Settings withValues(Values value) {
    return with(draft -> draft.values = value);
  }

  /** Returns these settings with a way to take the gradient, whatever the values mean. */
  public Settings withDerivative(Derivative value) {
    return with(draft -> draft.derivative = Objects.requireNonNull(value, "derivative"));
  }

  /**
   * Returns these settings with one boundary for every axis, or one for each. With no open end, no
   * grounded wall and no screening, the source's mean is taken away and φ has mean zero.
   *
   * @throws InvalidInputException unless there are one to three
   */
  public Settings withBoundary(Boundary... value) {
    return with(draft -> draft.boundaries = List.of(value));
  }

  /** Returns these settings with a place for the walls, whatever the values mean. */
  public Settings withCentring(Centring value) {
    return with(draft -> draft.centring = Objects.requireNonNull(value, "centring"));
  }

  /**
   * Returns these settings with another κ, in inverse units of the spacing: in 3D a point source
   * then falls off as exp(−κr)/r.
   *
   * @throws InvalidInputException unless it is 0, or from 1e-90 to 1e90
   */
  public Settings withScreening(double value) {
    return with(draft -> draft.screening = value + 0.0);
  }

  /**
   * Returns these settings for a molecule, unless the list is empty. The source is then the number
   * density n of its electrons, and ρ is the nuclei's charge less n; with {@link #COULOMB} and
   * lengths in bohr, φ is the electrostatic potential in atomic units. It needs a 3D grid in open
   * space without screening.
   *
   * <p>At a node within a hundredth of the shortest spacing, a nucleus counts as a uniform ball of
   * one cell's volume, centred on that node.
   */
  public Settings withNuclei(List<Nucleus> value) {
    return with(draft -> draft.nuclei = List.copyOf(value));
  }

  /** Returns these settings with another size of the values that are shuffled and stored. */
  public Settings withPrecision(Precision value) {
    return with(draft -> draft.precision = value);
  }

  /** Returns these settings with another way to share particles among nodes. */
  public Settings withAssignment(Assignment value) {
    return with(draft -> draft.assignment = value);
  }

  /** Returns these settings with another fate for particles off the grid. */
  public Settings withOutside(Outside value) {
    return with(draft -> draft.outside = value);
  }

  /** Returns how the values on the faces enter the solution; spectral by default. */
  public Order order() {
    return order;
  }

  /** Returns the form of the Green's function on the faces; band-limited by default. */
  public Kernel kernel() {
    return kernel;
  }

  /** Returns whether empty cells are added at the open ends, as they are by default. */
  public Padding padding() {
    return padding;
  }

  /** Returns the relative error allowed in folding slices, from 0 to 0.01. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns C, which is finite; 1 by default. */
  public double scale() {
    return scale;
  }

  /** Returns whether ∇φ is computed too. */
  public boolean gradient() {
    return gradient;
  }

  /** Returns what the source's numbers mean; samples by default. */
  public Values values() {
    return values;
  }

  /** Returns how ∇φ is taken; unless chosen, by differences for cells and else spectrally. */
  public Derivative derivative() {
    return Objects.requireNonNullElse(
        derivative, values == Values.CELLS ? Derivative.DIFFERENCES : Derivative.SPECTRAL);
  }

  /**
   * Returns one boundary for every axis, or one for each; open by default. The list is immutable.
   */
  public List<Boundary> boundary() {
    return boundaries;
  }

  /**
   * Returns where walls lie; unless chosen, on the nodes for samples and else half a cell beyond.
   */
  public Centring centring() {
    return Objects.requireNonNullElse(
        centring, values == Values.SAMPLES ? Centring.NODE : Centring.CELL);
  }

  /** Returns κ, in inverse units of the spacing; 0 by default. */
  public double screening() {
    return screening;
  }

  /** Returns a molecule's nuclei; none by default. The list is immutable. */
  public List<Nucleus> nuclei() {
    return nuclei;
  }

  /** Returns the size of the values that are shuffled and stored; double by default. */
  public Precision precision() {
    return precision;
  }

  /** Returns how particles are shared among nodes; {@link Assignment#TSC} by default. */
  public Assignment assignment() {
    return assignment;
  }

  /** Returns what happens to a particle off the grid; it is an error by default. */
  public Outside outside() {
    return outside;
  }

  private List<Object> choices() {
    return List.of(
        order,
        kernel,
        padding,
        tolerance,
        scale,
        gradient,
        values,
        derivative(),
        boundaries,
        centring(),
        screening,
        nuclei,
        precision,
        assignment,
        outside);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that && choices().equals(that.choices());
  }

  @Override
  public int hashCode() {
    return choices().hashCode();
  }

  /** Returns the choices for people to read. The wording may change between releases. */
  @Override
  public String toString() {
    return "order %s, kernel %s, padding %s, tolerance %s, scale %s, gradient %s, values %s, derivative %s, boundary %s, centring %s, screening %s, nuclei %s, precision %s, assignment %s, outside %s"
        .formatted(choices().toArray());
  }
}
