package org.freefield.spark.internal.datasource;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.freefield.InvalidInputException;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * What Spark finds under the name {@code freefield}.
 *
 * <p>It reads through Spark's second API, which has columnar batches. It writes through the first,
 * which hands over the whole DataFrame with its save mode; Spark falls back on that because our
 * table cannot be written.
 */
public final class FreefieldProvider
    implements DataSourceRegister, TableProvider, RelationProvider, CreatableRelationProvider {
  private static final String NO_CATALOG =
      "freefield makes no tables in the catalog; use CREATE TEMPORARY VIEW, load or save";

  @Override
  public String shortName() {
    return "freefield";
  }

  /** Otherwise Spark would ask for the schema of an output before it is written. */
  @Override
  public boolean supportsExternalMetadata() {
    return true;
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    // Spark 4 adds this option for CREATE TABLE.
    if (options.containsKey(TableCatalog.PROP_OWNER)) {
      throw new InvalidInputException(NO_CATALOG);
    }
    return Contents.open(options.asCaseSensitiveMap(), /* warns= */ true).schema();
  }

  @Override
  public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
    return new StoredTable(schema, options);
  }

  /** Only a table in the catalog is read through the first API. */
  @Override
  public BaseRelation createRelation(
      SQLContext context, scala.collection.immutable.Map<String, String> parameters) {
    throw new InvalidInputException(NO_CATALOG);
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context,
      SaveMode mode,
      scala.collection.immutable.Map<String, String> parameters,
      Dataset<Row> rows) {
    Map<String, @Nullable String> options = new HashMap<>();
    for (var entries = parameters.iterator(); entries.hasNext(); ) {
      Tuple2<String, String> entry = entries.next();
      options.put(entry._1(), entry._2());
    }
    Uncheck.run(() -> Saving.save(rows, options, mode));
    return new BaseRelation() {
      @Override
      public SQLContext sqlContext() {
        return context;
      }

      @Override
      public StructType schema() {
        return rows.schema();
      }
    };
  }
}
