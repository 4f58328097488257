package org.freefield.spark.internal.table;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.Indexing;
import org.freefield.io.internal.format.parquet.AxisColumn;
import org.freefield.io.internal.format.parquet.RowLayout;
import org.freefield.io.internal.format.parquet.TableRules;
import org.freefield.io.internal.format.parquet.TableRules.Choice;
import org.freefield.io.internal.format.parquet.TableRules.Column;
import org.freefield.io.internal.format.parquet.TableRules.Kind;
import org.freefield.spark.internal.input.SlabInput;
import org.jspecify.annotations.Nullable;

/** Makes a user's DataFrame a source, by the rules for tables. */
public final class SourceTable {
  private SourceTable() {}

  /** Returns the table as a source, with its values from the column {@code wanted} if not null. */
  public static SlabInput read(
      Dataset<Row> table, Grid grid, Indexing indexing, @Nullable String wanted) {
    TableRules rules = rules(Stream.of(table.schema().fields()), "withColumn", "withIndexColumns");
    Choice choice = rules.choose(indexing, wanted, grid.dimensions() == 1);
    List<AxisColumn> axes = choice.axes();
    if (axes.size() != grid.dimensions()) {
      throw rules.refusal().apply(misfit(choice, grid));
    }
    Stream<String> names =
        Stream.concat(axes.stream().map(AxisColumn::name), Stream.of(choice.values()));
    Dataset<Row> chosen = table.select(columns(table, names));
    return SlabInput.of(
        chosen.javaRDD(),
        new RowRuns(grid, choice.placed(axis -> grid.origin()[axis], grid::spacing)));
  }

  /** Returns the rules for these columns, whose messages name these options. */
  public static TableRules rules(
      Stream<StructField> fields, String columnOption, String indexOption) {
    List<Column> columns = fields.map(SourceTable::describe).toList();
    return new TableRules(columns, columnOption, indexOption, fault -> refused(fault, columns));
  }

  static org.apache.spark.sql.Column[] columns(Dataset<Row> table, Stream<String> names) {
    return names.map(name -> column(table, name)).toArray(org.apache.spark.sql.Column[]::new);
  }

  /** Backticks keep Spark from reading a dot in a name as a path into a struct. */
  public static org.apache.spark.sql.Column column(Dataset<Row> table, String name) {
    return table.col("`" + name.replace("`", "``") + "`");
  }

  private static String misfit(Choice choice, Grid grid) {
    int axes = choice.axes().size();
    String butTheGrid = ", but the grid is " + grid;
    if (choice.hasCoordinates()) {
      return "has coordinates along " + axes + " axes" + butTheGrid;
    }
    String name = RowLayout.INDEX_NAMES.get(Math.min(axes, grid.dimensions()));
    return axes < grid.dimensions()
        ? "lacks one integer column '" + name + "'" + butTheGrid + choice.listAdvice()
        : "has the index column '" + name + "'" + butTheGrid;
  }

  private static Column describe(StructField field) {
    DataType type = field.dataType();
    Kind kind = type instanceof NumericType ? Kind.NUMBER : Kind.OTHER;
    if (type instanceof ArrayType list && list.elementType() instanceof NumericType) {
      kind = Kind.LIST;
    }
    return new Column(field.name(), kind, type.simpleString());
  }

  private static InvalidInputException refused(String fault, List<Column> columns) {
    return new InvalidInputException(
        "the source table "
            + fault
            + columns.stream()
                .map(column -> column.name() + " (" + column.type() + ")")
                .collect(Collectors.joining(", ", "; its schema is ", "")));
  }
}
