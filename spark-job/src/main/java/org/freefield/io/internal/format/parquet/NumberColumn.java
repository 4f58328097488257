package org.freefield.io.internal.format.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.ListLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * A top-level column with one number, or one list of numbers, per row.
 *
 * @param leaf where the numbers are stored
 * @param emptyLevel the definition level of an empty list; -1 if the column has no lists
 */
record NumberColumn(ColumnDescriptor leaf, int emptyLevel) {
  /** Returns the field as such a column, if it is one. Lists may have one, two or three levels. */
  static Optional<NumberColumn> of(MessageType schema, Type field) {
    List<String> path = new ArrayList<>(List.of(field.getName()));
    int emptyLevel = field.isRepetition(Type.Repetition.REPEATED) ? 0 : -1;
    if (!field.isPrimitive()
        && !(field.getLogicalTypeAnnotation() instanceof ListLogicalTypeAnnotation)) {
      return Optional.empty();
    }
    Type node = field;
    while (!node.isPrimitive()) {
      if (node.asGroupType().getFieldCount() != 1) {
        return Optional.empty();
      }
      node = node.asGroupType().getType(0);
      path.add(node.getName());
      if (node.isRepetition(Type.Repetition.REPEATED)) {
        emptyLevel = schema.getMaxDefinitionLevel(path.toArray(String[]::new)) - 1;
      }
    }
    ColumnDescriptor leaf = schema.getColumnDescription(path.toArray(String[]::new));
    return leaf.getMaxRepetitionLevel() <= 1 && isNumber(leaf.getPrimitiveType())
        ? Optional.of(new NumberColumn(leaf, emptyLevel))
        : Optional.empty();
  }

  private static boolean isNumber(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return switch (type.getPrimitiveTypeName()) {
          case INT32, INT64 -> meaning == null || meaning instanceof IntLogicalTypeAnnotation;
          case FLOAT, DOUBLE -> true;
          default -> false;
        }
        || meaning instanceof DecimalLogicalTypeAnnotation;
  }

  /** Returns the number that a bound in the footer stands for, or NaN if that is unknown. */
  double bound(@Nullable Object stored) {
    double unit =
        leaf.getPrimitiveType().getLogicalTypeAnnotation()
                instanceof DecimalLogicalTypeAnnotation decimal
            ? Math.pow(10, decimal.getScale())
            : 1;
    return stored instanceof Number number ? number.doubleValue() / unit : Double.NaN;
  }

  /** Returns the number at which a reader of this column stands. */
  double number(ColumnReader entries) {
    PrimitiveTypeName storage = leaf.getPrimitiveType().getPrimitiveTypeName();
    LogicalTypeAnnotation meaning = leaf.getPrimitiveType().getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      BigInteger digits =
          switch (storage) {
            case INT32 -> BigInteger.valueOf(entries.getInteger());
            case INT64 -> BigInteger.valueOf(entries.getLong());
            default -> new BigInteger(entries.getBinary().getBytes());
          };
      return new BigDecimal(digits, decimal.getScale()).doubleValue();
    }
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
    return switch (storage) {
      case INT32 ->
          unsigned ? (double) Integer.toUnsignedLong(entries.getInteger()) : entries.getInteger();
      case INT64 ->
          unsigned && entries.getLong() < 0
              ? Double.parseDouble(Long.toUnsignedString(entries.getLong()))
              : (double) entries.getLong();
      case FLOAT -> entries.getFloat();
      default -> entries.getDouble();
    };
  }

  String name() {
    return leaf.getPath()[0];
  }

  boolean isFloatingPoint() {
    PrimitiveTypeName storage = leaf.getPrimitiveType().getPrimitiveTypeName();
    return storage == PrimitiveTypeName.FLOAT || storage == PrimitiveTypeName.DOUBLE;
  }

  boolean isWhole() {
    return leaf.getPrimitiveType().getLogicalTypeAnnotation()
            instanceof DecimalLogicalTypeAnnotation decimal
        ? decimal.getScale() == 0
        : !isFloatingPoint();
  }

  boolean isList() {
    return emptyLevel >= 0;
  }

  ColumnChunkMetaData chunk(ParquetFile file, BlockMetaData group) {
    ColumnChunkMetaData chunk =
        file.decoding(
            "its footer",
            () ->
                group.getColumns().stream()
                    .filter(
                        candidate -> Arrays.equals(candidate.getPath().toArray(), leaf.getPath()))
                    .findFirst()
                    .orElseThrow());
    if (chunk.isEncrypted()) {
      throw file.refused("has the column " + name() + " encrypted, which cannot be read");
    }
    long rows = group.getRowCount();
    if (rows < 0 || (isList() ? chunk.getValueCount() < rows : chunk.getValueCount() != rows)) {
      throw file.damaged("the column " + name() + " does not have the rows of its row group");
    }
    return chunk;
  }
}
