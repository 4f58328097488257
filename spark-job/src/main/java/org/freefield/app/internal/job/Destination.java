package org.freefield.app.internal.job;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.freefield.InvalidInputException;
import org.freefield.Precision;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.format.Formats;
import org.freefield.io.internal.storage.JsonFiles;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * Where a result goes, and what to do about one that is there already.
 *
 * @param location the output
 * @param overwrite whether an existing result may be replaced
 * @param skipExisting whether one from the same input and settings counts as done
 * @param input what must never be replaced, or null for an example
 * @param alias what the summary calls an input that is only a scratch copy, or null
 */
public record Destination(
    Location location,
    boolean overwrite,
    boolean skipExisting,
    @Nullable Location input,
    @Nullable String alias) {
  String inputName() {
    return alias == null ? String.valueOf(input) : alias;
  }

  /** Returns the stored summary if the work that these settings describe can be skipped. */
  Optional<JsonObject> summaryIfDone(JsonObject settings) throws IOException {
    Optional<JsonObject> run = skipExisting ? Formats.storedRun(location) : Optional.empty();
    if (run.isEmpty()) {
      return Optional.empty();
    }
    List<String> differences = differences(JsonFiles.member(run.get(), "settings"), settings);
    if (differences.isEmpty()) {
      JsonObject summary = JsonFiles.member(run.get(), "summary");
      summary.addProperty("output", location.toString());
      summary.addProperty("skipped", true);
      return Optional.of(summary);
    }
    if (overwrite) {
      return Optional.empty();
    }
    throw new InvalidInputException(
        location
            + " exists, but came from another input or other settings ("
            + String.join("; ", differences)
            + "); give --overwrite to replace it");
  }

  FieldOutput create(Header header, List<String> columns, Precision precision) throws IOException {
    return Formats.create(location, header, columns, precision, overwrite, input);
  }

  /** Returns what an output stores about the run that made it. */
  static JsonObject run(JsonObject settings, JsonObject summary) {
    JsonObject run = new JsonObject();
    run.add("settings", settings);
    run.add("summary", summary);
    return run;
  }

  private static List<String> differences(JsonObject stored, JsonObject wanted) {
    if (!Objects.equals(stored.get("job"), wanted.get("job"))) {
      return List.of("another command wrote it");
    }
    return Stream.concat(wanted.keySet().stream(), stored.keySet().stream())
        .distinct()
        .filter(key -> !Objects.equals(stored.get(key), wanted.get(key)))
        .map(
            key ->
                key.equals("input_fingerprint")
                    ? "the input differs"
                    : key + " was " + shown(stored, key) + ", not " + shown(wanted, key))
        .toList();
  }

  private static String shown(JsonObject settings, String key) {
    return Objects.toString(settings.get(key), "the default");
  }
}
