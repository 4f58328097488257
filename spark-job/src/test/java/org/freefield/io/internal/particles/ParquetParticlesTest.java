package org.freefield.io.internal.particles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.freefield.Precision;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.format.Formats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetParticlesTest extends ParticleTestBase {
  private static final String SMALL = "SELECT n / 3 x, n / 7 y, 1e39 mass FROM range(9) t(n)";

  private Path parquet(String query, String name, String options) throws SQLException {
    return duck.copy(query, folder.resolve(name), options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"CODEC uncompressed", "CODEC zstd, PARQUET_VERSION v2, ROW_GROUP_SIZE 18000"})
  void columnsOfAnyTypeAreKeptInOrder(String options) throws Exception {
    Path input =
        parquet(
            "SELECT n, {'a': [n, NULL], 'x': 'é'} nest, sin(n) x, (n % 5)::FLOAT y, (n / 8)::DECIMAL(20, 3) z,"
                + " if(n % 9 > 0, n / 3, NULL) mass, to_timestamp(n) seen, 's' || n read_x FROM range(40000) t(n)",
            "in.parquet", options);
    String output = table(input);
    assertThat(schema(output))
        .isEqualTo(schema("'" + input + "'").replace("read_x", "read_x_input"));
    assertThat(
            duck.text(
                "SELECT count(*), count(a.read_w), count_if(a IS DISTINCT FROM b) FROM (FROM "
                    + output
                    + ") a POSITIONAL JOIN (SELECT * RENAME read_x AS read_x_input, x read_x, y::DOUBLE read_y, z::DOUBLE read_z, mass read_w FROM '"
                    + input
                    + "') b"))
        .isEqualTo("40000,35555,0");
  }

  @Test
  void largeFilesAreCutBetweenRowGroups() throws Exception {
    Path input =
        parquet("SELECT 1 x, 2 y FROM range(2200000)", "in.parquet", "ROW_GROUP_SIZE 1048576");
    ParticleSource source = open(input, ParticleOptions.NONE);
    assertThat(source.splits()).isEqualTo(2);
    assertThat(source.nameOf(1, 3)).isEqualTo("row 2097155 (from 0) of " + input);
  }

  @Test
  void foldersBecomeColumns() throws Exception {
    Path input =
        parquet(
            "FROM (VALUES (1, 2, 3, 'a b/+'), (4, 5, 6, NULL)) t(x, y, Mass, tag)",
            "in",
            "PARTITION_BY (Mass, tag)");
    for (Path named : List.of(input, input.resolve("*/*/*.parquet"))) {
      assertThat(duck.text("FROM " + table(named)))
          .isEqualTo("1,2,3,a b/+,1.0,2.0,3.0\n4,5,6,null,4.0,5.0,6.0");
    }
    assertThat(schema(table(input))).isEqualTo("x INTEGER, y INTEGER, Mass BIGINT, tag VARCHAR");
    parquet("SELECT 1 x, 2.5 y", "in/other.parquet", "");
    assertRefused(input, "have different columns", "the folder Mass=");
  }

  @Test
  void anEmptyTableGivesAnEmptyOne() throws Exception {
    String output = table(parquet(SMALL + " LIMIT 0", "in.parquet", ""));
    assertThat(duck.text("SELECT count(read_x) FROM " + output)).isEqualTo("0");
    assertThat(ParticleFiles.checkedParts(at(folder.resolve("out"))).orElseThrow()).hasSize(1);
  }

  @Test
  void floatsMustHoldTheResult() throws Exception {
    Path input = parquet(SMALL, "in.parquet", "");
    Path output = folder.resolve("out");
    assertThatThrownBy(() -> echo(input, ParticleOptions.NONE, output, Precision.SINGLE))
        .hasMessageContaining("too large for single precision");
    assertThat(output).doesNotExist();
    echo(input, weight("2"), output, Precision.SINGLE);
    assertThat(
            duck.text(
                "SELECT count_if(read_x = x::FLOAT), min(typeof(read_w)) FROM '"
                    + output
                    + "/*.parquet'"))
        .isEqualTo("9,FLOAT");
  }

  @Test
  void anOutputIsHeldAgainstItsManifest() throws Exception {
    Path first =
        echo(parquet(SMALL, "in.parquet", ""), ParticleOptions.NONE, folder.resolve("first"));
    assertThat(Formats.storedRun(at(first)).orElseThrow())
        .hasToString("{\"summary\":{\"count\":1}}");
    assertThat(first.resolve("_freefield.json")).content().contains("\"format_version\": 3");
    assertThat(duck.text("SELECT count_if(read_y = read_y_input) FROM " + table(first)))
        .isEqualTo("9");
    assertThatThrownBy(() -> Formats.open(at(first), ReadOptions.NONE))
        .hasMessageContaining("holds particles, not a grid");

    Path part = Path.of(ParticleFiles.checkedParts(at(first)).orElseThrow().get(0).toString());
    String bytes = Files.readString(part, StandardCharsets.ISO_8859_1);
    Files.writeString(part, bytes.replace("read_w", "read_v"), StandardCharsets.ISO_8859_1);
    assertRefused(first, "does not match the checksum");
    Files.delete(part);
    assertRefused(first, "is missing");
    assertThat(Formats.storedRun(at(first))).isEmpty();
  }

  @Test
  void gridsAndOtherSuffixesAreRefused() throws Exception {
    Path grid = Path.of(getClass().getResource("../format/parquet/version-1").toURI());
    assertRefused(grid, "holds a grid, not particles");
    assertThat(ParticleFiles.checkedParts(at(grid))).isEmpty();
    Path input = parquet(SMALL, "in.parquet", "");
    for (String name : List.of("a.npy", "a.CSV", "a.h5")) {
      assertThatThrownBy(() -> echo(input, ParticleOptions.NONE, folder.resolve(name)))
          .hasMessageContaining("written as a Parquet folder");
    }
  }
}
