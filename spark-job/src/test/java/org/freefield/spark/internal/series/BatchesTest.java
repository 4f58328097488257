package org.freefield.spark.internal.series;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.freefield.Grid;
import org.freefield.Settings;
import org.freefield.engine.internal.layout.Resources;
import org.freefield.spark.internal.run.Executors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchesTest {
  @ParameterizedTest
  @CsvSource({
    "256, 40, 4g, 2, 10, true",
    "256, 40, 4g, 16, 2, false",
    "512, 40, 4g, 2, 10, false",
    "512, 40, 16g, 2, 10, true",
    "512, 3, 16g, 2, 10, false",
    "64, 2, 1g, 2, 500, true"
  })
  void aGridIsSmallIfItFitsASlotAndIdleSlotsCostLittle(
      int nodes, int length, String memory, String cores, String executors, boolean small) {
    SparkConf conf =
        new SparkConf(false)
            .set(Resources.EXECUTOR_MEMORY, memory)
            .set(Resources.EXECUTOR_CORES, cores)
            .set(Resources.EXECUTOR_COUNT, executors);
    Grid grid = Grid.spanning(0, 1, nodes - 1, nodes - 1, nodes - 1);
    assertThat(
            Batches.isSmall(grid, Settings.defaults(), length, Executors.stated("yarn", conf, 0)))
        .isEqualTo(small);
  }
}
