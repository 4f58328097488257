package org.freefield.spark.internal.datasource;

import java.io.IOException;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.freefield.InvalidInputException;
import org.freefield.app.internal.cli.SaveRequest;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.storage.FolderListing;
import org.freefield.io.internal.storage.Location;
import org.freefield.io.internal.storage.Scratch;
import org.freefield.spark.internal.Application;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Runs a command on a DataFrame, which Spark first writes to a scratch folder as Parquet.
 *
 * <p>So the DataFrame is computed once, however often the command reads its input. That is over
 * before the output is touched, which may be what the DataFrame reads. And the command's shuffles
 * do not build on the user's, so it can delete them.
 */
final class Saving {
  /** Small enough that a task which wants a few planes reads few others. */
  private static final int ROW_GROUP_BYTES = 16 << 20;

  private Saving() {}

  static void save(Dataset<Row> rows, Map<String, @Nullable String> options, SaveMode mode)
      throws IOException {
    // These are how Spark passes on partitionBy and clusterBy.
    if (options.containsKey("__partition_columns") || options.containsKey("__clustering_columns")) {
      throw new InvalidInputException(
          "Freefield lays out its outputs itself; leave out partitionBy and clusterBy");
    }
    SaveRequest request = new SaveRequest(options, Application.hadoopSettings());
    Location output = request.output();
    if (mode != SaveMode.Overwrite && isTaken(output)) {
      refuseUnlessIgnored(output, mode);
      return;
    }
    ReadOptions reading = request.readOptions();
    FieldRows input =
        reading == null
            ? new FieldRows(rows, null)
            : FieldRows.of(rows, reading, request.placesField());
    try (Scratch scratch = Scratch.beside(output)) {
      Location table = scratch.fill(folder -> write(input.table(), folder));
      for (String warning : request.run(table, input.grid(), mode == SaveMode.Overwrite)) {
        LoggerFactory.getLogger(FreefieldProvider.class).warn("{}: {}", output, warning);
      }
    }
  }

  /** What a killed run has left is no output. */
  private static boolean isTaken(Location output) throws IOException {
    if (output.status().filter(FileStatus::isDirectory).isEmpty()) {
      return output.exists();
    }
    FolderListing listing = FolderListing.of(output);
    return listing.hasManifest() || !(listing.sizes().isEmpty() || listing.hasFilesOfRuns());
  }

  private static void refuseUnlessIgnored(Location output, SaveMode mode) {
    if (mode == SaveMode.Append) {
      throw new InvalidInputException(
          output + " already exists, and a result cannot be appended to; use the mode overwrite");
    }
    if (mode == SaveMode.ErrorIfExists) {
      // Scripts catch the error that Spark's own formats raise.
      ExceptionUtils.rethrow(
          new AnalysisException(
              "PATH_ALREADY_EXISTS",
              new scala.collection.immutable.Map.Map1<>("outputPath", output.toString())));
    }
  }

  private static void write(Dataset<Row> table, Location folder) {
    table
        .write()
        .option("compression", "none")
        .option("parquet.block.size", ROW_GROUP_BYTES)
        .parquet(folder.path().toString());
  }
}
