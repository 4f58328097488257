package org.freefield.app.internal.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.freefield.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads a command from its flags, then its job file, then the defaults. */
final class Arguments {
  static {
    // Neither is used, and looking for them opens every jar and loads 150 classes.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
  }

  private Arguments() {}

  /** Returns the command, or nothing if help or the version was asked for and printed. */
  static Optional<Subcommand> parse(PrintWriter out, String... arguments) {
    CommandLine commands = rootParser(arguments).setOut(out);
    ParseResult parsed;
    try {
      parsed = commands.parseArgs(spellOutHelp(arguments));
    } catch (ParameterException failure) {
      throw new InvalidInputException(explain(failure), failure);
    }
    if (CommandLine.printHelpIfRequested(parsed)) {
      return Optional.empty();
    }
    if (!parsed.hasSubcommand()) {
      throw new InvalidInputException(
          "give a command: "
              + String.join(", ", commands.getSubcommands().keySet())
              + "; see 'freefield --help'");
    }
    Subcommand command = (Subcommand) parsed.subcommand().commandSpec().userObject();
    if (command instanceof FileJobCommand job && job.config != null) {
      new JobFile(HoconFiles.parse(job.config), job.getClass()).fillIn(parsed.subcommand());
    }
    return Optional.of(command);
  }

  /** Picocli is slow to read a command's options, so a command that comes first is the only one. */
  static CommandLine rootParser(String... arguments) {
    CommandLine root = new CommandLine(new RootCommand());
    RootCommand.COMMANDS.stream()
        .filter(
            type ->
                arguments.length > 0
                    && type.getAnnotation(Command.class).name().equals(arguments[0]))
        .findFirst()
        .map(List::<Class<?>>of)
        .orElse(RootCommand.COMMANDS)
        .forEach(root::addSubcommand);
    return configured(root);
  }

  static CommandLine configured(CommandLine parser) {
    parser
        .setExpandAtFiles(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(26)
        .setDefaultValueProvider(new PackedDefaults());
    Converters.register(parser);
    return parser;
  }

  /** People type {@code help solve} as often as {@code solve --help}. */
  private static String[] spellOutHelp(String[] arguments) {
    if (arguments.length == 0 || !arguments[0].equals("help")) {
      return arguments;
    }
    return arguments.length == 1 ? new String[] {"--help"} : new String[] {arguments[1], "--help"};
  }

  private static String explain(ParameterException failure) {
    CommandSpec command = failure.getCommandLine().getCommandSpec();
    String seeHelp = "; see '" + command.qualifiedName() + " --help'";
    // A misspelt flag is the cause, also where it shows as a required one that is missing.
    List<String> unmatched =
        failure instanceof UnmatchedArgumentException stray
            ? stray.getUnmatched()
            : failure.getCommandLine().getUnmatchedArguments();
    if (unmatched.isEmpty()) {
      String message = String.valueOf(failure.getMessage());
      return message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1) + seeHelp;
    }
    String word = unmatched.get(0);
    if (word.startsWith("-")) {
      List<String> flags = command.options().stream().map(OptionSpec::longestName).toList();
      return unknown("option", word.split("=", 2)[0], flags);
    }
    return command.subcommands().isEmpty()
        ? "unexpected argument '"
            + word
            + "' (a list takes commas, and a glob needs quotes)"
            + seeHelp
        : unknown("command", word, List.copyOf(command.subcommands().keySet()));
  }

  static String unknown(String kind, String word, List<String> known) {
    return "unknown "
        + kind
        + " '"
        + word
        + "'; did you mean '"
        + Spelling.nearest(word, known)
        + "'?";
  }

  /** The jar's copy of conf/defaults.conf. */
  private static final class PackedDefaults implements IDefaultValueProvider {
    private @Nullable Config defaults;

    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
      if (!(argument instanceof OptionSpec option) || option.command().parent() == null) {
        return null;
      }
      String key = JobFile.keyOf(option);
      Object command = option.command().userObject();
      if (key.equals("engine") && !(command instanceof FileJobCommand)) {
        return null;
      }
      if (key.equals("values") && command instanceof ParticleCommand) {
        return "cells";
      }
      if (defaults == null) {
        // Asked for the resource, the library would search every jar on the class path.
        defaults = ConfigFactory.parseURL(Arguments.class.getResource("defaults.conf"));
      }
      return defaults.hasPath(key) ? defaults.getString(key) : null;
    }
  }
}
