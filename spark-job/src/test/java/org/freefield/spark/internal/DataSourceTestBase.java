package org.freefield.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.app.internal.cli.CommandRunner;
import org.freefield.io.FieldFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A session, and a field whose values tell where they lie. All its numbers are exact. */
abstract class DataSourceTestBase extends SparkTestBase {
  static final Grid GRID =
      Grid.of(new int[] {6, 5, 4}, new double[] {0.5, 0.25, 1}, new double[] {-1, 2, 3});
  static final Field RHO = Field.sample(GRID, at -> at[0] + 16 * at[1] + 256 * at[2]);

  SparkSession session;
  Path folder;

  @Override
  void configure(SparkConf conf) {
    conf.set("spark.sql.shuffle.partitions", "2");
  }

  @BeforeAll
  void startSession() {
    session = SparkSession.builder().getOrCreate();
  }

  @BeforeEach
  void useFolder(@TempDir Path fresh) {
    folder = fresh;
  }

  String path(String name) {
    return folder.resolve(name).toString();
  }

  DataFrameReader reader() {
    return session.read().format("freefield");
  }

  Dataset<Row> load(String name) {
    return reader().load(path(name));
  }

  Dataset<Row> stored(String name) throws IOException {
    FieldFile.at(path(name)).write(RHO);
    return load(name);
  }

  List<String> names(String name) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(name))) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  static double[] column(List<Row> rows, String name) {
    return rows.stream().mapToDouble(row -> row.<Number>getAs(name).doubleValue()).toArray();
  }

  static void assertClose(double[] values, double[] truth) {
    double peak = DoubleStream.of(truth).map(Math::abs).max().orElseThrow();
    assertThat(values).containsExactly(truth, within(1e-13 * peak));
  }

  static void command(String... words) {
    StringWriter said = new StringWriter();
    int code = new CommandRunner(new PrintWriter(said), new PrintWriter(said)).run(words);
    assertThat(code).as(said.toString()).isZero();
  }
}
