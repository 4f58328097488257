package org.freefield.internal.particles;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.freefield.Report;
import org.freefield.Warning;
import org.freefield.Warning.Kind;

/** The report on a grid's solve, with the totals and warnings of the particles on it. */
public record ParticleReport(
    Report grid,
    long particleCount,
    long skippedCount,
    double integral,
    double energy,
    List<Warning> warnings,
    Map<String, Double> seconds)
    implements Report, Serializable {
  /** The other kinds take the source for a function that the grid should have caught whole. */
  private static final Set<Kind> OF_GRID = Set.of(Kind.MEAN_REMOVED, Kind.SMALL_GAP);

  /** Takes the sum of weight times φ. */
  public static Report of(
      Report grid, ParticleSurvey survey, Mesh mesh, double products, Map<String, Double> seconds) {
    List<Warning> warnings = new ArrayList<>(warningsOf(survey, mesh));
    grid.warnings().stream()
        .filter(warning -> OF_GRID.contains(warning.kind()))
        .forEach(warnings::add);
    return new ParticleReport(
        grid,
        survey.count(),
        survey.skipped(),
        survey.weight(),
        products / 2,
        List.copyOf(warnings),
        Collections.unmodifiableMap(new LinkedHashMap<>(seconds)));
  }

  /** Returns the warnings that need no solve. */
  public static List<Warning> warningsOf(ParticleSurvey survey, Mesh mesh) {
    List<Warning> warnings = new ArrayList<>();
    GridFit.outliers(survey, mesh).ifPresent(warnings::add);
    if (survey.skipped() > 0) {
      warnings.add(
          new Warning(
              Kind.OFF_GRID,
              survey.skipped()
                  + " of "
                  + survey.count()
                  + " particles lie off the grid, and are left out of the source"));
    }
    return warnings;
  }

  @Override
  public int[] paddedShape() {
    return grid.paddedShape();
  }

  @Override
  public double min() {
    return grid.min();
  }

  @Override
  public double max() {
    return grid.max();
  }

  @Override
  public double removedMean() {
    return grid.removedMean();
  }

  @Override
  public double estimatedError() {
    return grid.estimatedError();
  }

  @Override
  public OptionalDouble estimatedGradientError() {
    return grid.estimatedGradientError();
  }

  @Override
  public String backend() {
    return grid.backend();
  }
}
