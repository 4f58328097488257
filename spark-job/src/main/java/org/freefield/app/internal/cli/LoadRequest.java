package org.freefield.app.internal.cli;

import java.io.IOException;
import java.util.Map;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** What the options of Spark's reader ask for. */
public final class LoadRequest {
  private final InputOptions input = new InputOptions();
  private final Location location;

  /** Checks the options. */
  public LoadRequest(Map<String, @Nullable String> given, Map<String, String> hadoopSettings)
      throws IOException {
    SourceOptions options = new SourceOptions(given);
    location = Location.of(options.takePath(), hadoopSettings);
    options.refuse("a command runs when a DataFrame is written", "command");
    options.fillIn(Arguments.configured(new CommandLine(input)).parseArgs(), "the reader");
  }

  /** Returns a refusal with options in place of flags. */
  public static InvalidInputException reworded(InvalidInputException refusal) {
    return new InvalidInputException(
        SourceOptions.reworded(String.valueOf(refusal.getMessage())), refusal);
  }

  public Location location() {
    return location;
  }

  public ReadOptions readOptions() {
    return input.readOptions();
  }

  /** Returns whether any option describes a field. */
  public boolean describesField() {
    return input.anyGiven();
  }

  /** Returns the source's header with the spacing and origin of the options. */
  public Header header(FieldSource source) {
    return input.header(source);
  }
}
