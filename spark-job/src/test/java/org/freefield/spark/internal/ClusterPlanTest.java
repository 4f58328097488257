package org.freefield.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.Settings;
import org.freefield.engine.internal.layout.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterPlanTest {
  private static final long GIB = 1L << 30;

  private static ClusterPlan plan(
      String shape, String master, Map<String, String> conf, long heap) {
    int[] panels = Arrays.stream(shape.split("x")).mapToInt(n -> Integer.parseInt(n) - 1).toArray();
    return ClusterPlan.of(
        Grid.spanning(-1, 1, panels), Settings.defaults(), master, conf, heap, OptionalInt.empty());
  }

  private static double paddedBytes(ClusterPlan plan) {
    return Arrays.stream(plan.paddedShape()).asDoubleStream().reduce(8, (a, b) -> a * b);
  }

  @ParameterizedTest
  @CsvSource({
    "513x513x513, 1",
    "1297x1297x1297, 6",
    "2049x2049x9, 2",
    "9x9x100001, 2",
    "8193x8193, 1",
    "1000001, 1"
  })
  void largeGridsFitTwoLocalCores(String shape, int gibibytes) {
    assertThat(plan(shape, "local[2]", Map.of(), gibibytes * GIB).fits()).isTrue();
  }

  @Test
  void shufflesAtMostThreePaddedVolumesAt512() {
    ClusterPlan plan = plan("513x513x513", "local[2]", Map.of(), GIB);
    assertThat(plan.shuffleBytes() / paddedBytes(plan)).isBetween(2.0, 3.0);
  }

  @ParameterizedTest
  @CsvSource({"4g, 4", "8g, 8", "16g, 4", "16g, 16", "64g, 32"})
  void tasksAreCutToFitUsualExecutors(String memory, String cores) {
    Map<String, String> conf =
        Map.of(Resources.EXECUTOR_MEMORY, memory, Resources.EXECUTOR_CORES, cores);
    assertThat(plan("2049x2049x2049", "yarn", conf, GIB).fits()).isTrue();
    assertThat(plan("4097x4097x4097", "yarn", conf, GIB).fits()).isTrue();
  }

  @Test
  void tasksGetSmallerWhereMemoryIsShort() {
    ClusterPlan roomy = plan("1025x1025x1025", "local[2]", Map.of(), 8 * GIB);
    ClusterPlan tight = plan("1025x1025x1025", "local[16]", Map.of(), 2 * GIB);
    assertThat(tight.taskBytes()).isLessThan(roomy.taskBytes() * 2 / 3);
    assertThat(tight.tasks()).isGreaterThan(roomy.tasks());
  }

  @Test
  void aJobThatDoesNotFitNamesSettingsUnderWhichItDoes() {
    Map<String, String> conf = new HashMap<>(Map.of(Resources.EXECUTOR_CORES, "4"));
    ClusterPlan small = plan("8193x8193x8193", "yarn", conf, GIB);
    String memory = new Advice(small).sparkSettings().get(Resources.EXECUTOR_MEMORY);
    assertThatThrownBy(new Advice(small)::requireFit)
        .isExactlyInstanceOf(InvalidInputException.class)
        .hasMessageEndingWith(
            "set spark.executor.memory to " + memory + ", or lower spark.executor.cores");

    conf.putAll(new Advice(small).sparkSettings());
    ClusterPlan advised = plan("8193x8193x8193", "yarn", conf, GIB);
    assertThat(advised.fits()).isTrue();
    assertThat(advised.shuffleBytes() / paddedBytes(advised)).isBetween(2.0, 2.2);
    assertThat(advised.outputBytes()).isEqualTo(8L * 8193 * 8193 * 8193);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "local                   | spark.app.name=a          | 5120 | 1 | 1",
        "local[6, 2]             | spark.task.cpus=2         | 5120 | 3 | 1",
        "local-cluster[3,2,4096] | spark.executor.memory=3g  | 3072 | 2 | 3",
        "yarn                    | spark.executor.memory=900 | 900  | 1 | 2",
        "k8s://https://host:443  | spark.executor.cores=8    | 1024 | 8 | 2"
      })
  void readsTheResourcesAsSparkDoes(
      String master, String setting, long mebibytes, int slots, int executors) {
    String[] pair = setting.split("=");
    Resources resources = plan("9x9", master, Map.of(pair[0], pair[1]), 5 * GIB).resources();
    assertThat(resources.heapBytes()).isEqualTo(mebibytes << 20);
    assertThat(resources.slots()).isEqualTo(slots);
    assertThat(resources.executors()).isEqualTo(executors);
  }

  @Test
  void aSettingThatIsNoSizeIsBadInput() {
    assertThatThrownBy(() -> plan("9x9", "yarn", Map.of(Resources.EXECUTOR_MEMORY, "lots"), GIB))
        .isExactlyInstanceOf(InvalidInputException.class)
        .hasMessageContaining(Resources.EXECUTOR_MEMORY);
  }
}
