package org.freefield.app.internal.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.freefield.app.internal.job.SolveJob;
import org.freefield.app.internal.job.Summaries;
import org.freefield.engine.internal.Engine;
import org.freefield.engine.internal.Progress;

/** The snapshots of one command. Closing it removes what the unfinished ones have written. */
final class Series implements Closeable {
  private final long start = System.nanoTime();
  private final int length;
  private final Supplier<Engine> engine;
  private final Progress progress;
  private final List<Step> steps = new ArrayList<>();
  private final List<SolveJob.Run> runs = new ArrayList<>();

  private record Step(String name, Supplier<Optional<JsonObject>> summary) {}

  Series(int length, Supplier<Engine> engine, Progress progress) {
    this.length = length;
    this.engine = engine;
    this.progress = progress;
  }

  /** Opens the next snapshot, and looks whether it is done already. */
  void add(String name, IOSupplier<SolveJob> opener) throws IOException {
    try {
      SolveJob job = opener.get();
      Optional<JsonObject> earlier = job.summaryIfDone();
      if (earlier.isPresent()) {
        steps.add(new Step(name, () -> earlier));
        return;
      }
      String label = name + " (" + (steps.size() + 1) + "/" + length + "): ";
      SolveJob.Run run =
          job.new Run(engine, (stage, done, total) -> progress.update(label + stage, done, total));
      runs.add(run);
      steps.add(new Step(name, run::summary));
    } catch (RuntimeException failure) {
      throw Failures.naming("snapshot " + name, failure);
    }
  }

  JsonObject run() throws IOException {
    if (!runs.isEmpty()) {
      solve();
    }
    JsonArray summaries = new JsonArray();
    for (Step step : steps) {
      JsonObject summary = step.summary().get().orElseThrow();
      summary.addProperty("name", step.name());
      summaries.add(summary);
    }
    JsonObject summary = new JsonObject();
    summary.add("snapshots", summaries);
    summary.addProperty("solved_count", runs.size());
    summary.addProperty("skipped_count", steps.size() - runs.size());
    summary.add("seconds", Summaries.json(Map.of("total", Summaries.secondsSince(start))));
    return summary;
  }

  private void solve() throws IOException {
    try {
      // An output that is refused must not wait for Spark.
      runs.get(0).begin();
      engine.get().solveSeries(runs, length);
    } catch (RuntimeException failure) {
      throw steps.stream()
          .filter(step -> step.summary().get().isEmpty())
          .findFirst()
          .map(step -> Failures.naming("snapshot " + step.name(), failure))
          .orElse(failure);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(runs.toArray(Closeable[]::new));
  }
}
