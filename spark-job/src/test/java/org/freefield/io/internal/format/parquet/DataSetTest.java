package org.freefield.io.internal.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.freefield.io.internal.format.parquet.DataSets.assertHolds;
import static org.freefield.io.internal.format.parquet.DataSets.assertRefused;
import static org.freefield.io.internal.format.parquet.DataSets.assertRefusedWith;
import static org.freefield.io.internal.format.parquet.DataSets.at;
import static org.freefield.io.internal.format.parquet.DataSets.header;
import static org.freefield.io.internal.format.parquet.DataSets.open;
import static org.freefield.io.internal.format.parquet.DataSets.parts;
import static org.freefield.io.internal.format.parquet.DataSets.write;
import static org.freefield.io.internal.format.parquet.DataSets.writeSlab;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.lang3.SerializationUtils;
import org.freefield.Precision;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Molecule;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.storage.FaultyFileSystem;
import org.freefield.io.internal.storage.Location;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataSetTest {
  private static final int[] SMALL = {6, 5, 7};
  private static final String MANIFEST = "_freefield.json";

  @TempDir Path temporary;
  private Path out;

  @BeforeEach
  void nameOutput() {
    out = temporary.resolve("it's out");
  }

  @ParameterizedTest
  @CsvSource({
    "21x22x97,1",
    "21x22x97,21",
    "21x22,7",
    "2,2",
    "1x1x1,1",
    "600001,1",
    "5000,3",
    "3x1025,2",
    "3x2x100001,1",
    "300x900x2,1",
    "70000x1,2"
  })
  void duckDbAndWeFindEveryNodeOnce(String size, int slabs) throws Exception {
    int[] shape = DataSets.shape(size);
    write(out, shape, slabs, "phi", "grad_x");
    assertHolds(SerializationUtils.roundtrip(open(out)), shape, 0);
    assertHolds(open(out, shape, "GRAD_X"), shape, 1);

    String node = "i::BIGINT";
    for (int axis = 1; axis < shape.length; axis++) {
      node = "(" + node + ") * " + shape[axis] + " + " + "ijk".charAt(axis);
    }
    long nodes = header(shape).nodeCount();
    try (DuckDb duck = new DuckDb()) {
      String files = DuckDb.literal(out + "/*.parquet");
      assertThat(
              duck.row(
                  "SELECT count(*), count(DISTINCT n), max(n), count_if(p = n + 0.25 AND g = n + 0.5)"
                      + " FROM (SELECT "
                      + node
                      + " + unnest(range(len(phi))) n, unnest(phi) p, unnest(grad_x) g FROM "
                      + files
                      + ")"))
          .containsExactly(nodes, nodes, nodes - 1, nodes);
      assertThat(duck.row("SELECT max(len(phi)) FROM " + files).get(0)).isLessThanOrEqualTo(1024);
    }
  }

  @Test
  void statisticsBoundEveryColumn() throws Exception {
    Path last = parts(write(out, SMALL, 2, "phi")).get(1);
    try (DuckDb duck = new DuckDb()) {
      List<List<Long>> bounds = new ArrayList<>();
      for (int column = 0; column < 4; column++) {
        bounds.add(
            duck.row(
                "SELECT floor(stats_min_value::DOUBLE), floor(stats_max_value::DOUBLE)"
                    + " FROM parquet_metadata("
                    + DuckDb.literal(last)
                    + ") WHERE column_id = "
                    + column));
      }
      assertThat(bounds)
          .containsExactly(List.of(3L, 5L), List.of(0L, 4L), List.of(0L, 0L), List.of(105L, 209L));
    }
  }

  @Test
  void everyBitOfAValueSurvives() throws IOException {
    double[] special = {-0.0, Double.NaN, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, Math.PI};
    try (FieldOutput output = create(header(5));
        FieldOutput.PartWriter writer = output.parts().open(0, 5)) {
      writer.append(new double[][] {special}, 0, 5);
      output.commit(List.of(writer.finish()), new JsonObject());
    }
    assertThat(Arrays.mismatch(DataSets.read(open(out)), special)).isEqualTo(-1);
  }

  @Test
  void aSliceReadsOnlyThePagesThatItNeeds() throws IOException {
    int[] shape = {2, 500, 512};
    Path part = parts(write(out, shape, 1, "phi")).get(0);
    byte[] bytes = Files.readAllBytes(part);
    bytes[bytes.length / 10]++;
    Files.write(part, bytes);
    assertRefused(out, part.toString(), "checksum");

    List<Long> lines = new ArrayList<>();
    open(out)
        .readSection(
            1,
            300,
            (node, values, offset, length) -> {
              lines.add(node);
              assertThat(length).isEqualTo(512);
              assertThat(values[offset + 511]).isEqualTo(DataSets.value(node + 511, 0));
            });
    assertThat(lines).containsExactly(300L * 512, 800L * 512);
  }

  @ParameterizedTest
  @CsvSource({"0, 180000", "1, 1800", "2, 900"})
  void aSectionAlongAnyAxisHasItsNodes(int axis, int nodes) throws IOException {
    int[] shape = {3, 300, 600};
    int[] strides = {180_000, 600, 1};
    List<Long> found = new ArrayList<>();
    open(write(out, shape, 1, "phi"))
        .readSection(
            axis,
            2,
            (node, values, offset, length) -> {
              for (int at = 0; at < length; at++) {
                if ((node + at) / strides[axis] % shape[axis] == 2
                    && values[offset + at] == DataSets.value(node + at, 0)) {
                  found.add(node + at);
                }
              }
            });
    assertThat(found).hasSize(nodes).isSorted();
  }

  @Test
  void nodeNumbersPassTwoToThe31() {
    RowLayout layout = new RowLayout(new int[] {8193, 8193, 8193}, 8191, 8193);
    long last = layout.rows() - 1;
    assertThat(layout.node(last + 1)).isEqualTo(8193L * 8193 * 8193);
    assertThat(List.of(layout.index(last, 0), layout.index(last, 1), layout.index(last, 2)))
        .containsExactly(8192, 8192, 8 * 911);
  }

  @Test
  void onlyTheChosenAttemptIsPublishedAndAttemptsAreIdentical() throws Exception {
    try (FieldOutput output = create(header(SMALL))) {
      FieldOutput.Parts inTask = SerializationUtils.roundtrip(output.parts());
      Part duplicate = writeSlab(inTask, header(SMALL), 0, 6, 1);
      Part chosen = writeSlab(inTask, header(SMALL), 0, 6, 1);
      inTask.open(0, 6).append(new double[1][50], 0, 50);
      assertThat(duplicate).usingRecursiveComparison().ignoringFields("name").isEqualTo(chosen);
      assertRefused(out, "incomplete");
      try (DuckDb duck = new DuckDb()) {
        assertThatThrownBy(() -> duck.row("FROM " + DuckDb.literal(out + "/**/*.parquet")))
            .hasMessageContaining("No files found");
      }
      output.commit(List.of(chosen), new JsonObject());
    }
    assertThat(out.toFile().list()).hasSize(2);
    assertHolds(open(out), SMALL, 0);
  }

  @Test
  void aSlabOrADataSetWithGapsIsNotPublished() throws IOException {
    try (FieldOutput output = create(header(SMALL))) {
      try (FieldOutput.PartWriter writer = output.parts().open(0, 1)) {
        writer.append(new double[1][34], 0, 34);
        assertThatIllegalStateException().isThrownBy(writer::finish);
        assertThatIllegalStateException().isThrownBy(() -> writer.append(new double[1][2], 0, 2));
      }
      Part half = writeSlab(output.parts(), header(SMALL), 0, 3, 1);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> output.commit(List.of(half), new JsonObject()));
    }
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aRunKilledWhilePublishingStopsDuckDbAndKeepsTheOldResult() throws Exception {
    write(out, SMALL, 2, "phi");
    Location faulty = FaultyFileSystem.locate(out, FaultyFileSystem.Kind.OBJECT_STORE);
    AtomicInteger renames = new AtomicInteger();
    FaultyFileSystem.inject(
        step -> {
          if ((step.equals("rename") ? renames.incrementAndGet() : renames.get()) > 2) {
            throw new IOException("killed");
          }
        });
    assertThatIOException()
        .isThrownBy(() -> write(faulty, header(4, 4, 4), 4, new JsonObject(), "phi"));
    FaultyFileSystem.heal();
    assertThat(parts(out)).hasSize(4);
    assertHolds(ParquetDataSets.open(faulty, ReadOptions.NONE), SMALL, 0);
    try (DuckDb duck = new DuckDb()) {
      String count = "SELECT sum(len(phi)) FROM " + DuckDb.literal(out + "/*.parquet");
      assertThatThrownBy(() -> duck.row(count)).hasMessageContaining("incomplete-");
      write(faulty, header(3, 3), 1, new JsonObject(), "phi");
      assertThat(duck.row(count)).containsExactly(9L);
    }
  }

  @Test
  void missingExtraAndDamagedPartsAreNamed() throws IOException {
    Path part = parts(write(out, SMALL, 3, "phi")).get(1);
    String name = part.getFileName().toString();
    byte[] bytes = Files.readAllBytes(part);

    Path extra = Files.write(out.resolve("copy.parquet"), bytes);
    assertRefused(out, "extra part", "copy.parquet");
    Files.delete(extra);
    Files.delete(part);
    assertRefused(out, "missing", name);
    assertThat(ParquetDataSets.storedRun(at(out))).isEmpty();
    Files.write(part, Arrays.copyOf(bytes, bytes.length - 1));
    assertRefused(out, "truncated", name);
    Files.write(part, Files.readAllBytes(parts(out).get(0)));
    assertRefused(out, "damaged", name);
    Files.write(part, bytes);
    assertHolds(open(out), SMALL, 0);
  }

  @Test
  void aPartWithOtherValuesInTheSameBoundsIsFoundOut() throws IOException {
    List<byte[]> versions = new ArrayList<>();
    List<String> fingerprints = new ArrayList<>();
    for (double middle : new double[] {1, 2}) {
      try (FieldOutput output = create(header(3));
          FieldOutput.PartWriter writer = output.parts().open(0, 3)) {
        writer.append(new double[][] {{0, middle, 9}}, 0, 3);
        output.commit(List.of(writer.finish()), new JsonObject());
      }
      versions.add(Files.readAllBytes(parts(out).get(0)));
      fingerprints.add(open(out).fingerprint());
    }
    assertThat(fingerprints).doesNotHaveDuplicates();
    Files.write(parts(out).get(0), versions.get(0));
    assertRefused(out, "damaged");
  }

  @Test
  void partsWithoutTheirManifestAreIncompleteUnderAnyName() throws IOException {
    List<Path> parts = parts(write(out, SMALL, 2, "phi"));
    assertRefused(parts.get(0), "one part of a data set");
    assertRefused(temporary, "one part of a data set", out.toString());
    Files.delete(out.resolve(MANIFEST));
    assertRefused(out, "incomplete", MANIFEST);
    for (int part = 0; part < parts.size(); part++) {
      Files.move(parts.get(part), out.resolve(part + ".parquet"));
    }
    assertRefused(out, "incomplete", MANIFEST);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          format_version | 3                   | format version 3
          precision      | "half"              | precision
          format_version | 4294967297          | format_version
          format_version | null                | format_version
          shape          | [6, 7, 5]           | out of range
          shape          | [6, 5, 8]           | does not match the manifest
          shape          | [6, 35]             | does not match the manifest
          shape          | [7, 5, 7]           | every plane
          shape          | [6, 100000, 100000] | promises more
          shape          | [6, 5, 7.5]         | shape
          spacing        | [1]                 | spacing
          columns        | ["rho"]             | no value column 'rho'
          parts          | [null]              | parts
          molecule       | {"comments": []}    | atoms
          """)
  void aManifestThatIsWrongIsRefused(String key, String value, String cause) throws IOException {
    Path file = write(out, SMALL, 2, "phi").resolve(MANIFEST);
    JsonObject manifest = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    manifest.add(key, JsonParser.parseString(value));
    Files.writeString(file, manifest.toString());
    assertRefused(out, cause);
  }

  @Test
  void optionsThatContradictTheManifestAreRefused() throws IOException {
    write(out, SMALL, 1, "phi", "grad_x");
    assertRefusedWith(out, new int[] {6, 5, 8}, null, "6x5x8", "6x5x7");
    assertRefusedWith(out, null, "rho", "'rho'", "phi, grad_x");
  }

  @Test
  void theStoredVersion1DataSetAndANewOneOpenWhole() throws Exception {
    Path stored = Path.of(getClass().getResource("version-1").toURI());
    Header header =
        new Header(
            new int[] {3, 4, 5},
            new double[] {0.1, 0.2, 1e-19},
            new double[] {-1, 0, 1.0 / 3},
            "phi",
            "bohr",
            new Molecule(
                List.of("water <\"é\">", ""), List.of(new Molecule.Atom(8, 7.5, 0.1, -0.2, 0.3))));
    JsonObject run =
        JsonParser.parseString(
                "{\"settings\":{\"order\":\"spectral\"},\"summary\":{\"max\":59.25}}")
            .getAsJsonObject();
    write(at(out), header, 2, run, "phi", "grad_x");

    for (Path folder : List.of(stored, out)) {
      FieldSource source = SerializationUtils.roundtrip(open(folder));
      assertThat(source.header()).usingRecursiveComparison().isEqualTo(header);
      assertThat(source.access()).isEqualTo(FieldSource.Access.RANDOM);
      assertHolds(source, header.shape(), 0);
      assertHolds(open(folder, null, "grad_x"), header.shape(), 1);
      assertThat(ParquetDataSets.storedRun(at(folder))).contains(run);
    }
  }

  @Test
  void floatsAreVersion2AndOpenHereAndInDuckDb() throws Exception {
    int[] shape = {3, 150, 1500};
    try (FieldOutput output =
        DataSets.create(at(out), header(shape), Precision.SINGLE, "phi", "grad_x")) {
      output.commit(List.of(writeSlab(output.parts(), header(shape), 0, 3, 2)), new JsonObject());
    }

    assertThat(Files.readString(out.resolve(MANIFEST)))
        .contains("\"format_version\": 2", "\"precision\": \"single\"")
        .doesNotContain("peaks");
    assertThat(Files.size(DataSets.parts(out).get(0))).isBetween(8 * 675_000L, 8 * 680_000L);
    assertHolds(open(out), shape, 0);
    assertHolds(open(out, null, "grad_x"), shape, 1);
    String files = DuckDb.literal(out + "/*.parquet");
    try (DuckDb duck = new DuckDb()) {
      String nodes = DataSets.documentedSql("DuckDB, likewise").replace("'water/*.parquet'", files);
      assertThat(
              duck.row(
                  "SELECT count(*) FROM ("
                      + nodes
                      + ") WHERE typeof(phi) = 'FLOAT' AND phi = (i * 150 + j) * 1500 + k + 0.25"))
          .containsExactly(675_000L);
      assertThat(
              duck.row(
                  "SELECT 4 * min(stats_min_value::DOUBLE), round(4 * max(stats_max_value::FLOAT)) FROM parquet_metadata("
                      + files
                      + ") WHERE path_in_schema LIKE 'phi%'"))
          .containsExactly(1L, 4 * 674_999L + 1);
    }
    String doubles = Files.readString(write(out, SMALL, 1, "phi").resolve(MANIFEST));
    assertThat(doubles).contains("\"format_version\": 1").doesNotContain("precision");
  }

  private FieldOutput create(Header header) throws IOException {
    return DataSets.create(at(out), header, Precision.DOUBLE, "phi");
  }
}
