package org.freefield.io.internal.format.parquet;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.Indexing;
import org.jspecify.annotations.Nullable;

/**
 * Says which columns of a table give each row's node and which holds the values, for Parquet files
 * and DataFrames alike. Names match in any letter case.
 *
 * @param columns the table's columns
 * @param columnOption how the user names the value column
 * @param indexOption how the user names the index columns
 * @param refusal makes the error for a fault such as "has no index column"
 */
public record TableRules(
    List<Column> columns,
    String columnOption,
    String indexOption,
    Function<String, InvalidInputException> refusal) {
  private static final List<String> COORDINATE_NAMES = List.of("x", "y", "z");
  private static final List<String> USUAL_NAMES = List.of("rho", "phi");
  private static final Pattern SOURCE_NAME =
      Pattern.compile("(?i)(.*[^a-z])?(rho|phi|dens(ity)?|mass|charge|values?)([^a-z].*)?");
  private static final Pattern LABEL_NAME =
      Pattern.compile("((?i)(.*[^a-z])?(id|idx|index|row)|rowid|cellid)|.*[a-z]I[dD]");

  /** What a column holds in each row. */
  public enum Kind {
    NUMBER,
    LIST,
    /** A number from a folder's name, which can be an index or a coordinate but never a value. */
    FOLDER,
    /** Numbers in a form that is not read, such as text. */
    UNREAD_NUMBERS,
    OTHER
  }

  /** A column, with its type as a message names it. */
  public record Column(String name, Kind kind, String type) {
    private boolean isAmong(List<String> names) {
      return names.contains(name.toLowerCase(Locale.ROOT));
    }

    /** pandas stores its row labels under such a name. */
    private boolean labelsRows() {
      return name.startsWith("__index_level_");
    }

    private boolean canBeAxis() {
      return kind == Kind.NUMBER || kind == Kind.FOLDER;
    }

    private boolean canBeValues() {
      return kind == Kind.NUMBER || kind == Kind.LIST;
    }

    @Override
    public String toString() {
      return "'" + name + "' (" + type + ")";
    }
  }

  /**
   * The columns to read.
   *
   * @param axes by axis, its index or coordinate column; coordinates have yet to be {@link #placed}
   * @param values the value column
   * @param lists whether that holds lists, which run along the last axis
   */
  public record Choice(List<AxisColumn> axes, String values, boolean lists)
      implements Serializable {
    public boolean hasCoordinates() {
      return axes.get(0).coordinates();
    }

    /** Returns this choice with any coordinates on the lattice of these origins and spacings. */
    public Choice placed(IntToDoubleFunction origin, IntToDoubleFunction spacing) {
      List<AxisColumn> placed = new ArrayList<>(axes);
      for (int axis = 0; hasCoordinates() && axis < axes.size(); axis++) {
        placed.set(
            axis, axes.get(axis).placed(origin.applyAsDouble(axis), spacing.applyAsDouble(axis)));
      }
      return new Choice(placed, values, lists);
    }

    String axisNames() {
      return axes.stream().map(AxisColumn::name).collect(Collectors.joining(", "));
    }

    /** Returns why lists overlap or fall short of a grid, if a further index is the likely cure. */
    public String listAdvice() {
      return lists && axes.size() < RowLayout.INDEX_NAMES.size()
          ? "; a list runs along the last index, "
              + axes.get(axes.size() - 1).name()
              + ", so for lists along a further axis add a column "
              + RowLayout.INDEX_NAMES.get(axes.size())
              + " that holds where each starts, such as 0"
          : "";
    }
  }

  /**
   * Chooses the columns. Indices come before coordinates, but a lone {@code i} beside several
   * coordinates is taken to number the rows.
   *
   * @param wanted the value column, or null for the only likely one
   * @param oneAxis whether the grid is known to have one axis
   */
  public Choice choose(Indexing indexing, @Nullable String wanted, boolean oneAxis) {
    List<Column> indices = indices(indexing.columns());
    List<Column> coordinates =
        indexing.equals(Indexing.USUAL) ? coordinates(wanted) : List.<Column>of();
    boolean numbersRows =
        indices.size() == 1
            && coordinates.size() > 1
            && !oneAxis
            && where(columns, column -> column.kind() == Kind.LIST).isEmpty();
    boolean byCoordinates = indices.isEmpty() || numbersRows;
    List<Column> axes = byCoordinates ? coordinates : indices;
    if (axes.isEmpty()) {
      throw noIndex(0);
    }
    for (Column axis : axes) {
      if (!axis.canBeAxis()) {
        throw refusal.apply("has " + axis + " as an index column; indices must be integers");
      }
    }
    Column values =
        values(
            where(
                columns,
                column ->
                    !indices.contains(column)
                        && !axes.contains(column)
                        && column.kind() != Kind.FOLDER),
            wanted);
    if (byCoordinates && values.kind() == Kind.LIST) {
      throw refusal.apply(
          "has lists in "
              + values.name()
              + " beside coordinates; lists need the indices i, j and k");
    }
    return new Choice(
        axes.stream()
            .map(axis -> new AxisColumn(axis.name(), indexing.first(), 1, byCoordinates))
            .toList(),
        values.name(),
        values.kind() == Kind.LIST);
  }

  /** Returns the columns that hold numbers and do not give the node. */
  List<String> valueNames(Indexing indexing) {
    List<Column> indices = indices(indexing.columns());
    List<Column> axes = indices.isEmpty() ? coordinates(null) : indices;
    return columns.stream()
        .filter(column -> column.canBeValues() && !column.labelsRows() && !axes.contains(column))
        .map(Column::name)
        .toList();
  }

  private List<Column> indices(List<String> named) {
    List<Column> indices = new ArrayList<>();
    for (String name : named) {
      indices.add(
          find(name)
              .orElseThrow(
                  () ->
                      refusal.apply(
                          "has no index column '" + name + "'; it has " + names(columns))));
    }
    if (named.isEmpty()) {
      RowLayout.INDEX_NAMES.stream()
          .map(this::find)
          .takeWhile(Optional::isPresent)
          .map(Optional::get)
          .forEach(indices::add);
      if (where(columns, column -> column.isAmong(RowLayout.INDEX_NAMES)).size() > indices.size()) {
        throw noIndex(indices.size());
      }
    }
    return indices;
  }

  private List<Column> coordinates(@Nullable String wanted) {
    return COORDINATE_NAMES.stream()
        .takeWhile(name -> !name.equalsIgnoreCase(wanted))
        .map(name -> where(columns, column -> column.isAmong(List.of(name)) && column.canBeAxis()))
        .takeWhile(matches -> matches.size() == 1)
        .map(matches -> matches.get(0))
        .toList();
  }

  private InvalidInputException noIndex(int axis) {
    return refusal.apply(
        "has no index column '"
            + RowLayout.INDEX_NAMES.get(axis)
            + "'; a table needs the indices i, j and k, others named with "
            + indexOption
            + ", or the coordinates x, y and z, and its columns are "
            + names(columns));
  }

  private Column values(List<Column> others, @Nullable String wanted) {
    Column values =
        wanted == null
            ? onlyLikely(others)
            : find(wanted)
                .filter(others::contains)
                .orElseThrow(
                    () ->
                        refusal.apply(
                            "has no value column '" + wanted + "'; it has " + names(others)));
    if (!values.canBeValues()) {
      throw refusal.apply(
          "has "
              + values
              + " as its value column; values must be numbers or lists of numbers: cast it to"
              + " float, double, an integer or a decimal");
    }
    return values;
  }

  private Column onlyLikely(List<Column> others) {
    List<Column> named = where(others, column -> !column.labelsRows());
    List<Column> usual = where(named, column -> column.isAmong(USUAL_NAMES));
    List<Column> numeric = where(named, Column::canBeValues);
    if (usual.size() == 1) {
      return usual.get(0);
    }
    if (numeric.size() == 1) {
      requireNoDoubt(numeric.get(0), where(named, column -> !column.canBeValues()));
      return numeric.get(0);
    }
    if (numeric.size() > 1) {
      throw refusal.apply(
          "has several columns that may hold the values ("
              + names(numeric)
              + "); choose it with "
              + columnOption);
    }
    List<Column> meant = named.size() == 1 ? named : where(named, TableRules::seemsMeant);
    if (meant.isEmpty()) {
      throw refusal.apply("has no numeric value column; its columns are " + names(columns));
    }
    return meant.get(0);
  }

  /** The only column that can be read is not always the one that was meant. */
  private void requireNoDoubt(Column only, List<Column> unread) {
    boolean namedAsSource = SOURCE_NAME.matcher(only.name()).matches();
    List<Column> rivals =
        where(unread, column -> namedAsSource ? column.isAmong(USUAL_NAMES) : seemsMeant(column));
    if (!rivals.isEmpty()) {
      throw refusal.apply(
          "has "
              + rivals.get(0)
              + ", which cannot be read, beside "
              + only
              + "; cast the first to double, or choose the second with "
              + columnOption);
    }
    if (LABEL_NAME.matcher(only.name()).matches()) {
      throw refusal.apply(
          "has only "
              + only
              + " to take values from, which looks like a label; if it is meant, choose it with "
              + columnOption
              + ". Its columns are "
              + names(columns));
    }
  }

  private static boolean seemsMeant(Column column) {
    return column.kind() == Kind.UNREAD_NUMBERS || SOURCE_NAME.matcher(column.name()).matches();
  }

  /** A name in the exact letter case wins, unless it is a usual index's. */
  private Optional<Column> find(String name) {
    List<Column> matches = where(columns, column -> column.name().equalsIgnoreCase(name));
    List<Column> exact = where(matches, column -> column.name().equals(name));
    if (matches.size() <= 1) {
      return matches.stream().findFirst();
    }
    if (exact.size() == 1 && !RowLayout.INDEX_NAMES.contains(name)) {
      return Optional.of(exact.get(0));
    }
    throw refusal.apply("has columns that differ only in letter case: " + names(matches));
  }

  private static List<Column> where(List<Column> columns, Predicate<Column> test) {
    return columns.stream().filter(test).toList();
  }

  private static String names(List<Column> columns) {
    return columns.isEmpty()
        ? "none"
        : columns.stream().map(Column::name).collect(Collectors.joining(", "));
  }
}
