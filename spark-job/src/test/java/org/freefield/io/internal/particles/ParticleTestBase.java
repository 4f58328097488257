package org.freefield.io.internal.particles;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.freefield.InvalidInputException;
import org.freefield.Precision;
import org.freefield.internal.particles.Particles;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.format.parquet.DuckDb;
import org.freefield.io.internal.storage.Location;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/**
 * Writes what was read as the new columns, so that DuckDB can judge reading and writing at once.
 */
public abstract class ParticleTestBase {
  static DuckDb duck;

  @TempDir Path folder;

  @BeforeAll
  static void connect() throws SQLException {
    duck = new DuckDb();
  }

  @AfterAll
  static void disconnect() throws SQLException {
    duck.close();
  }

  private record Echo(List<double[]> columns) implements ParticleOutput.Added {
    @Override
    public int rows() {
      return columns.get(0).length;
    }

    @Override
    public void read(int column, int row, double[] into, int length) {
      System.arraycopy(columns.get(column), row, into, 0, length);
    }
  }

  static Location at(Path path) throws IOException {
    return Location.of(path.toString(), Map.of());
  }

  static ParticleSource open(Path input, ParticleOptions options) throws IOException {
    return SerializationUtils.roundtrip(ParticleFiles.open(at(input), options));
  }

  static ParticleOptions weight(String weight) {
    return new ParticleOptions(List.of(), weight, null, null);
  }

  /** Adds {@code read_x}, {@code read_y}, any {@code read_z}, and {@code read_w}. */
  public static Path echo(Path input, ParticleOptions options, Path output) throws IOException {
    return echo(input, options, output, Precision.DOUBLE);
  }

  static Path echo(Path input, ParticleOptions options, Path output, Precision precision)
      throws IOException {
    ParticleSource source = open(input, options);
    List<String> added =
        new ArrayList<>(List.of("read_x", "read_y", "read_z").subList(0, source.position().size()));
    added.add("read_w");
    try (ParticleOutput created =
        ParticleFiles.create(at(output), source, added, precision, true, at(input))) {
      List<Part> parts = new ArrayList<>();
      for (int split = 0; split < source.splits(); split++) {
        parts.add(SerializationUtils.roundtrip(created.parts()).write(split, read(source, split)));
      }
      created.commit(parts, JsonParser.parseString("{summary: {count: 1}}").getAsJsonObject());
    }
    return output;
  }

  private static Echo read(ParticleSource source, int split) throws IOException {
    int axes = source.position().size();
    List<DoubleStream.Builder> columns =
        Stream.generate(DoubleStream::builder).limit(axes + 1).toList();
    try (ParticleSource.Reader reader = source.open(split)) {
      for (Particles batch = reader.next(); batch != null; batch = reader.next()) {
        for (int at = 0; at <= axes; at++) {
          Arrays.stream(at < axes ? batch.position()[at] : batch.weight(), 0, batch.count())
              .forEach(columns.get(at));
        }
      }
    }
    return new Echo(columns.stream().map(column -> column.build().toArray()).toList());
  }

  /** Returns the output for an input, as SQL names a table. */
  String table(Path input, ParticleOptions options) throws IOException {
    return "'" + echo(input, options, folder.resolve("out")) + "/*.parquet'";
  }

  String table(Path input) throws IOException {
    return table(input, ParticleOptions.NONE);
  }

  static String schema(String table) throws SQLException {
    return duck.text("SELECT column_name || ' ' || column_type FROM (DESCRIBE FROM " + table + ")")
        .replaceAll("\nread_. DOUBLE", "")
        .replace("\n", ", ");
  }

  void assertRefused(Path input, ParticleOptions options, String... words) {
    assertThatThrownBy(() -> table(input, options))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }

  void assertRefused(Path input, String... words) {
    assertRefused(input, ParticleOptions.NONE, words);
  }
}
