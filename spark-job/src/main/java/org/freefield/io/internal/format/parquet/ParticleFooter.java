package org.freefield.io.internal.format.parquet;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.freefield.io.internal.particles.Cells;

/** The footer of a part of particles, which starts as that of the file whose columns it copies. */
final class ParticleFooter {
  private static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";

  /**
   * Spark's and Hive's keys tell which calendar and time zone the copied values are in. Those of
   * other writers restate the schema, and would hide the new columns.
   */
  private static final Pattern KEPT_KEY = Pattern.compile("(org\\.apache\\.spark|writer)\\..*");

  private final FileMetaData footer =
      new FileMetaData(1, new ArrayList<>(), 0, new ArrayList<>()).setCreated_by("freefield");
  private final JsonArray sparkFields = new JsonArray();

  ParticleFooter() {
    footer.addToSchema(new SchemaElement("freefield").setNum_children(0));
  }

  /** Takes over a file's columns, under new names. */
  void inherit(FileMetaData stored, UnaryOperator<String> rename) {
    // Readers trust the bounds of the copied chunks, or do not, by who wrote them.
    footer.setCreated_by(stored.getCreated_by()).setVersion(stored.getVersion());
    footer.setColumn_orders(
        stored.isSetColumn_orders() ? new ArrayList<>(stored.getColumn_orders()) : null);
    int nested = 0;
    for (SchemaElement element : stored.getSchema().subList(1, stored.getSchemaSize())) {
      if (nested == 0) {
        addField(element.deepCopy().setName(rename.apply(element.getName())));
      } else {
        footer.addToSchema(element);
        nested--;
      }
      nested += element.getNum_children();
    }
    for (KeyValue entry :
        Objects.requireNonNullElse(stored.getKey_value_metadata(), List.<KeyValue>of())) {
      if (entry.getKey().equals(SPARK_SCHEMA)) {
        inheritSparkSchema(String.valueOf(entry.getValue()), rename);
      } else if (KEPT_KEY.matcher(entry.getKey()).matches()) {
        footer.addToKey_value_metadata(entry);
      }
    }
  }

  /**
   * Only this tells Spark of types such as vectors and intervals. Before Spark 1.4 it was no JSON.
   */
  private void inheritSparkSchema(String schema, UnaryOperator<String> rename) {
    if (schema.startsWith("{")) {
      for (JsonElement element :
          JsonParser.parseString(schema).getAsJsonObject().getAsJsonArray("fields")) {
        JsonObject field = element.getAsJsonObject();
        field.addProperty("name", rename.apply(field.get("name").getAsString()));
        sparkFields.add(field);
      }
    }
  }

  private void addField(SchemaElement element) {
    SchemaElement root = footer.getSchema().get(0);
    root.setNum_children(root.getNum_children() + 1);
    footer.addToSchema(element);
  }

  void addColumn(String name, Cells.Type type) {
    SchemaElement element =
        new SchemaElement(name)
            .setType(FlatPage.storage(type))
            .setRepetition_type(FieldRepetitionType.OPTIONAL);
    if (type == Cells.Type.TEXT || type == Cells.Type.UNSIGNED_LONG) {
      element.setConverted_type(type.isWhole() ? ConvertedType.UINT_64 : ConvertedType.UTF8);
    }
    addField(element);
    if (footer.isSetColumn_orders()) {
      footer.addToColumn_orders(ColumnOrder.TYPE_ORDER(new TypeDefinedOrder()));
    }
    if (!sparkFields.isEmpty()) {
      JsonObject field = new JsonObject();
      field.addProperty("name", name);
      field.addProperty(
          "type", type == Cells.Type.TEXT ? "string" : type.name().toLowerCase(Locale.ROOT));
      field.addProperty("nullable", true);
      field.add("metadata", new JsonObject());
      sparkFields.add(field);
    }
  }

  void addGroup(List<ColumnMetaData> chunks, int rows) {
    footer.addToRow_groups(
        new RowGroup(
            chunks.stream().map(chunk -> new ColumnChunk(0).setMeta_data(chunk)).toList(),
            chunks.stream().mapToLong(ColumnMetaData::getTotal_uncompressed_size).sum(),
            rows));
    footer.setNum_rows(footer.getNum_rows() + rows);
  }

  /** Ends the file. */
  void writeTo(OutputStream out, long dataChecksum) throws IOException {
    if (!sparkFields.isEmpty()) {
      addKey(SPARK_SCHEMA, "{\"type\":\"struct\",\"fields\":" + sparkFields + "}");
    }
    addKey(SlabWriter.DATA_CHECKSUM_KEY, Long.toString(dataChecksum));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer, bytes);
    bytes.write(BytesUtils.intToBytes(bytes.size()));
    bytes.write(ParquetFileWriter.MAGIC);
    bytes.writeTo(out);
  }

  private void addKey(String key, String value) {
    footer.addToKey_value_metadata(new KeyValue(key).setValue(value));
  }
}
