package org.freefield.internal.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.freefield.Precision;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.Warning;
import org.freefield.internal.equation.Axis;
import org.freefield.internal.plan.Box;
import org.freefield.internal.survey.Extremes;
import org.freefield.internal.survey.SourceSurvey;
import org.freefield.internal.survey.SpectrumSurvey;
import org.jspecify.annotations.Nullable;

/** The three surveys of a finished solve, from which either engine makes its report. */
public record Findings(SourceSurvey source, SpectrumSurvey spectrum, Extremes extremes)
    implements Serializable {
  /** Half of this is the rounding of the output to floats, and half is left for the shuffles. */
  private static final double SINGLE_ROUNDING = 1.2e-7;

  public Report report(Box box, Settings settings, String backend, Map<String, Double> seconds) {
    Estimate estimate = Estimate.NONE;
    List<Warning> warnings = new ArrayList<>();
    if (source.peak() > 0 && settings.scale() != 0) {
      double peak = Math.max(-extremes.min(), extremes.max()) / Math.abs(settings.scale());
      SourceShape shape = new SourceShape(box, source, peak);
      estimate = Estimate.of(box, settings, this, shape, peak);
      warnings.addAll(Warnings.of(box, settings, this, shape, estimate));
    }
    Warnings.ofCharge(settings.nuclei(), integral(box)).ifPresent(warnings::add);
    // Among nuclei the source counts electrons, whose charge is negative.
    double sign = settings.nuclei().isEmpty() ? 1 : -1;
    double stored = settings.precision() == Precision.SINGLE ? SINGLE_ROUNDING : 0;
    return new SolveReport(
        box,
        integral(box),
        sign * spectrum.products() * box.cellVolume() / 2,
        extremes.min(),
        extremes.max(),
        removedMean(box),
        Math.min(1, estimate.total() + stored),
        settings.gradient() ? Math.min(1, estimate.gradient() + stored) : null,
        List.copyOf(warnings),
        backend,
        Collections.unmodifiableMap(new LinkedHashMap<>(seconds)));
  }

  double integral(Box box) {
    return source.sum() * box.cellVolume();
  }

  double removedMean(Box box) {
    double cells = 1;
    for (Axis axis : box.equation().axes()) {
      cells *= (double) axis.period() / axis.images().size();
    }
    return box.equation().removesMean() ? source.sum() / cells : 0;
  }

  private record SolveReport(
      Box box,
      double integral,
      double energy,
      double min,
      double max,
      double removedMean,
      double estimatedError,
      @Nullable Double gradientError,
      List<Warning> warnings,
      String backend,
      Map<String, Double> seconds)
      implements Report, Serializable {
    @Override
    public int[] paddedShape() {
      return box.paddedShape();
    }

    @Override
    public OptionalDouble estimatedGradientError() {
      return gradientError == null ? OptionalDouble.empty() : OptionalDouble.of(gradientError);
    }
  }
}
