package org.freefield.spark.internal.datasource;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.raise_error;
import static org.apache.spark.sql.functions.rint;
import static org.apache.spark.sql.functions.when;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.format.parquet.AxisColumn;
import org.freefield.io.internal.format.parquet.TableRules.Choice;
import org.freefield.spark.internal.table.SourceTable;
import org.jspecify.annotations.Nullable;

/**
 * A DataFrame as the input of a command.
 *
 * @param table what the command reads
 * @param grid the one that the DataFrame has brought along from our reader, or null
 */
record FieldRows(Dataset<Row> table, @Nullable Header grid) {
  private static final String OFF_GRID =
      "a row's coordinates do not fit the grid that the DataFrame was read with; is it a union of"
          + " several grids?";

  /**
   * Finds the grid, which counts only while the indices and coordinates are as they were read.
   *
   * @param placed whether the options give a spacing and an origin
   */
  static FieldRows of(Dataset<Row> rows, ReadOptions options, boolean placed) {
    List<StructField> fields = List.of(rows.schema().fields());
    if (fields.stream().allMatch(field -> GridAxis.of(field).isEmpty())) {
      return new FieldRows(rows, null);
    }
    Choice choice = choose(fields, options);
    List<StructField> columns =
        choice.axes().stream().map(axis -> rows.schema().apply(axis.name())).toList();
    Optional<String> change = change(columns, fields, choice, options);
    if (change.isEmpty()) {
      return carrying(rows, columns, choice);
    }
    boolean losesPlace =
        !choice.hasCoordinates()
            && fields.stream()
                .flatMap(field -> GridAxis.of(field).stream())
                .anyMatch(axis -> axis.spacing() != null);
    if (losesPlace && !placed) {
      throw new InvalidInputException(
          change.get()
              + ", so the grid that the DataFrame was read with no longer holds; give the options"
              + " spacing and origin, or drop i, j and k so that x, y and z give the grid");
    }
    return new FieldRows(rows, null);
  }

  /** Our own coordinates are never meant as values, and our own index never numbers the rows. */
  private static Choice choose(List<StructField> fields, ReadOptions options) {
    boolean indexed =
        fields.stream()
            .anyMatch(field -> GridAxis.of(field).isPresent() && !GridAxis.isCoordinate(field));
    Stream<StructField> meant = fields.stream().filter(f -> !(indexed && GridAxis.isCoordinate(f)));
    return SourceTable.rules(meant, "option column", "option index-columns")
        .choose(options.indexing(), options.column(), /* oneAxis= */ false);
  }

  private static Optional<String> change(
      List<StructField> columns, List<StructField> fields, Choice choice, ReadOptions options) {
    if (options.indexing().first() != 0) {
      return Optional.of("first-index is given");
    }
    for (int at = 0; at < columns.size(); at++) {
      StructField column = columns.get(at);
      GridAxis axis = GridAxis.of(column).orElse(null);
      if (axis == null || GridAxis.isCoordinate(column) != choice.hasCoordinates()) {
        return Optional.of("the column " + column.name() + " was changed");
      }
      for (StructField field : fields) {
        boolean alongIt = field.name().equalsIgnoreCase(GridAxis.COORDINATES.get(at));
        if (alongIt && axis.spacing() != null && !axis.isIn(field)) {
          return Optional.of("the column " + field.name() + " no longer follows " + column.name());
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the indices and the values alone, which is all that a known grid needs. */
  private static FieldRows carrying(Dataset<Row> rows, List<StructField> columns, Choice choice) {
    List<GridAxis> axes = columns.stream().flatMap(field -> GridAxis.of(field).stream()).toList();
    Column[] kept = new Column[axes.size() + 1];
    for (int at = 0; at < axes.size(); at++) {
      StructField given = columns.get(at);
      kept[at] =
          index(rows, given, axes.get(at))
              .as(choice.hasCoordinates() ? GridAxis.INDICES.get(at) : given.name());
    }
    kept[axes.size()] = SourceTable.column(rows, choice.values());
    return new FieldRows(rows.select(kept), GridAxis.header(axes, choice.values()));
  }

  /** A union has the metadata of its first part, so each row is held against its coordinate. */
  private static Column index(Dataset<Row> rows, StructField given, GridAxis axis) {
    Column number = SourceTable.column(rows, given.name());
    for (StructField field : rows.schema().fields()) {
      if (GridAxis.isCoordinate(field) && axis.isIn(field)) {
        Column exact =
            SourceTable.column(rows, field.name()).minus(axis.start()).divide(axis.step());
        Column index = GridAxis.isCoordinate(given) ? rint(exact) : number;
        return when(abs(index.minus(exact)).gt(AxisColumn.SLACK), raise_error(lit(OFF_GRID)))
            .otherwise(index);
      }
    }
    return number;
  }
}
