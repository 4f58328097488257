package org.freefield.io.internal.particles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.freefield.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that {@code write_files.py} made with NumPy and h5py. */
class ArrayParticlesTest extends ParticleTestBase {
  private static Path stored(String name) throws Exception {
    return Path.of(ArrayParticlesTest.class.getResource(name).toURI());
  }

  private static ParticleOptions group(String group) {
    return new ParticleOptions(List.of(), null, group, null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rows.npy    | x FLOAT, y FLOAT, z FLOAT, weight FLOAT     | 2.0,12.0,22.0,32.0,2.0,12.0,22.0,32.0
          fortran.npy | x BIGINT, y BIGINT, z BIGINT, weight BIGINT | 2,12,22,32,2.0,12.0,22.0,32.0
          plane.npy   | x BIGINT, y BIGINT                          | 2,12,2.0,12.0,1.0
          """)
  void theRowsOfAnArrayAreParticles(String name, String columns, String lastRow) throws Exception {
    String output = table(stored(name));
    assertThat(schema(output)).isEqualTo(columns);
    assertThat(duck.text("FROM " + output + " OFFSET 2")).isEqualTo(lastRow);
  }

  @Test
  void aStructuredArrayNamesItsColumns() throws Exception {
    ParticleOptions vector = new ParticleOptions(List.of("r_x", "r_y", "r_z"), null, null, null);
    assertThat(duck.text("FROM " + table(stored("records.npy"), vector) + " OFFSET 2"))
        .isEqualTo("32,-1152921504606846978,2.0,12.0,22.0,2.0,12.0,22.0,32.0");
  }

  @Test
  void otherArraysAreRefused() throws Exception {
    assertRefused(stored("columns.npy"), "3x5", "transpose");
    assertRefused(
        stored("rows.npy"), group("PartType1"), "--column picks particles in an HDF5 file");
    assertRefused(stored("../format/plain.h5"), "holds no particles");
    byte[] whole = Files.readAllBytes(stored("records.npy"));
    assertRefused(
        Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length - 1)), "truncated");
  }

  private Path snapshot() throws Exception {
    Path snapshot = Files.createDirectory(folder.resolve("snapdir"));
    for (String name : List.of("snap.0.hdf5", "snap.1.hdf5")) {
      Files.copy(stored(name), snapshot.resolve(name));
    }
    return snapshot;
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "snap.1.hdf5", "snap.*.hdf5"})
  void aSnapshotIsReadWholeHoweverItIsNamed(String name) throws Exception {
    Path input = snapshot().resolve(name);
    String output = table(input);
    assertThat(schema(output))
        .isEqualTo(
            "x DOUBLE, y DOUBLE, z DOUBLE, mass DOUBLE, type BIGINT, ParticleIDs UBIGINT, Velocities_x DOUBLE, Velocities_y DOUBLE, Velocities_z DOUBLE");
    assertThat(
            duck.text(
                "SELECT read_x, read_y, z, read_w, type, ParticleIDs, Velocities_y FROM " + output))
        .isEqualTo(
            duck.text(
                "SELECT n::DOUBLE, n + 0.5, (-n)::DOUBLE, 0.25::DOUBLE, 1, 18442240474082181121 + n, NULL FROM range(10) t(n) UNION ALL"
                    + " SELECT 2 * n, 2 * n + 1, -2 * n, n, 5, NULL, 3 * n + 1.5 FROM range(5, 10) t(n)"));
    assertThat(open(input, ParticleOptions.NONE).remarks().toString())
        .contains("BoxSize is 100.0", "comoving", "'Names' is left out")
        .doesNotContain("isWarning=true");
  }

  @Test
  void typesArePickedAndMissingParticlesAreNoticed() throws Exception {
    Path snapshot = snapshot();
    assertThat(duck.text("SELECT sum(read_w) FROM " + table(snapshot, group("PartType5"))))
        .isEqualTo("35.0");
    assertThat(open(snapshot, group("1")).fingerprint())
        .isNotEqualTo(open(snapshot, group("1,5")).fingerprint());
    assertRefused(snapshot, group("PartType1,PartType2"), "has the types 'PartType1, PartType5'");
    Files.delete(snapshot.resolve("snap.0.hdf5"));
    assertRefused(snapshot, "snap.0.hdf5 is missing");
    Files.copy(stored("snap.1.hdf5"), snapshot.resolve("snap.0.hdf5"));
    assertRefused(snapshot, "has 10 particles of PartType5, but its NumPart_Total says 5");
    Files.copy(stored("snap.1.hdf5"), snapshot.resolve("t.0.hdf5"));
    assertRefused(snapshot, "t.0.hdf5, which is no part of the snapshot");
  }

  @Test
  void openPmdRecordsAreOffsetScaledAndWeighted() throws Exception {
    Path input = stored("openpmd.h5");
    assertRefused(input, "several species", "data/7/particles/ions");
    String output = table(input, group("electrons,7/ions"));
    assertThat(
            duck.text(
                "SELECT read_y, read_w, mass, type, momentum_x, id FROM "
                    + output
                    + " WHERE x = 4.25"))
        .isEqualTo("3.0,-15.0,2700.0,0,null,null\n3.0,-0.5,3.0,1,8.0,1152921504606846978");
    assertThat(open(input, group("ions")).lengthUnit()).isEqualTo("m");
  }

  @ParameterizedTest
  @CsvSource({
    "plummer_gadget.hdf5, 4000, 0.9, 0, 0.1",
    "bunch_openpmd.h5, 2000, -3.204353268e-10, 2, 1e-3"
  })
  void theSamplesHaveTheirWeights(
      String name, int count, double weight, double centre, double scatter) throws Exception {
    String[] found =
        duck.text("SELECT count(*), fsum(read_w), avg(read_z) FROM " + table(Samples.ofCase(name)))
            .split(",", -1);
    assertThat(Integer.parseInt(found[0])).isEqualTo(count);
    assertThat(Double.parseDouble(found[1]) / weight).isCloseTo(1, within(1e-14));
    assertThat(Double.parseDouble(found[2])).isCloseTo(centre, within(scatter));
  }
}
