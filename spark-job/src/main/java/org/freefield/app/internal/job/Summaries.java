package org.freefield.app.internal.job;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.List;
import java.util.stream.IntStream;
import org.freefield.Boundary;
import org.freefield.Precision;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.Warning;
import org.freefield.engine.internal.Outcome;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.NanAsZero;
import org.freefield.io.internal.field.Remark;
import org.jspecify.annotations.Nullable;

/** The pieces that the commands' JSON summaries share. */
public final class Summaries {
  private static final JsonSerializer<Double> FINITE =
      (value, type, context) ->
          Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
  private static final Gson GSON =
      new GsonBuilder().serializeNulls().registerTypeAdapter(Double.class, FINITE).create();

  private Summaries() {}

  public static void addGeometry(JsonObject summary, Header header) {
    summary.add("shape", json(header.shape()));
    summary.add("spacing", json(header.spacing()));
    summary.add("origin", json(header.origin()));
    summary.addProperty("length_unit", header.lengthUnit());
  }

  public static void addMethod(JsonObject summary, Settings settings) {
    summary.addProperty("order", Words.of(settings.order()));
    summary.addProperty("kernel", Words.of(settings.kernel()));
    summary.addProperty("padding", Words.of(settings.padding()));
    summary.addProperty("tolerance", settings.tolerance());
    summary.addProperty("scale", settings.scale());
    summary.addProperty("gradient", settings.gradient());
    addPrecision(summary, settings.precision());
  }

  static void addPrecision(JsonObject summary, Precision precision) {
    summary.addProperty("precision", Words.of(precision));
  }

  /** Adds what is solved, with the boundary of each of these axes. */
  public static void addEquation(JsonObject summary, Settings settings, int dimensions) {
    summary.addProperty("values", Words.of(settings.values()));
    summary.addProperty("derivative", Words.of(settings.derivative()));
    addWalls(summary, settings, dimensions);
    summary.addProperty("screening", settings.screening());
    summary.addProperty("nuclei", !settings.nuclei().isEmpty());
  }

  static void addWalls(JsonObject summary, Settings settings, int dimensions) {
    List<Boundary> boundary = settings.boundary();
    summary.add(
        "boundary",
        json(
            IntStream.range(0, dimensions)
                .mapToObj(axis -> boundary.get(axis % boundary.size()).toString())
                .toList()));
    summary.addProperty("centring", Words.of(settings.centring()));
  }

  static JsonObject ofJob(
      FieldSource source, Header header, @Nullable Destination destination, List<String> columns) {
    JsonObject summary = new JsonObject();
    if (source instanceof ExampleSource example) {
      summary.addProperty("example", example.name());
    } else if (destination != null) {
      summary.addProperty("input", destination.inputName());
    }
    summary.addProperty("input_column", source.header().column());
    addOutput(summary, header, destination, columns);
    addReading(summary, source);
    return summary;
  }

  static void addOutput(
      JsonObject summary, Header header, @Nullable Destination destination, List<String> columns) {
    summary.addProperty("output", destination == null ? null : destination.location().toString());
    summary.addProperty("skipped", false);
    summary.add("columns", json(columns));
    addGeometry(summary, header);
  }

  /** Adds what reading the input has shown, which starts the lists of notes and warnings. */
  public static void addReading(JsonObject summary, FieldSource source) {
    summary.addProperty("nan", source instanceof NanAsZero ? "zero" : "error");
    if (source instanceof NanAsZero zeroed) {
      summary.addProperty("nan_nodes", zeroed.count());
    }
    addRemarks(summary, source.remarks());
  }

  static void addRemarks(JsonObject summary, List<Remark> remarks) {
    List.of("notes", "warnings", "warning_kinds").forEach(key -> summary.add(key, new JsonArray()));
    for (Remark remark : remarks) {
      if (remark.isWarning()) {
        addWarning(summary, "input", remark.message());
      } else {
        summary.getAsJsonArray("notes").add(remark.message());
      }
    }
  }

  static void addWarnings(JsonObject summary, List<Warning> warnings) {
    for (Warning warning : warnings) {
      addWarning(summary, Words.of(warning.kind()), Words.withFlags(warning.message()));
    }
  }

  /** Adds what any solve gives. */
  static void addOutcome(JsonObject summary, Outcome outcome) {
    Report report = outcome.report();
    summary.add("padded_shape", json(report.paddedShape()));
    summary.addProperty("backend", report.backend());
    summary.add("integral", json(report.integral()));
    summary.add("energy", json(report.energy()));
    if (report.removedMean() != 0) {
      summary.add("removed_mean", json(report.removedMean()));
    }
    outcome.shuffleBytes().ifPresent(bytes -> summary.addProperty("shuffle_bytes", bytes));
  }

  private static void addWarning(JsonObject summary, String kind, String message) {
    summary.getAsJsonArray("warnings").add(message);
    summary.getAsJsonArray("warning_kinds").add(kind);
  }

  static JsonObject storedSettings(String job, FieldSource source, Header header) {
    JsonObject settings = new JsonObject();
    settings.addProperty("job", job);
    settings.addProperty("input_fingerprint", source.fingerprint());
    settings.addProperty("input_column", source.header().column());
    if (source instanceof NanAsZero) {
      settings.addProperty("nan", "zero");
    }
    // Nulls are left out, since a format may drop them on the way to the disk.
    if (header.spacing() != null) {
      settings.add("spacing", json(header.spacing()));
    }
    if (header.origin() != null) {
      settings.add("origin", json(header.origin()));
    }
    return settings;
  }

  /** Returns a number, or an array, list or map of numbers or words; what is not finite is null. */
  public static JsonElement json(@Nullable Object value) {
    return GSON.toJsonTree(value);
  }

  public static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }
}
