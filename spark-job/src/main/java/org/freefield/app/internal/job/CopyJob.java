package org.freefield.app.internal.job;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.freefield.Precision;
import org.freefield.engine.internal.Engine;
import org.freefield.engine.internal.Progress;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.format.Formats;

/**
 * Writes a source as it is, in the destination's format.
 *
 * @param source the values
 * @param header the source's header, with any spacing and origin that the user gave
 * @param precision how the values are stored
 * @param destination the output
 */
public record CopyJob(
    FieldSource source, Header header, Precision precision, Destination destination)
    implements Job {
  @Override
  public Optional<JsonObject> summaryIfDone() throws IOException {
    return destination.summaryIfDone(storedSettings());
  }

  @Override
  public JsonObject run(Supplier<Engine> engine, Progress progress) throws IOException {
    long start = System.nanoTime();
    List<String> columns = List.of(Formats.columnIn(destination.location(), header.column()));
    try (FieldOutput output = destination.create(header, columns, precision)) {
      List<FieldOutput.Part> parts = engine.get().copy(source, output.parts());
      JsonObject summary = Summaries.ofJob(source, header, destination, columns);
      Summaries.addPrecision(summary, precision);
      summary.add("seconds", Summaries.json(Map.of("total", Summaries.secondsSince(start))));
      output.commit(parts, Destination.run(storedSettings(), summary));
      return summary;
    }
  }

  private JsonObject storedSettings() {
    JsonObject stored = Summaries.storedSettings("copy", source, header);
    if (precision != Precision.DOUBLE) {
      Summaries.addPrecision(stored, precision);
    }
    return stored;
  }
}
