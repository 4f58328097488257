package org.freefield.app.internal.cli;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.freefield.InvalidInputException;
import org.freefield.app.internal.job.Snapshot;
import org.freefield.app.internal.job.Words;
import org.freefield.engine.internal.Progress;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/** The command that the options of Spark's writer ask for. It runs on a copy of the DataFrame. */
public final class SaveRequest {
  private static final List<String> COMMANDS = List.of("convert", "solve", "particles", "deposit");
  private static final String INPUT = "the DataFrame";

  private final FromFileCommand command;
  private final String path;
  private final Location output;

  /** Checks the options. */
  public SaveRequest(Map<String, @Nullable String> given, Map<String, String> hadoopSettings)
      throws IOException {
    SourceOptions options = new SourceOptions(given);
    String name =
        Objects.requireNonNullElse(options.take("command"), "convert").toLowerCase(Locale.ROOT);
    if (!COMMANDS.contains(name)) {
      throw new InvalidInputException(Arguments.unknown("command", name, COMMANDS));
    }
    refuseWhatSparkDecides(options);
    path = options.takePath();
    if (path.contains(Snapshot.PLACEHOLDER)) {
      throw new InvalidInputException("{name} in a path is for a series, and a DataFrame is none");
    }
    String[] words =
        name.equals("convert") ? new String[] {name, "IN", "OUT"} : new String[] {name};
    ParseResult flags = Arguments.rootParser(words).parseArgs(words).subcommand();
    command = (FromFileCommand) flags.commandSpec().userObject();
    options.fillIn(flags, name.equals("convert") ? "convert, the default command" : name);
    command.engineOptions.kind =
        Objects.requireNonNullElse(command.engineOptions.kind, EngineOptions.Kind.SPARK);
    command.common.inherited = hadoopSettings;
    command.existing.inputAlias = INPUT;
    output = command.common.locate(path);
  }

  private static void refuseWhatSparkDecides(SourceOptions options) {
    options.refuse(
        "the DataFrame is the input",
        "input",
        "example",
        "panels",
        "dimensions",
        "power",
        "format",
        "dtype",
        "cube-unit");
    options.refuse("the path of save is the output", "output");
    options.refuse("the save mode says what becomes of an output", "overwrite", "skip-existing");
    options.refuse("the job runs in the DataFrame's session", "master", "conf", "memory");
    options.refuse("it is for the command line", "config", "json", "verbose");
  }

  public Location output() {
    return output;
  }

  /** Returns how the rows are read as a field, or null if they are particles. */
  public @Nullable ReadOptions readOptions() {
    InputOptions field = command.fieldOptions();
    return field == null ? null : field.readOptions();
  }

  /** Returns whether the options give a field both its spacing and its origin. */
  public boolean placesField() {
    InputOptions field = command.fieldOptions();
    return field != null && field.place.spacing != null && field.place.origin != null;
  }

  /**
   * Runs the command, and returns its warnings.
   *
   * @param table the DataFrame's rows as Parquet
   * @param carried the grid that they lie on, unless the options say otherwise
   */
  public List<String> run(Location table, @Nullable Header carried, boolean overwrite)
      throws IOException {
    InputOptions field = command.fieldOptions();
    if (field != null) {
      field.carried = carried;
    }
    command.existing.overwrite = overwrite;
    command.setPaths(table.path().toString(), path);
    try {
      return command.run(Progress.NONE).getAsJsonArray("warnings").asList().stream()
          .map(JsonElement::getAsString)
          .map(SourceOptions::reworded)
          .toList();
    } catch (InvalidInputException refusal) {
      String message =
          Words.withFlags(String.valueOf(refusal.getMessage()))
              .replaceAll(Pattern.quote(table.toString()) + "(/[\\w.-]+\\.parquet)?", INPUT);
      throw new InvalidInputException(SourceOptions.reworded(message), refusal);
    }
  }
}
