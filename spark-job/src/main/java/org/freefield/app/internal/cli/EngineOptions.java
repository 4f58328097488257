package org.freefield.app.internal.cli;

import java.util.List;
import java.util.Objects;
import org.freefield.InvalidInputException;
import org.freefield.engine.internal.Engine;
import org.freefield.engine.internal.LocalEngine;
import org.freefield.engine.internal.Progress;
import org.freefield.spark.internal.SparkEngine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where the work runs. */
final class EngineOptions {
  enum Kind {
    SPARK,
    LOCAL
  }

  private static final long SMALLEST_SPARK_MEBIBYTES = 512;

  /** The commands that copy have no default: they need Spark only if asked. */
  @Option(
      names = "--engine",
      order = 81,
      paramLabel = "spark|local",
      description =
          "local starts no Spark. Default: spark; for convert and generate local, unless --master is given.")
  @Nullable Kind kind;

  @Mixin SparkOptions spark = new SparkOptions();

  private boolean usesSpark() {
    return kind == null ? spark.master != null : kind == Kind.SPARK;
  }

  Engine start(CommonOptions common, Progress progress) {
    if (!usesSpark()) {
      return new LocalEngine(
          Objects.requireNonNullElse(spark.threads, Runtime.getRuntime().availableProcessors()),
          progress);
    }
    progress.update("start Spark", 0, 1);
    String master = spark.masterUrl(common);
    return SparkEngine.start(
        master, SparkOptions.sparkSettings(master, common), spark.partitionCount(), progress);
  }

  List<String> launch(CommonOptions common) {
    if (!usesSpark()) {
      return Launch.direct(common);
    }
    if (common.memory != null && common.memory.mebibytes() < SMALLEST_SPARK_MEBIBYTES) {
      throw new InvalidInputException(
          "--memory is "
              + common.memory
              + ", but Spark needs at least "
              + SMALLEST_SPARK_MEBIBYTES
              + "m; give more, or use --engine local");
    }
    return Launch.sparkSubmit(spark.masterUrl(common), common);
  }
}
