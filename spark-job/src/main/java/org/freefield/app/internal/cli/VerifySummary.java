package org.freefield.app.internal.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.freefield.app.internal.job.Summaries;
import org.freefield.app.internal.job.Words;
import org.freefield.app.internal.study.Convergence;
import org.freefield.app.internal.study.DomainSize;
import org.freefield.app.internal.study.EstimateTracking;
import org.freefield.app.internal.study.Method;
import org.freefield.app.internal.study.RateTable;
import org.freefield.app.internal.study.RoughTracking;
import org.freefield.app.internal.study.Verification;

/** The JSON of {@code verify}: a list of rows for each study. */
final class VerifySummary {
  private VerifySummary() {}

  static JsonObject json(Verification results) {
    JsonObject summary = new JsonObject();
    summary.add("rates", rows(results.rates(), VerifySummary::rate));
    summary.add("domain_size", rows(results.domains(), VerifySummary::domainSize));
    summary.add("orders", rows(results.orders(), VerifySummary::convergence));
    summary.add("estimate", rows(results.estimates(), VerifySummary::estimate));
    summary.add("rough_estimate", rows(results.rough(), VerifySummary::rough));
    return summary;
  }

  static String order(Method method) {
    return Words.of(method.settings().order());
  }

  private static <T> JsonElement rows(List<T> results, Function<T, JsonObject> row) {
    return Summaries.json(results.stream().map(row).toList());
  }

  private static JsonObject row(Method method) {
    JsonObject row = new JsonObject();
    row.addProperty("order", order(method));
    return row;
  }

  private static JsonObject convergence(Convergence curve) {
    JsonObject row = row(curve.method());
    row.add("panels", Summaries.json(curve.panels()));
    row.add("errors", Summaries.json(curve.errors()));
    return row;
  }

  private static JsonObject rate(RateTable.Entry entry) {
    JsonObject row = convergence(entry.convergence());
    row.addProperty("power", entry.power());
    row.add("rate", Summaries.json(entry.rate()));
    row.addProperty("paper_rate", entry.published());
    return row;
  }

  private static JsonObject domainSize(DomainSize curve) {
    JsonObject row = row(curve.method());
    row.addProperty("panels", curve.panels());
    row.addProperty("error", curve.error());
    row.add("half_widths", Summaries.json(curve.halfWidths()));
    row.add("changes", Summaries.json(curve.changes()));
    return row;
  }

  private static JsonObject rough(RoughTracking study) {
    JsonObject row = new JsonObject();
    row.addProperty("family", Words.of(study.family()));
    row.addProperty("fitted", study.family().fitted());
    row.addProperty("dimensions", study.dimensions());
    row.addProperty("sources", study.potential().size());
    addRatios(row, "ratio", study.potential());
    addRatios(row, "gradient_ratio", study.gradient());
    return row;
  }

  private static void addRatios(JsonObject row, String name, List<EstimateTracking.Point> points) {
    DoubleSummaryStatistics ratios =
        points.stream().mapToDouble(EstimateTracking.Point::ratio).summaryStatistics();
    row.add("least_" + name, Summaries.json(ratios.getMin()));
    row.add("greatest_" + name, Summaries.json(ratios.getMax()));
  }

  private static JsonObject estimate(EstimateTracking study) {
    JsonObject row = row(study.method());
    row.addProperty("dimensions", study.dimensions());
    row.addProperty("sources", study.points().size());
    addRatios(row, "ratio", study.points());
    return row;
  }
}
