package org.freefield.app.internal.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.app.internal.job.Summaries;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.layout.Footprint;
import org.freefield.engine.internal.layout.Resources;
import org.freefield.spark.internal.Advice;
import org.freefield.spark.internal.ClusterPlan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "plan",
    description = "Says what a solve on Spark needs, without running it.",
    footer = {
      "  freefield plan --shape 513,513,513 --memory 1g",
      "  freefield plan --shape 4096,4096,4096 --executor-memory 16g --executor-cores 4"
    })
final class PlanCommand extends Subcommand {
  private static final String STAGE_ROW = "%-14s %10s %14s %12s\n";

  @Option(
      names = "--shape",
      paramLabel = "NX[,NY[,NZ]]",
      hideParamSyntax = true,
      split = "[,x]",
      required = true,
      description = "The node counts.")
  int[] shape = {};

  @Option(
      names = "--spacing",
      paramLabel = "H[,H[,H]]",
      hideParamSyntax = true,
      split = ",",
      description = "The distance between nodes; only the ratios matter. Default: equal.")
  double[] spacing = {1};

  @Option(names = "--executor-memory", paramLabel = "SIZE", description = "An executor's heap.")
  @Nullable MemorySize executorMemory;

  @Option(names = "--executor-cores", paramLabel = "N", description = "An executor's cores.")
  @Nullable Integer executorCores;

  @Option(names = "--executors", paramLabel = "N", description = "The number of executors.")
  @Nullable Integer executors;

  @Mixin MethodOptions method = new MethodOptions();
  @Mixin SparkOptions spark = new SparkOptions();

  /** Here {@code --memory} describes the job, which may be larger than this machine. */
  @Override
  List<String> launch() {
    return Launch.DIRECT;
  }

  @Override
  JsonObject run(Progress progress) {
    ClusterPlan plan = plan();
    JsonObject summary = new JsonObject();
    summary.add("shape", Summaries.json(shape));
    summary.add("padded_shape", Summaries.json(plan.paddedShape()));
    summary.addProperty("executors", plan.resources().executors());
    summary.addProperty("executor_cores", plan.resources().cores());
    summary.addProperty("executor_tasks", plan.resources().slots());
    summary.addProperty("heap_bytes", plan.resources().heapBytes());
    summary.addProperty("fits", plan.fits());
    summary.addProperty("tasks", plan.tasks());
    summary.addProperty("task_bytes", plan.taskBytes());
    summary.addProperty("executor_bytes", plan.executorBytes());
    summary.addProperty("driver_bytes", plan.driverBytes());
    summary.addProperty("shuffle_bytes", plan.shuffleBytes());
    summary.addProperty("output_bytes", plan.outputBytes());
    summary.addProperty("disk_bytes", plan.diskBytes());
    summary.add("stages", Summaries.json(plan.stages().stream().map(PlanCommand::stage).toList()));
    summary.add("spark_settings", Summaries.json(new Advice(plan).sparkSettings()));
    return summary;
  }

  private ClusterPlan plan() {
    Grid grid = Grid.of(shape, PlaceOptions.perAxis("--spacing", spacing, shape.length));
    Map<String, String> conf = new HashMap<>(common.conf);
    putIfGiven(conf, Resources.EXECUTOR_MEMORY, executorMemory);
    putIfGiven(conf, Resources.EXECUTOR_CORES, executorCores);
    putIfGiven(conf, Resources.EXECUTOR_COUNT, executors);
    boolean describesExecutors =
        conf.keySet().stream().anyMatch(key -> key.startsWith("spark.executor."));
    // Every kind of cluster gets the same plan.
    String master = describesExecutors && spark.master == null ? "yarn" : spark.masterUrl(common);
    return ClusterPlan.of(
        grid, method.settings(), master, conf, driverHeap().bytes(), spark.partitionCount());
  }

  private static void putIfGiven(Map<String, String> conf, String key, @Nullable Object value) {
    if (value != null) {
      conf.put(key, value.toString());
    }
  }

  /** Returns the heap that spark-submit would give the driver. */
  private MemorySize driverHeap() {
    if (common.memory != null) {
      return common.memory;
    }
    String fallback = Objects.requireNonNullElse(System.getenv("SPARK_DRIVER_MEMORY"), "1g");
    try {
      return MemorySize.parse(common.conf.getOrDefault("spark.driver.memory", fallback));
    } catch (TypeConversionException failure) {
      throw new InvalidInputException("spark.driver.memory: " + failure.getMessage(), failure);
    }
  }

  private static JsonObject stage(Footprint.Load load) {
    JsonObject stage = new JsonObject();
    stage.addProperty("name", load.stage().word());
    stage.addProperty("tasks", load.tasks());
    stage.addProperty("task_bytes", load.taskBytes());
    stage.addProperty("shuffle_bytes", load.shuffleBytes());
    return stage;
  }

  @Override
  String describe(JsonObject summary) {
    JsonObject totals = summary.deepCopy();
    JsonArray stages = totals.remove("stages").getAsJsonArray();
    JsonObject settings = totals.remove("spark_settings").getAsJsonObject();
    if (!totals.get("fits").getAsBoolean()) {
      totals.addProperty("fits", "no; use the settings below");
    }
    StringBuilder text = new StringBuilder(SummaryText.of(totals)).append('\n');
    text.append(
        String.format(Locale.ROOT, STAGE_ROW, "stage", "tasks", "heap per task", "shuffle"));
    for (JsonElement element : stages) {
      JsonObject stage = element.getAsJsonObject();
      text.append(
          String.format(
              Locale.ROOT,
              STAGE_ROW,
              stage.get("name").getAsString(),
              stage.get("tasks"),
              SummaryText.bytes(stage.get("task_bytes").getAsDouble()),
              SummaryText.bytes(stage.get("shuffle_bytes").getAsDouble())));
    }
    text.append("\nSettings to use:\n");
    settings
        .asMap()
        .forEach((key, value) -> text.append("  --conf " + key + "=" + value.getAsString() + "\n"));
    return text.toString();
  }
}
