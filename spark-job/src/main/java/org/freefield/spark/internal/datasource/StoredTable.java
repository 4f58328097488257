package org.freefield.spark.internal.datasource;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.freefield.InvalidInputException;

/**
 * A path as Spark's table. Each query opens it anew, so that a view follows a replaced result. Two
 * tables are never equal, or Spark would answer for a new result from the cache of the old one.
 */
final class StoredTable implements SupportsRead {
  private final StructType schema;
  private final CaseInsensitiveStringMap options;

  StoredTable(StructType schema, Map<String, String> options) {
    this.schema = schema;
    this.options = new CaseInsensitiveStringMap(options);
  }

  @Override
  public String name() {
    return "freefield " + options.get("path");
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 requires it, and derives the columns from it.
  public StructType schema() {
    return schema;
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap same) {
    Contents contents = Contents.open(options.asCaseSensitiveMap(), /* warns= */ false);
    List<StructField> present = List.of(contents.schema().fields());
    for (StructField field : schema.fields()) {
      if (present.stream().noneMatch(found -> fits(found, field))) {
        throw new InvalidInputException(
            options.get("path")
                + " does not have the expected column "
                + field.name()
                + " ("
                + field.dataType().simpleString()
                + "), or has it on another grid; load it again, without a schema");
      }
    }
    return contents.scans().get();
  }

  private static boolean fits(StructField found, StructField expected) {
    return found.name().equals(expected.name())
        && found.dataType().catalogString().equals(expected.dataType().catalogString())
        && GridAxis.of(expected).map(axis -> axis.isIn(found)).orElse(true);
  }
}
