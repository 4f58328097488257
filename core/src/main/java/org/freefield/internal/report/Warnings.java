package org.freefield.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.freefield.Nucleus;
import org.freefield.Padding;
import org.freefield.Settings;
import org.freefield.Warning;
import org.freefield.Warning.Kind;
import org.freefield.internal.loops.Loops;
import org.freefield.internal.plan.Box;
import org.freefield.internal.survey.SourceSurvey;

/** Finds the reasons to distrust a result. */
final class Warnings {
  /** A value below this share of the source's peak does not count as source. */
  private static final double NEGLIGIBLE = 1e-6;

  /** A cause that adds more than this to the error gets a warning. */
  private static final double NOTABLE = 1e-5;

  /** The sampled kernel gets one too if it adds this share to the other causes, above rounding. */
  private static final double SPOILING = 0.1;

  private static final double NEAR_ROUNDING = 1e-11;
  private static final double THIN_ASPECT = 1.5;

  /** How far a molecule's charge may be from a whole number. */
  private static final double CHARGE_TOLERANCE = 0.01;

  private final Box box;
  private final SourceShape shape;
  private final Continuity continuity;
  private final List<Warning> found = new ArrayList<>();

  private Warnings(Box box, SourceSurvey source, SourceShape shape) {
    this.box = box;
    this.shape = shape;
    this.continuity = new Continuity(source.seams(), shape);
  }

  static List<Warning> of(
      Box box, Settings settings, Findings findings, SourceShape shape, Estimate estimate) {
    Warnings warnings = new Warnings(box, findings.source(), shape);
    warnings.checkOpenEnds();
    warnings.checkPeriods();
    warnings.checkResolution(estimate);
    if (settings.padding() == Padding.NONE) {
      warnings.checkGaps();
    }
    warnings.checkKernel(estimate);
    warnings.checkMean(findings.removedMean(box));

    return warnings.found;
  }

  private void checkOpenEnds() {
    List<OpenEnd> reached =
        OpenEnd.allOpen(box).stream()
            .filter(end -> shape.nodes(end.axis()) > 1 && level(end) > NEGLIGIBLE)
            .toList();
    int[] wrapped =
        IntStream.of(box.axes())
            .filter(axis -> reached.stream().filter(end -> end.axis() == axis).count() == 2)
            .filter(continuity::wrapsRound)
            .toArray();
    if (wrapped.length > 0) {
      add(
          Kind.WRAPS_ROUND,
          "the source wraps round: it goes on across the opposite faces along %s, but is solved as cut off there."
              + " If it repeats, set boundary to periodic on those axes; if it is one body, roll it to the middle of the box",
          names(wrapped));
    }
    List<OpenEnd> cut =
        reached.stream()
            .filter(end -> IntStream.of(wrapped).noneMatch(axis -> axis == end.axis()))
            .toList();
    if (!cut.isEmpty()) {
      add(
          Kind.CUT_OFF,
          "the box cuts the source off at %.1e of its peak (%s), and all beyond counts as zero;"
              + " if the source goes on, sample it on a larger box",
          cut.stream().mapToDouble(this::level).max().orElseThrow(),
          cut.size() == 2 * box.dimensions()
              ? "every face"
              : cut.stream().map(this::name).collect(Collectors.joining(", ")));
    }
  }

  private void checkPeriods() {
    int[] repeated =
        IntStream.of(box.axes())
            .filter(axis -> !box.axis(axis).isOpen() && box.axis(axis).images().size() == 1)
            .filter(
                axis ->
                    shape.level(axis, false, 0) > NEGLIGIBLE && continuity.repeatsFirstPlane(axis))
            .toArray();
    if (repeated.length > 0) {
      add(
          Kind.REPEATED_PLANE,
          "the last plane along %s repeats the first, but a periodic axis of N nodes has the period N * spacing;"
              + " if they are the same place, leave the last one out",
          names(repeated));
    }
  }

  private void checkResolution(Estimate estimate) {
    if (estimate.sampling() > NOTABLE) {
      int[] axes = box.axes();
      add(
          Kind.UNRESOLVED,
          "the grid does not resolve the source's peaks or edges, which costs about %.0e of max|phi|, and"
              + " the spectral gradient rings along the grid lines; use a finer spacing along %s, or set values to cells",
          Math.min(1, estimate.sampling()),
          names(
              IntStream.range(0, axes.length)
                  .filter(at -> estimate.unresolved()[at] > estimate.sampling() / 10)
                  .map(at -> axes[at])
                  .toArray()));
    }
  }

  private void checkGaps() {
    int needed = box.dimensions() == 1 ? 1 : Loops.DIFFERENCES;
    OpenEnd.allOpen(box).stream()
        .filter(end -> gap(end) < needed)
        .min(Comparator.comparingInt(this::gap))
        .ifPresent(
            end ->
                add(
                    Kind.SMALL_GAP,
                    "the gap between the source and the %s face is %d of the %d cells that it needs"
                        + " without padding; set padding to auto",
                    name(end),
                    gap(end),
                    needed));
  }

  private void checkKernel(Estimate estimate) {
    double others = estimate.sampling() + estimate.others();
    DoubleSummaryStatistics spacings =
        IntStream.of(box.axes()).mapToDouble(axis -> box.axis(axis).spacing()).summaryStatistics();
    double aspect = spacings.getMax() / spacings.getMin();
    if (aspect > THIN_ASPECT
        && estimate.kernel() > Math.min(NOTABLE, Math.max(NEAR_ROUNDING, SPOILING * others))) {
      add(
          Kind.THIN_CELLS,
          "the cells are %.1f times as long as they are wide, so the sampled kernel costs"
              + " about %.0e of max|phi|; set kernel to band-limited",
          aspect,
          estimate.kernel());
    }
  }

  private void checkMean(double mean) {
    if (Math.abs(mean) > NEGLIGIBLE * shape.peak()) {
      add(
          Kind.MEAN_REMOVED,
          "the source's mean of %.6g was removed: with no open end, no grounded wall and no screening,"
              + " only a neutral source has a potential",
          mean);
    }
  }

  static Optional<Warning> ofCharge(List<Nucleus> nuclei, double electrons) {
    double protons = nuclei.stream().mapToDouble(Nucleus::charge).sum();
    double total = protons - electrons;
    // A density of the wrong sign can add up to a whole number too.
    if (nuclei.isEmpty()
        || (Math.abs(total - Math.rint(total)) < CHARGE_TOLERANCE && electrons > 0)) {
      return Optional.empty();
    }
    return Optional.of(
        warning(
            Kind.FRACTIONAL_CHARGE,
            "the nuclei carry %.6g and the density holds %.6g electrons, so the total is %.3g, which is not the whole charge of a molecule;"
                + " the grid may miss the cusps or the tail, or the source may not be a positive density of all those electrons",
            protons,
            electrons,
            total));
  }

  private double level(OpenEnd end) {
    return shape.level(end.axis(), end.high(), 0);
  }

  private int gap(OpenEnd end) {
    return box.axis(end.axis()).gap(end.high())
        + shape.depthAbove(end.axis(), end.high(), NEGLIGIBLE);
  }

  private String name(OpenEnd end) {
    return (end.high() ? "high " : "low ") + names(end.axis());
  }

  /** Names axes as the grid does, and not as the box does. */
  private String names(int... axes) {
    return IntStream.of(axes)
        .mapToObj(axis -> String.valueOf("xyz".charAt(Arrays.binarySearch(box.axes(), axis))))
        .collect(Collectors.joining(", "));
  }

  private void add(Kind kind, String format, Object... values) {
    found.add(warning(kind, format, values));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private static Warning warning(Kind kind, String format, Object... values) {
    return new Warning(kind, String.format(Locale.ROOT, format, values));
  }
}
