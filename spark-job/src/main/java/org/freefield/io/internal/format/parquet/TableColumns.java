package org.freefield.io.internal.format.parquet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.freefield.io.internal.field.Indexing;
import org.freefield.io.internal.format.parquet.TableRules.Choice;
import org.freefield.io.internal.format.parquet.TableRules.Column;
import org.freefield.io.internal.format.parquet.TableRules.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Where one file keeps the columns that {@link TableRules} chose.
 *
 * @param indices by axis, where a row's index or coordinate comes from
 * @param values the value column
 */
record TableColumns(List<Index> indices, NumberColumn values) {
  /** A number as text, with either decimal mark. */
  private static final Pattern NUMBER =
      Pattern.compile("\\s*[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eEdD][-+]?\\d+)?\\s*");

  /** A stored column, or else the constant that a folder such as {@code i=7} gives. */
  record Index(AxisColumn axis, @Nullable NumberColumn column, double constant) {}

  /** Applies the rules to a file, with the columns that its folders give. */
  static Choice choose(
      ParquetFile file,
      Set<String> folders,
      Indexing indexing,
      @Nullable String wanted,
      boolean oneAxis) {
    return rules(file, folders).choose(indexing, wanted, oneAxis);
  }

  static TableRules rules(ParquetFile file, Set<String> folders) {
    List<Column> columns = new ArrayList<>();
    for (Type field : file.schema().getFields()) {
      columns.add(file.decoding("its schema", () -> describe(file, field)));
    }
    for (String name : folders) {
      if (columns.stream().noneMatch(column -> column.name().equalsIgnoreCase(name))) {
        columns.add(new Column(name, Kind.FOLDER, "from folders"));
      }
    }
    return new TableRules(columns, "--column", "--index-columns", file::refused);
  }

  /** Finds chosen columns in a file, or in its folders' names. */
  static TableColumns of(ParquetFile file, Map<String, String> partition, Choice choice) {
    List<Index> indices = new ArrayList<>();
    for (AxisColumn axis : choice.axes()) {
      String folder = partition.getOrDefault(axis.name().toLowerCase(Locale.ROOT), "");
      indices.add(
          new Index(axis, stored(file, axis.name()).orElse(null), TableFile.number(folder)));
    }
    return new TableColumns(
        indices,
        stored(file, choice.values()).orElseThrow(() -> file.refused("changed while it was read")));
  }

  int axes() {
    return indices.size();
  }

  private static Optional<NumberColumn> stored(ParquetFile file, String name) {
    return file.schema().containsField(name)
        ? NumberColumn.of(file.schema(), file.schema().getType(name))
        : Optional.empty();
  }

  private static Column describe(ParquetFile file, Type field) {
    String name = field.getName();
    String type = "nested values";
    if (field instanceof PrimitiveType primitive && !field.isRepetition(Type.Repetition.REPEATED)) {
      Object meaning = primitive.getLogicalTypeAnnotation();
      type = "of type " + (meaning == null ? primitive.getPrimitiveTypeName() : meaning);
    }
    Optional<NumberColumn> numbers = NumberColumn.of(file.schema(), field);
    if (numbers.isPresent()) {
      return new Column(name, numbers.get().isList() ? Kind.LIST : Kind.NUMBER, type);
    }
    if (file.schema().getColumns().stream()
        .filter(leaf -> leaf.getPath()[0].equals(name))
        .anyMatch(TableColumns::isFloat16)) {
      return new Column(name, Kind.UNREAD_NUMBERS, "of type float16");
    }
    return new Column(name, isTextOfNumbers(file, name) ? Kind.UNREAD_NUMBERS : Kind.OTHER, type);
  }

  /** Older writers and readers know no name for the type, and show only its two bytes. */
  private static boolean isFloat16(ColumnDescriptor leaf) {
    PrimitiveType type = leaf.getPrimitiveType();
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return type.getPrimitiveTypeName() == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY
        && type.getTypeLength() == 2
        && (meaning == null || meaning.toString().equals("FLOAT16"));
  }

  /** Goes by the least and greatest text in the footer. One number throughout is only a label. */
  private static boolean isTextOfNumbers(ParquetFile file, String name) {
    List<String> bounds =
        file.bounds(name).stream()
            .map(bound -> bound instanceof Binary text ? text.toStringUsingUTF8() : null)
            .filter(Objects::nonNull)
            .toList();
    return bounds.size() > 1 && bounds.stream().anyMatch(NUMBER.asMatchPredicate());
  }
}
