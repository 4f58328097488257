package org.freefield.app.internal.cli;

import com.typesafe.config.ConfigValueFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.freefield.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The options of Spark's reader or writer, which are a job file's keys in any letter case. */
final class SourceOptions {
  private static final Pattern FLAG = Pattern.compile("(?<![^\\s(])--(?=[a-z])");
  private static final Pattern PYTHON_LIST = Pattern.compile("[\\[(].*[\\])]");

  private final Map<String, String> keys = new HashMap<>();

  SourceOptions(Map<String, @Nullable String> options) {
    options.forEach(
        (key, text) -> {
          if (text != null) {
            keys.put(key.toLowerCase(Locale.ROOT), text);
          }
        });
  }

  /** Returns a message for the command line as one for the data source. */
  static String reworded(String message) {
    return FLAG.matcher(message.replace("give --overwrite", "use the mode overwrite"))
        .replaceAll("option ");
  }

  /** Returns an option that is no key of a job file, and forgets it. */
  @Nullable String take(String key) {
    return keys.remove(key);
  }

  String takePath() {
    refuse("Freefield takes one path", "paths");
    String path = take("path");
    if (path == null) {
      throw new InvalidInputException("give a path: in load or save, or as the option path");
    }
    return path;
  }

  void refuse(String reason, String... unwanted) {
    for (String key : unwanted) {
      if (keys.containsKey(key)) {
        throw new InvalidInputException("the option " + key + " does not apply: " + reason);
      }
    }
  }

  /** Sets the options that have not been taken, for what messages call by this name. */
  void fillIn(ParseResult flags, String name) {
    Map<String, Object> values = new HashMap<>();
    keys.forEach(
        (key, text) -> values.put(key, value(flags.commandSpec().findOption("--" + key), text)));
    new JobFile(
            ConfigValueFactory.fromMap(values, "the options of " + name).toConfig(),
            flags.commandSpec().userObject().getClass())
        .fillIn(flags);
  }

  /** PySpark turns a list or a tuple into the text that Python prints for it. */
  private static Object value(@Nullable OptionSpec option, String text) {
    return option != null && option.isMultiValue() && PYTHON_LIST.matcher(text).matches()
        ? List.of(text.substring(1, text.length() - 1).replaceAll("['\"]", "").split(", *"))
        : text;
  }
}
