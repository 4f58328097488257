package org.freefield.io.internal.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.freefield.io.internal.particles.ParticleOptions;
import org.freefield.io.internal.particles.ParticleTestBase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkSqlTest {
  @TempDir Path folder;

  @Test
  void sparkReadsEveryNodeOnceAndWeReadWhatSparkWrites() throws IOException {
    int[] shape = {4, 20, 2500};
    Path out = DataSets.write(folder.resolve("out"), shape, 2, "phi");
    Path copy = folder.resolve("copy");
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
            .getOrCreate();
    try {
      Dataset<Row> rows = spark.read().parquet(out.toString());
      assertThat(rows.schema().simpleString())
          .isEqualTo("struct<i:int,j:int,k:int,phi:array<double>>");
      spark
          .sql(DataSets.documentedSql("Spark SQL, one row").replace("water", out.toString()))
          .write()
          .partitionBy("i")
          .parquet(copy.toString());
      // Filters use our statistics and page indexes.
      assertThat(rows.where("i = 2 AND j = 7").collectAsList())
          .map(row -> row.getList(3).get(0))
          .containsExactly(117500.25, 118334.25, 119168.25);
      assertParticlesKeepSparksTypes(spark);
    } finally {
      spark.stop();
    }
    DataSets.assertHolds(DataSets.open(copy), shape, 0);
  }

  /** Shares the session, which takes seconds to start. */
  private void assertParticlesKeepSparksTypes(SparkSession spark) throws IOException {
    Path input = folder.resolve("stars");
    spark
        .sql(
            "SELECT id / 7 AS x, float(id) AS y, 0.5D AS mass, make_ym_interval(int(id)) AS read_x,"
                + " DATE'1000-01-01' AS born, map('a', array(id)) AS tags, 'a/b' AS Kind FROM range(0, 99, 1, 1)")
        .write()
        .option("datetimeRebaseMode", "LEGACY")
        .partitionBy("Kind")
        .parquet(input.toString());
    Path output = ParticleTestBase.echo(input, ParticleOptions.NONE, folder.resolve("forces"));
    assertThat(spark.read().parquet(output.toString()).collectAsList())
        .isEqualTo(
            spark
                .read()
                .parquet(input.toString())
                .selectExpr("*", "x", "double(y)", "mass")
                .collectAsList())
        .hasSize(99)
        .allMatch(row -> row.fieldIndex("read_x_input") == 3);
  }
}
