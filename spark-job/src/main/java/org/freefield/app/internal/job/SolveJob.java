package org.freefield.app.internal.job;

import com.google.gson.JsonObject;
import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.Precision;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.app.internal.example.ExactError;
import org.freefield.engine.internal.Engine;
import org.freefield.engine.internal.Outcome;
import org.freefield.engine.internal.PendingSolve;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.Task;
import org.freefield.engine.internal.Yardstick;
import org.freefield.internal.plan.Box;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.jspecify.annotations.Nullable;

/** Solves one source. */
public final class SolveJob implements Job {
  private final FieldSource source;
  private final Header header;
  private final Grid grid;
  private final Settings settings;
  private final @Nullable Destination destination;

  /**
   * Checks the grid and the settings.
   *
   * @param header the source's header, with any spacing and origin that the user gave
   * @param destination null if the result is only summarised
   */
  public SolveJob(
      FieldSource source, Header header, Settings settings, @Nullable Destination destination) {
    this.source = source;
    this.grid = gridOf(header);
    this.header =
        new Header(
            grid.shape(),
            grid.spacing(),
            grid.origin(),
            Task.columns(grid, settings).get(0),
            header.lengthUnit(),
            header.molecule() == null ? null : header.molecule().holding(content(settings)));
    Box.of(grid, settings);
    this.settings = settings;
    this.destination = destination;
  }

  private static String content(Settings settings) {
    return settings.nuclei().isEmpty()
        ? "potential of the density alone, without nuclei, at scale "
            + (float) settings.scale()
            + ", by Freefield"
        : "electrostatic potential of nuclei and electrons, in atomic units, by Freefield";
  }

  private static Grid gridOf(Header header) {
    return header
        .grid()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the input has no spacing; give the distance between nodes with --spacing H or HX,HY,HZ"));
  }

  @Override
  public Optional<JsonObject> summaryIfDone() throws IOException {
    return destination == null ? Optional.empty() : destination.summaryIfDone(storedSettings());
  }

  @Override
  public JsonObject run(Supplier<Engine> engines, Progress progress) throws IOException {
    try (Run run = new Run(engines, progress)) {
      Task task = run.begin();
      run.finish(engines.get().solve(task));
      return run.summary().orElseThrow();
    }
  }

  /** One go at the job. Closing it unfinished removes what was written. */
  public final class Run implements PendingSolve, Closeable {
    private final Supplier<Engine> engines;
    private final Progress progress;
    private final List<String> columns = Task.columns(grid, settings);
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private long start;
    private String engineName = "";
    private @Nullable FieldOutput output;
    private @Nullable Task task;
    private @Nullable JsonObject published;

    public Run(Supplier<Engine> engines, Progress progress) {
      this.engines = engines;
      this.progress = progress;
    }

    @Override
    public Grid grid() {
      return grid;
    }

    @Override
    public Settings settings() {
      return settings;
    }

    /** Also starts the engine, once the output is ours. */
    @Override
    public Task begin() throws IOException {
      if (task == null) {
        start = System.nanoTime();
        Yardstick exact =
            source instanceof ExampleSource known && ExactError.isKnownUnder(settings)
                ? new ExactError(known.example(), grid, settings.scale())
                : null;
        output =
            destination == null ? null : destination.create(header, columns, settings.precision());
        engineName = engines.get().name();
        seconds.put("start", Summaries.secondsSince(start));
        task =
            new Task(
                source, grid, settings, output == null ? null : output.parts(), exact, progress);
      }
      return task;
    }

    @Override
    public void finish(Outcome outcome) throws IOException {
      seconds.putAll(outcome.seconds());
      seconds.put("total", Summaries.secondsSince(start));
      JsonObject summary = summaryOf(outcome, columns);
      summary.addProperty("engine", engineName);
      summary.add("seconds", Summaries.json(seconds));
      if (output != null) {
        double beforeCommit = Summaries.secondsSince(start);
        output.commit(outcome.parts(), Destination.run(storedSettings(), summary));
        seconds.remove("total");
        seconds.put("publish", Summaries.secondsSince(start) - beforeCommit);
        seconds.put("total", Summaries.secondsSince(start));
        summary.add("seconds", Summaries.json(seconds));
      }
      close();
      published = summary;
    }

    /** Returns the summary, once the run is finished. */
    public Optional<JsonObject> summary() {
      return Optional.ofNullable(published);
    }

    @Override
    public void close() throws IOException {
      FieldOutput open = output;
      output = null;
      if (open != null) {
        open.close();
      }
    }
  }

  /** Returns all that decides the result; the engine and its resources do not. */
  private JsonObject storedSettings() {
    JsonObject stored = Summaries.storedSettings("solve", source, header);
    Summaries.addMethod(stored, settings);
    // Defaults are left out, as they are in results from before there was a choice.
    JsonObject defaults = new JsonObject();
    Summaries.addPrecision(defaults, Precision.DOUBLE);
    Summaries.addEquation(defaults, Settings.defaults(), grid.dimensions());
    Summaries.addEquation(stored, settings, grid.dimensions());
    stored.entrySet().removeIf(entry -> entry.getValue().equals(defaults.get(entry.getKey())));
    return stored;
  }

  private JsonObject summaryOf(Outcome outcome, List<String> columns) {
    Report report = outcome.report();
    JsonObject summary = Summaries.ofJob(source, header, destination, columns);
    Summaries.addMethod(summary, settings);
    Summaries.addEquation(summary, settings, grid.dimensions());
    Summaries.addOutcome(summary, outcome);
    summary.add("min", Summaries.json(report.min()));
    summary.add("max", Summaries.json(report.max()));
    summary.add("estimated_error", Summaries.json(report.estimatedError()));
    report
        .estimatedGradientError()
        .ifPresent(error -> summary.add("estimated_gradient_error", Summaries.json(error)));
    outcome
        .maxRelativeError()
        .ifPresent(error -> summary.add("max_relative_error", Summaries.json(error)));
    Summaries.addWarnings(summary, report.warnings());
    return summary;
  }
}
