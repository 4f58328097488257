package org.freefield.spark.internal.datasource;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;

/** A field as a table with one row per node. */
record Nodes(Header header, List<Column> columns) implements Serializable {
  /** A column of that table. */
  sealed interface Column extends Serializable {
    StructField field();
  }

  /** The nodes' indices or coordinates along an axis. */
  record Position(GridAxis axis, boolean coordinate) implements Column {
    @Override
    public StructField field() {
      return axis.field(coordinate);
    }

    double at(int index) {
      return coordinate ? axis.coordinate(index) : index;
    }
  }

  /** The nodes' values. */
  record Values(String name, FieldSource source) implements Column {
    @Override
    public StructField field() {
      return DataTypes.createStructField(name, DataTypes.DoubleType, false);
    }
  }

  static Nodes of(Header header, Map<String, FieldSource> sources) {
    List<GridAxis> axes = GridAxis.allOf(header);
    List<Column> columns = new ArrayList<>();
    axes.forEach(axis -> columns.add(new Position(axis, false)));
    if (header.spacing() != null) {
      axes.forEach(axis -> columns.add(new Position(axis, true)));
    }
    sources.forEach((name, source) -> columns.add(new Values(free(name, columns), source)));
    return new Nodes(header, columns);
  }

  /** Spark takes names that differ only in letter case for one. */
  private static String free(String name, List<Column> taken) {
    return taken.stream().anyMatch(column -> column.field().name().equalsIgnoreCase(name))
        ? free(name + "_value", taken)
        : name;
  }

  StructType schema() {
    return new StructType(columns.stream().map(Column::field).toArray(StructField[]::new));
  }

  Stream<Column> named(String name) {
    return columns.stream().filter(column -> column.field().name().equals(name));
  }

  Nodes keeping(StructType wanted) {
    return new Nodes(header, Stream.of(wanted.fieldNames()).flatMap(this::named).toList());
  }

  List<FieldSource> sources() {
    return columns.stream()
        .flatMap(column -> column instanceof Values values ? Stream.of(values.source) : Stream.of())
        .toList();
  }
}
