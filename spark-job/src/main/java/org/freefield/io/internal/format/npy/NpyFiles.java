package org.freefield.io.internal.format.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.format.array.ArraySource;
import org.freefield.io.internal.format.array.BinaryEncoding;
import org.freefield.io.internal.format.array.Dtype;
import org.freefield.io.internal.format.array.Elements;
import org.freefield.io.internal.format.array.PlainElements;
import org.freefield.io.internal.format.file.FilePerColumn;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.file.OutputFile;

/** Reads .npy files of versions 1 to 3, and writes version 1 with doubles or floats in C order. */
public final class NpyFiles {
  private static final int ALIGNMENT = 64;

  private NpyFiles() {}

  public static FieldSource open(InputFile file) throws IOException {
    NpyHeader array;
    try (InputStream in = file.location().open()) {
      array = NpyHeader.read(file, in);
    }
    Dtype dtype = array.dtype();
    file.requireNoColumn("a .npy file");
    Header header = array.header(FilePerColumn.columnOf(file.location()), file.length());
    Elements elements = new PlainElements(file, array.length(), dtype, header.nodeCount());
    return new ArraySource(file, header, array.grid(), elements, List.of());
  }

  public static FieldOutput create(OutputFile file) throws IOException {
    byte[] header = header(file.header().shape(), BinaryEncoding.dtype(file.precision()));
    return new FilePerColumn(file, column -> new BinaryEncoding(header, file.precision()));
  }

  private static byte[] header(int[] shape, Dtype dtype) {
    String counts =
        Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(", "));
    String dictionary =
        "{'descr': '<f"
            + dtype.bytes()
            + "', 'fortran_order': False, 'shape': ("
            + counts
            + (shape.length == 1 ? ",), }" : "), }");
    int start = NpyHeader.MAGIC.length() + 2 + Short.BYTES;
    String padding = " ".repeat(Math.floorMod(-(start + dictionary.length() + 1), ALIGNMENT));
    byte[] text = (dictionary + padding + "\n").getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.allocate(start + text.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(NpyHeader.MAGIC.getBytes(StandardCharsets.ISO_8859_1))
        .put(new byte[] {1, 0})
        .putShort((short) text.length)
        .put(text)
        .array();
  }
}
