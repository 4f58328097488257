package org.freefield.spark.internal.datasource;

import static org.apache.spark.sql.functions.abs;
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

  private static FieldRows carrying(Dataset<Row> rows, List<StructField> columns, Choice choice) {
    List<GridAxis> axes = columns.stream().flatMap(field -> GridAxis.of(field).stream()).toList();
    Stream<String> names = columns.stream().map(StructField::name);
    Column[] kept = SourceTable.columns(rows, Stream.concat(names, Stream.of(choice.values())));
    for (int at = 0; choice.hasCoordinates() && at < axes.size(); at++) {
      // A coordinate between the nodes stays a fraction, which the table's reader refuses.
      Column index = kept[at].minus(axes.get(at).start()).divide(axes.get(at).step());
      kept[at] =
          when(abs(index.minus(rint(index))).leq(AxisColumn.SLACK), rint(index))
              .otherwise(index)
              .as(GridAxis.INDICES.get(at));
    }
    return new FieldRows(rows.select(kept), GridAxis.header(axes, choice.values()));
  }
}
