package org.freefield.spark.internal.datasource;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.execution.datasources.v2.parquet.ParquetDataSourceV2;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.freefield.InvalidInputException;
import org.freefield.app.internal.cli.LoadRequest;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.format.AllColumns;
import org.freefield.io.internal.particles.ParticleFiles;
import org.freefield.io.internal.storage.Location;
import org.freefield.spark.internal.Application;
import org.slf4j.LoggerFactory;

/** What a path holds at one moment: its columns, and the way to read them. */
record Contents(StructType schema, Supplier<ScanBuilder> scans) {
  /** Checks the options and the path. */
  static Contents open(Map<String, String> options, boolean warns) {
    try {
      LoadRequest request = new LoadRequest(new HashMap<>(options), Application.hadoopSettings());
      Optional<List<Location>> parts = ParticleFiles.checkedParts(request.location());
      return parts.isPresent() ? ofParticles(request, parts.get()) : ofField(request, warns);
    } catch (InvalidInputException refusal) {
      throw LoadRequest.reworded(refusal);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The parts may hold columns of any type, so Spark's own reader takes them. */
  @SuppressWarnings("deprecation") // Spark 3.5 has no other way from a table to its schema.
  private static Contents ofParticles(LoadRequest request, List<Location> parts) {
    if (request.describesField()) {
      throw new InvalidInputException(
          request.location() + " holds particles, which are loaded without options");
    }
    String paths = new Gson().toJson(parts.stream().map(part -> part.path().toString()).toList());
    CaseInsensitiveStringMap options =
        new CaseInsensitiveStringMap(Map.of("paths", paths, "__globPaths__", "false"));
    SupportsRead table = (SupportsRead) new ParquetDataSourceV2().getTable(options);
    return new Contents(table.schema(), () -> table.newScanBuilder(options));
  }

  private static Contents ofField(LoadRequest request, boolean warns) throws IOException {
    AllColumns columns = AllColumns.open(request.location(), request.readOptions());
    for (Remark remark : columns.remarks()) {
      if (warns && remark.isWarning()) {
        LoggerFactory.getLogger(FreefieldProvider.class)
            .warn("{}: {}", request.location(), remark.message());
      }
    }
    Header header = request.header(columns.sources().values().iterator().next());
    Nodes nodes = Nodes.of(header, columns.sources());
    return new Contents(nodes.schema(), () -> new NodeScan.Builder(nodes));
  }
}
