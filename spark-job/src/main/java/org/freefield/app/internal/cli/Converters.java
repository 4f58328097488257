package org.freefield.app.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.freefield.Assignment;
import org.freefield.Boundary;
import org.freefield.Centring;
import org.freefield.Derivative;
import org.freefield.InvalidInputException;
import org.freefield.Kernel;
import org.freefield.Order;
import org.freefield.Outside;
import org.freefield.Padding;
import org.freefield.Precision;
import org.freefield.Settings;
import org.freefield.Values;
import org.freefield.app.internal.job.Words;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Turns the text of flags into values, with messages that say what is allowed. */
final class Converters {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private Converters() {}

  static void register(CommandLine commands) {
    commands
        .registerConverter(Double.class, Converters::number)
        .registerConverter(double.class, Converters::number)
        .registerConverter(Integer.class, Converters::count)
        .registerConverter(int.class, Converters::count)
        .registerConverter(Boundary.class, Converters::boundary)
        .registerConverter(MemorySize.class, MemorySize::parse);
    registerChoice(commands, BenchCommand.Source.class);
    registerChoice(commands, Order.class);
    registerChoice(commands, Kernel.class);
    registerChoice(commands, Padding.class);
    registerChoice(commands, Precision.class);
    registerChoice(commands, Values.class);
    registerChoice(commands, Assignment.class);
    registerChoice(commands, Outside.class);
    registerChoice(commands, Derivative.class);
    registerChoice(commands, Centring.class);
    registerChoice(commands, InputOptions.Nan.class);
    registerChoice(commands, EngineOptions.Kind.class);
    registerChoice(commands, ExampleOptions.Kind.class);
  }

  private static <E extends Enum<E>> void registerChoice(CommandLine commands, Class<E> type) {
    commands.registerConverter(type, text -> choice(type.getEnumConstants(), text));
  }

  private static <E extends Enum<E>> E choice(E[] constants, String text) {
    List<String> words = Arrays.stream(constants).map(Words::of).toList();
    int at = words.indexOf(text.strip().toLowerCase(Locale.ROOT));
    if (at < 0) {
      throw new TypeConversionException("'" + text + "' is none of " + String.join(", ", words));
    }
    return constants[at];
  }

  private static Boundary boundary(String text) {
    List<Boundary.End> ends =
        Arrays.stream(text.split(":", 2)).map(end -> choice(Boundary.End.values(), end)).toList();
    try {
      return new Boundary(ends.get(0), ends.get(ends.size() - 1));
    } catch (InvalidInputException refusal) {
      throw new TypeConversionException("'" + text + "': " + refusal.getMessage());
    }
  }

  private static double number(String text) {
    if (!DECIMAL.matcher(text.strip()).matches()
        || Double.isInfinite(Double.parseDouble(text.strip()))) {
      throw new TypeConversionException(
          "'" + text + "' is not a finite number such as 0.25 or 1e-3");
    }
    return Double.parseDouble(text.strip());
  }

  /** A whole number among the flags counts something, unless it has a converter of its own. */
  private static int count(String text) {
    String digits = text.strip();
    long value = digits.matches("\\d{1,18}") ? Long.parseLong(digits) : 0;
    if (value < 1 || value >= Integer.MAX_VALUE) {
      throw new TypeConversionException(
          "'" + text + "' is not a whole number from 1 to " + (Integer.MAX_VALUE - 1));
    }
    return (int) value;
  }

  /** Reads an index, which may be zero or negative. */
  static final class Index implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.strip().matches("[+-]?\\d{1,9}")) {
        throw new TypeConversionException(
            "'" + text + "' is not a whole number of at most nine digits, such as 1");
      }
      return Integer.valueOf(text.strip());
    }
  }

  /** Reads {@code --scale}. */
  static final class Scale implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return switch (text.strip().toLowerCase(Locale.ROOT)) {
        case "coulomb" -> Settings.COULOMB;
        case "gravity" -> Settings.GRAVITY;
        case "si" -> Settings.SI;
        default -> {
          if (!DECIMAL.matcher(text.strip()).matches()) {
            throw new TypeConversionException(
                "'" + text + "' is neither a number nor one of coulomb, gravity, si");
          }
          yield number(text);
        }
      };
    }
  }
}
