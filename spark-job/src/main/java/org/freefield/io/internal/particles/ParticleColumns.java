package org.freefield.io.internal.particles;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.Remark;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table that make its rows particles, by the same rules for files and DataFrames.
 *
 * @param position the table's own spelling of two or three names
 * @param weightColumn null if all rows have {@code weightValue}
 */
public record ParticleColumns(
    List<String> position, @Nullable String weightColumn, double weightValue, List<Remark> remarks)
    implements Serializable {
  private static final Pattern WEIGHT_NAME = Pattern.compile("(?i)mass(es)?|m|charge|q|weight|w");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** What a column holds. */
  public enum Kind {
    WHOLE,
    REAL,
    OTHER
  }

  /** A column, by the name that its table gives it. */
  public record Column(String name, Kind kind) implements Serializable {}

  /**
   * Chooses among a table's columns.
   *
   * @param table the subject of a refusal
   * @param option gives the user's name for the option {@code position} or {@code weight}
   */
  public static ParticleColumns choose(
      List<Column> columns,
      ParticleOptions options,
      String table,
      Function<String, String> option) {
    Chooser chooser = new Chooser(columns, table, option);
    List<String> position = chooser.position(options.position());
    String given = options.weight();
    if (given == null) {
      return chooser.withUsualWeight(position);
    }
    if (!NUMBER.matcher(given).matches()) {
      return new ParticleColumns(position, chooser.numeric(given, "weight"), 0, List.of());
    }
    double value = Double.parseDouble(given);
    if (Double.isInfinite(value)) {
      throw new InvalidInputException("the weight is " + given + "; it must be finite");
    }
    return new ParticleColumns(position, null, value, List.of());
  }

  /** Returns the weight's column, or its one value as text. */
  public String weight() {
    return weightColumn == null ? Double.toString(weightValue) : weightColumn;
  }

  /**
   * Returns a table's names as they are beside new columns: {@code phi} becomes {@code phi_input}.
   */
  public static List<String> beside(List<String> own, List<String> added) {
    List<String> names = new ArrayList<>(own);
    for (int at = 0; at < names.size(); at++) {
      String name = names.get(at);
      if (added.stream().anyMatch(name::equalsIgnoreCase)) {
        do {
          name += "_input";
        } while (names.stream().anyMatch(name::equalsIgnoreCase));
        names.set(at, name);
      }
    }
    return names;
  }

  private record Chooser(List<Column> columns, String table, Function<String, String> option) {
    List<String> position(List<String> given) {
      List<String> names =
          given.isEmpty()
              ? List.of("x", "y", "z").subList(0, find("z").isPresent() ? 3 : 2)
              : given;
      List<String> found = names.stream().map(name -> numeric(name, "position")).toList();
      if (found.size() < 2 || found.size() > 3 || Set.copyOf(found).size() < found.size()) {
        throw new InvalidInputException(
            option.apply("position") + " needs two or three different columns, not " + names);
      }
      return found;
    }

    ParticleColumns withUsualWeight(List<String> position) {
      List<Column> others = columns.stream().filter(one -> !position.contains(one.name())).toList();
      List<String> named =
          others.stream().map(Column::name).filter(WEIGHT_NAME.asMatchPredicate()).toList();
      if (named.size() == 1) {
        return new ParticleColumns(position, numeric(named.get(0), "weight"), 0, List.of());
      }
      if (named.isEmpty() && others.stream().noneMatch(one -> one.kind() == Kind.REAL)) {
        String note =
            "every particle has the weight 1; " + option.apply("weight") + " gives another";
        return new ParticleColumns(position, null, 1, List.of(Remark.note(note)));
      }
      throw refusal("does not tell which column is the mass or charge", "weight");
    }

    String numeric(String name, String role) {
      Column column = find(name).orElseThrow(() -> refusal("has no column '" + name + "'", role));
      if (column.kind() == Kind.OTHER) {
        throw refusal(
            "has a column '" + column.name() + "' that does not hold one number in each row", role);
      }
      return column.name();
    }

    /** Letter case counts only where it tells columns apart. */
    private Optional<Column> find(String name) {
      List<Column> exact = columns.stream().filter(one -> one.name().equals(name)).toList();
      List<Column> found =
          exact.isEmpty()
              ? columns.stream().filter(one -> one.name().equalsIgnoreCase(name)).toList()
              : exact;
      if (found.size() > 1) {
        throw new InvalidInputException(table + " has more than one column '" + name + "'");
      }
      return found.stream().findFirst();
    }

    private InvalidInputException refusal(String fault, String role) {
      return new InvalidInputException(
          table
              + " "
              + fault
              + "; name the "
              + role
              + (role.equals("weight") ? ", or give one number for all," : "")
              + " with "
              + option.apply(role)
              + columns.stream()
                  .map(Column::name)
                  .collect(Collectors.joining(", ", ". Its columns are ", "")));
    }
  }
}
