package org.freefield.app.internal.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.freefield.InvalidInputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The options of a command as HOCON keys. Each value is read as its flag's would be. */
final class JobFile {

  private final Config keys;
  private final CommandLine scratch;

  JobFile(Config keys, Class<?> command) {
    this.keys = keys;
    this.scratch = Arguments.configured(new CommandLine(command));
  }

  static String keyOf(OptionSpec option) {
    return option.longestName().substring("--".length());
  }

  /** Sets each option that no flag has set. Every key is checked, used or not. */
  void fillIn(ParseResult flags) {
    List<Map.Entry<String, ConfigValue>> entries =
        keys.root().entrySet().stream()
            .sorted(Comparator.comparingInt(entry -> entry.getValue().origin().lineNumber()))
            .toList();
    for (Map.Entry<String, ConfigValue> entry : entries) {
      String key = entry.getKey();
      ConfigValue value = entry.getValue();
      requireKnown(key, value);
      if (value.valueType() == ConfigValueType.NULL) {
        continue;
      }
      OptionSpec option = flags.commandSpec().findOption("--" + key);
      if (key.equals("conf")) {
        Map<String, String> settings = sparkSettings(value);
        settings.putAll(option.<Map<String, String>>getValue());
        option.setValue(settings);
      } else {
        Object converted = convert(key, value);
        if (!flags.hasMatchedOption(option) && !isDisplaced(key, flags)) {
          option.setValue(converted);
        }
      }
    }
  }

  private void requireKnown(String key, ConfigValue value) {
    List<String> known =
        scratch.getCommandSpec().options().stream()
            .map(JobFile::keyOf)
            .filter(name -> !name.equals("config"))
            .toList();
    if (key.equals("spark")) {
      throw invalid(value, "unknown key 'spark'; Spark's settings go inside conf { ... }");
    }
    if (!known.contains(key)) {
      throw invalid(value, Arguments.unknown("key", key, known));
    }
  }

  /** A flag displaces the keys that it excludes, such as all that describes the other source. */
  private static boolean isDisplaced(String key, ParseResult flags) {
    return switch (key) {
      case "example", "panels", "dimensions" -> flags.hasMatchedOption("--input");
      case "input" -> flags.hasMatchedOption("--example");
      case "overwrite" -> flags.hasMatchedOption("--skip-existing");
      case "skip-existing" -> flags.hasMatchedOption("--overwrite");
      default ->
          flags.hasMatchedOption("--example")
              && CommandSpec.forAnnotatedObject(new InputOptions()).findOption("--" + key) != null;
    };
  }

  private Object convert(String key, ConfigValue value) {
    OptionSpec option = scratch.getCommandSpec().findOption("--" + key);
    String text =
        value instanceof ConfigList list && option.isMultiValue()
            ? list.stream().map(member -> member(key, member)).collect(Collectors.joining(","))
            : text(key, value);
    if (text.isEmpty()) {
      throw invalid(value, key + " is empty");
    }
    if (option.type() == boolean.class) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "true", "yes", "on" -> true;
        case "false", "no", "off" -> false;
        default -> throw invalid(value, key + ": '" + text + "' is neither true nor false");
      };
    }
    try {
      Stream<String> positional =
          scratch.getCommandSpec().positionalParameters().stream().map(ArgSpec::paramLabel);
      scratch.parseArgs(
          Stream.concat(positional, Stream.of("--" + key + "=" + text)).toArray(String[]::new));
    } catch (ParameterException failure) {
      String reason =
          String.valueOf(failure.getMessage()).replaceFirst("^Invalid value for.*?: ", "");
      throw invalid(value, key + ": " + reason);
    }
    return option.getValue();
  }

  private static String member(String key, ConfigValue member) {
    String text = text(key, member);
    if (text.contains(",")) {
      throw invalid(
          member, key + ": '" + text + "' is not one number; the decimal mark is a point");
    }
    return text;
  }

  private static Map<String, String> sparkSettings(ConfigValue value) {
    if (!(value instanceof ConfigObject object)) {
      throw invalid(value, "conf must be a block, such as conf { spark.executor.memory = 8g }");
    }
    Map<String, String> settings = new LinkedHashMap<>();
    for (Map.Entry<String, ConfigValue> entry : object.toConfig().entrySet()) {
      String name = String.join(".", ConfigUtil.splitPath(entry.getKey()));
      settings.put(name, text(name, entry.getValue()));
    }
    return settings;
  }

  /** Returns a value as it was typed; unwrapping would turn the folder 2024.10 into 2024.1. */
  private static String text(String key, ConfigValue value) {
    if (value instanceof ConfigList || value instanceof ConfigObject || value.unwrapped() == null) {
      throw invalid(value, key + " takes a single value here");
    }
    String text = value.atKey("value").getString("value");
    if (text.indexOf(HoconFiles.UNDECODABLE) >= 0) {
      throw invalid(value, key + " holds letters that are not UTF-8; save the file as UTF-8");
    }
    if (text.matches("(?s)['‘’“”„].*['‘’“”]")) {
      throw invalid(value, key + " is " + text + ", but only straight double quotes (\") quote");
    }
    return text;
  }

  private static InvalidInputException invalid(ConfigValue value, String reason) {
    return new InvalidInputException(HoconFiles.place(value.origin()) + ": " + reason);
  }
}
