package org.freefield.io.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.freefield.InvalidInputException;
import org.freefield.Precision;
import org.freefield.io.internal.field.FieldCopy;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldOutput.PartWriter;
import org.freefield.io.internal.field.FieldOutput.Parts;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Indexing;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.field.RunSink;
import org.freefield.io.internal.storage.Location;
import org.junit.jupiter.api.io.TempDir;

/** Makes, reads and writes small files in a temporary folder. */
abstract class FormatTestBase {
  @TempDir Path folder;
  Precision precision = Precision.DOUBLE;

  static Location at(Path path) throws IOException {
    return Location.of(path.toString(), Map.of());
  }

  FieldSource open(String name, byte[] content, ReadOptions options) throws IOException {
    // Emptying a file that exists makes some file systems wait for the disk.
    Files.deleteIfExists(folder.resolve(name));
    return Formats.open(at(Files.write(folder.resolve(name), content)), options);
  }

  FieldSource open(String name, byte[] content) throws IOException {
    return open(name, content, ReadOptions.NONE);
  }

  FieldSource open(String name) throws IOException {
    return Formats.open(at(folder.resolve(name)), ReadOptions.NONE);
  }

  void assertRefused(String name, byte[] content, String cause) {
    assertThatThrownBy(() -> values(open(name, content)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(name)
        .hasMessageContaining(cause);
  }

  static double[] values(FieldSource source) throws IOException {
    double[] all = new double[Math.toIntExact(source.header().nodeCount())];
    FieldCopy.inOrder(
        source,
        0,
        source.header().shape()[0],
        (node, values, offset, length) ->
            System.arraycopy(values, offset, all, (int) node, length));
    return all;
  }

  /** Checks that slabs, splits and sections all give what one reading of the whole does. */
  static void assertRangesAndSplitsAgree(FieldSource source) throws IOException {
    double[] whole = values(source);
    int[] shape = source.header().shape();
    double[] found = new double[whole.length];
    RunSink sink =
        (node, values, offset, length) ->
            System.arraycopy(values, offset, found, (int) node, length);
    int cut = shape[0] * 2 / 3;
    source.read(cut, shape[0], sink);
    int before = (int) (cut * source.header().planeNodes());
    assertThat(Arrays.mismatch(found, 0, before, new double[before], 0, before)).isEqualTo(-1);
    source.read(0, cut, sink);
    assertThat(Arrays.mismatch(found, whole)).isEqualTo(-1);
    Arrays.fill(found, 0);
    for (int split = 0; split < source.splits(); split++) {
      source.readSplit(split, sink);
    }
    assertThat(Arrays.mismatch(found, whole)).isEqualTo(-1);
    Arrays.fill(found, 0);
    int last = shape.length - 1;
    source.readSection(last, shape[last] - 1, sink);
    Arrays.setAll(whole, node -> (node + 1) % shape[last] == 0 ? whole[node] : 0);
    assertThat(Arrays.mismatch(found, whole)).isEqualTo(-1);
  }

  static ReadOptions column(String name) {
    return options(null, name, null);
  }

  static double[] counting(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  static Header header(int... shape) {
    return new Header(
        shape,
        Arrays.copyOf(new double[] {0.5, 0.1, 1 / 3.0}, shape.length),
        Arrays.copyOf(new double[] {-1, 2e-9, 3}, shape.length),
        "phi",
        null,
        null);
  }

  FieldOutput create(String name, Header header, int columns) throws IOException {
    List<String> names = List.of("phi", "grad_x", "grad_y", "grad_z").subList(0, columns);
    return Formats.create(at(folder.resolve(name)), header, names, precision, false, null);
  }

  static Part writePart(Parts parts, Header header, int first, int end, double[]... columns)
      throws IOException {
    try (PartWriter writer = parts.open(first, end)) {
      int stop = (int) (end * header.planeNodes());
      for (int node = (int) (first * header.planeNodes()); node < stop; node += 5) {
        writer.append(columns, node, Math.min(5, stop - node));
      }
      return writer.finish();
    }
  }

  /** Writes columns in slabs of up to {@code step} planes, and returns the main file's bytes. */
  byte[] write(String name, Header header, int step, double[]... columns) throws IOException {
    try (FieldOutput output = create(name, header, columns.length)) {
      List<Part> parts = new ArrayList<>();
      int planes = header.shape()[0];
      for (int first = 0; first < planes; first += step) {
        parts.add(
            writePart(output.parts(), header, first, Math.min(planes, first + step), columns));
      }
      output.commit(parts, new JsonObject());
    }
    return Files.readAllBytes(folder.resolve(name));
  }

  /** Returns a .npy file with this dictionary and data. */
  static byte[] npy(int version, String dictionary, byte[] data) {
    byte[] text = latin1(dictionary + "\n");
    ByteBuffer file = ByteBuffer.allocate((version == 1 ? 10 : 12) + text.length + data.length);
    file.order(ByteOrder.LITTLE_ENDIAN)
        .put(latin1("\u0093NUMPY"))
        .put((byte) version)
        .put((byte) 0);
    if (version == 1) {
      file.putShort((short) text.length);
    } else {
      file.putInt(text.length);
    }
    return file.put(text).put(data).array();
  }

  static String dictionary(String type, boolean fortran, String shape) {
    return "{'descr': "
        + type
        + ", 'fortran_order': "
        + (fortran ? "True" : "False")
        + ", 'shape': ("
        + shape
        + "), }";
  }

  static byte[] latin1(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  static ReadOptions options(int[] shape, String column, String cubeUnit) {
    return new ReadOptions(shape, column, cubeUnit, null, null, false, Indexing.USUAL);
  }
}
