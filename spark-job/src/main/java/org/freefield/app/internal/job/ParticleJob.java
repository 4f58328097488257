package org.freefield.app.internal.job;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.freefield.Grid;
import org.freefield.Settings;
import org.freefield.Warning;
import org.freefield.engine.internal.Engine;
import org.freefield.engine.internal.Outcome;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.Task;
import org.freefield.engine.internal.particles.GridWish;
import org.freefield.engine.internal.particles.ParticleTask;
import org.freefield.internal.particles.Mesh;
import org.freefield.internal.particles.ParticleReport;
import org.freefield.internal.particles.ParticleSurvey;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.particles.ParticleFiles;
import org.freefield.io.internal.particles.ParticleOutput;
import org.freefield.io.internal.particles.ParticleSource;
import org.freefield.io.internal.storage.Location;

/**
 * Gives a table's particles their φ and gradient, or writes their density.
 *
 * @param solves false for the density alone
 */
public record ParticleJob(
    ParticleSource source, GridWish wish, boolean solves, Destination destination) implements Job {
  private static final List<String> DENSITY = List.of("rho");

  @Override
  public Optional<JsonObject> summaryIfDone() throws IOException {
    return destination.summaryIfDone(storedSettings());
  }

  @Override
  public JsonObject run(Supplier<Engine> engines, Progress progress) throws IOException {
    return solves ? solve(engines, progress) : deposit(engines, progress);
  }

  private JsonObject solve(Supplier<Engine> engines, Progress progress) throws IOException {
    long start = System.nanoTime();
    List<String> columns = Task.columns(wish.standIn(), wish.settings());
    try (ParticleOutput output =
        ParticleFiles.create(
            destination.location(),
            source,
            columns,
            wish.settings().precision(),
            destination.overwrite(),
            input())) {
      Map<String, Double> seconds = new LinkedHashMap<>();
      ParticleTask task = survey(engines, progress, seconds, start);
      Outcome outcome = engines.get().particles().solve(task, output.parts());
      JsonObject summary = summaryOf(task, columns, outcome.report().warnings());
      Summaries.addMethod(summary, wish.settings());
      Summaries.addEquation(summary, wish.settings(), wish.shape().length);
      Summaries.addOutcome(summary, outcome);
      seconds.putAll(outcome.seconds());
      output.commit(outcome.parts(), finish(summary, engines.get(), seconds, start));
      return summary;
    }
  }

  private JsonObject deposit(Supplier<Engine> engines, Progress progress) throws IOException {
    long start = System.nanoTime();
    // The real output needs the fitted grid, and a refusal should not wait for that.
    create(wish.standIn()).close();
    Map<String, Double> seconds = new LinkedHashMap<>();
    ParticleTask task = survey(engines, progress, seconds, start);
    try (FieldOutput output = create(task.mesh().grid())) {
      List<FieldOutput.Part> parts = engines.get().particles().deposit(task, output.parts());
      JsonObject summary =
          summaryOf(task, DENSITY, ParticleReport.warningsOf(task.census().survey(), task.mesh()));
      Summaries.addPrecision(summary, wish.settings().precision());
      Summaries.addWalls(summary, wish.settings(), wish.shape().length);
      summary.getAsJsonArray("notes").add("solve this density with --values cells");
      output.commit(parts, finish(summary, engines.get(), seconds, start));
      return summary;
    }
  }

  private ParticleTask survey(
      Supplier<Engine> engines, Progress progress, Map<String, Double> seconds, long start)
      throws IOException {
    Engine engine = engines.get();
    seconds.put("start", Summaries.secondsSince(start));
    long began = System.nanoTime();
    ParticleTask task = engine.particles().survey(source, wish, progress);
    seconds.put("check", Summaries.secondsSince(began));
    return task;
  }

  private FieldOutput create(Grid grid) throws IOException {
    return destination.create(header(grid), DENSITY, wish.settings().precision());
  }

  private Header header(Grid grid) {
    return new Header(
        grid.shape(), grid.spacing(), grid.origin(), DENSITY.get(0), source.lengthUnit(), null);
  }

  private Location input() {
    return Objects.requireNonNull(destination.input());
  }

  private JsonObject summaryOf(ParticleTask task, List<String> columns, List<Warning> warnings) {
    ParticleSurvey survey = task.census().survey();
    JsonObject summary = new JsonObject();
    summary.addProperty("input", destination.inputName());
    Summaries.addOutput(summary, header(task.mesh().grid()), destination, columns);
    addChoices(summary);
    summary.addProperty("count", survey.count());
    summary.addProperty("outside_count", survey.skipped());
    summary.add("integral", Summaries.json(survey.weight()));
    Summaries.addRemarks(summary, source.remarks());
    Summaries.addWarnings(summary, warnings);
    return summary;
  }

  private JsonObject finish(
      JsonObject summary, Engine engine, Map<String, Double> seconds, long start) {
    seconds.put("total", Summaries.secondsSince(start));
    summary.addProperty("engine", engine.name());
    summary.add("seconds", Summaries.json(seconds));
    return Destination.run(storedSettings(), summary);
  }

  private void addChoices(JsonObject json) {
    json.add("position", Summaries.json(source.position()));
    json.addProperty("weight", source.weight());
    json.addProperty("assignment", Words.of(wish.settings().assignment()));
    json.addProperty("outside", Words.of(wish.settings().outside()));
  }

  /** Returns all that decides the result. */
  private JsonObject storedSettings() {
    Settings settings = wish.settings();
    JsonObject stored = new JsonObject();
    stored.addProperty("job", solves ? "particles" : "deposit");
    stored.addProperty("input_fingerprint", source.fingerprint());
    stored.add("shape", Summaries.json(wish.shape()));
    Mesh given = wish.given();
    if (given != null) {
      stored.add("spacing", Summaries.json(given.grid().spacing()));
      stored.add("origin", Summaries.json(given.grid().origin()));
    }
    addChoices(stored);
    Summaries.addPrecision(stored, settings.precision());
    Summaries.addWalls(stored, settings, wish.shape().length);
    if (solves) {
      Summaries.addMethod(stored, settings);
      Summaries.addEquation(stored, settings, wish.shape().length);
    }
    return stored;
  }
}
