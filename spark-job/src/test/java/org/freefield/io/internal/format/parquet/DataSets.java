package org.freefield.io.internal.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freefield.InvalidInputException;
import org.freefield.Precision;
import org.freefield.io.internal.field.Coverage;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Indexing;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.field.RunSink;
import org.freefield.io.internal.format.Formats;
import org.freefield.io.internal.storage.Location;

/** Test data in which node n of column c has the value n + (c + 1) / 4. */
final class DataSets {
  private DataSets() {}

  static double value(long node, int column) {
    return node + (column + 1) / 4.0;
  }

  static double[] values(int[] shape, int column) {
    int nodes = Arrays.stream(shape).reduce(1, Math::multiplyExact);
    return IntStream.range(0, nodes).mapToDouble(node -> value(node, column)).toArray();
  }

  static int[] shape(String text) {
    return Arrays.stream(text.split("x")).mapToInt(Integer::parseInt).toArray();
  }

  static Location at(Path path) throws IOException {
    return Location.of(path.toString(), Map.of());
  }

  static Header header(int... shape) {
    return new Header(shape, null, null, "phi", null, null);
  }

  static FieldOutput create(Location folder, Header header, Precision precision, String... columns)
      throws IOException {
    return Formats.create(folder, header, List.of(columns), precision, true, null);
  }

  static Path write(Path folder, int[] shape, int slabs, String... columns) throws IOException {
    write(at(folder), header(shape), slabs, new JsonObject(), columns);
    return folder;
  }

  static void write(Location folder, Header header, int slabs, JsonObject run, String... columns)
      throws IOException {
    try (FieldOutput output = create(folder, header, Precision.DOUBLE, columns)) {
      List<Part> parts = new ArrayList<>();
      int planes = header.shape()[0];
      for (int slab = 0; slab < slabs; slab++) {
        int first = planes * slab / slabs;
        int end = planes * (slab + 1) / slabs;
        parts.add(writeSlab(output.parts(), header, first, end, columns.length));
      }
      output.commit(parts, run);
    }
  }

  /** Appends runs of uneven length, which cross rows and pages. */
  static Part writeSlab(FieldOutput.Parts parts, Header header, int first, int end, int columns)
      throws IOException {
    Random random = new Random(first);
    long endNode = end * header.planeNodes();
    try (FieldOutput.PartWriter writer = parts.open(first, end)) {
      for (long node = first * header.planeNodes(); node < endNode; ) {
        int length = (int) Math.min(1 + random.nextInt(50_000), endNode - node);
        double[][] run = new double[columns][1 + length];
        for (int column = 0; column < columns; column++) {
          for (int n = 0; n < length; n++) {
            run[column][1 + n] = value(node + n, column);
          }
        }
        writer.append(run, 1, length);
        node += length;
      }
      return writer.finish();
    }
  }

  static List<Path> parts(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".parquet")).sorted().toList();
    }
  }

  /** Returns the manual's query that follows these words. */
  static String documentedSql(String introduction) throws IOException {
    String manual = Files.readString(Path.of("../docs/parquet.md"));
    return manual.split(introduction)[1].split("```(sql)?")[1];
  }

  static FieldSource open(Path path) throws IOException {
    return ParquetDataSets.open(at(path), ReadOptions.NONE);
  }

  static FieldSource open(Path path, int[] shape, String column) throws IOException {
    return open(path, shape, column, Indexing.USUAL);
  }

  static FieldSource open(Path path, int[] shape, String column, Indexing indexing)
      throws IOException {
    return ParquetDataSets.open(
        at(path), new ReadOptions(shape, column, null, null, null, false, indexing));
  }

  /** Reads in three ranges of planes, and refuses nodes that are given twice or not at all. */
  static double[] read(FieldSource source) throws IOException {
    Header header = source.header();
    double[] field = new double[Math.toIntExact(header.nodeCount())];
    int planes = header.shape()[0];
    for (int third = 0; third < 3; third++) {
      int first = planes * third / 3;
      int end = planes * (third + 1) / 3;
      long firstNode = first * header.planeNodes();
      long nodes = (end - first) * header.planeNodes();
      Coverage coverage = new Coverage(header.shape(), firstNode, nodes);
      source.read(first, end, into(field, coverage));
      if (!source.sparse()) {
        coverage.requireComplete();
      }
    }
    return field;
  }

  static double[] readBySplits(FieldSource source) throws IOException {
    double[] field = new double[Math.toIntExact(source.header().nodeCount())];
    Coverage coverage = new Coverage(source.header().shape(), 0, field.length);
    for (int split = 0; split < source.splits(); split++) {
      source.readSplit(split, into(field, coverage));
    }
    return field;
  }

  private static RunSink into(double[] field, Coverage coverage) {
    return (node, values, offset, length) -> {
      coverage.mark(node, length);
      System.arraycopy(values, offset, field, (int) node, length);
    };
  }

  static void assertHolds(FieldSource source, int[] shape, int column) throws IOException {
    assertThat(source.header().shape()).isEqualTo(shape);
    double[] expected = values(shape, column);
    assertThat(Arrays.mismatch(read(source), expected)).as("first wrong node").isEqualTo(-1);
    assertThat(Arrays.mismatch(readBySplits(source), expected)).as("by splits").isEqualTo(-1);
  }

  static void assertRefused(Path path, String... causes) {
    assertRefusedWith(path, null, null, causes);
  }

  static void assertRefusedWith(Path path, int[] shape, String column, String... causes) {
    assertThatThrownBy(() -> read(open(path, shape, column)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(causes);
  }
}
