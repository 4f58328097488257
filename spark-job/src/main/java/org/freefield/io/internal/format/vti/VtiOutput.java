package org.freefield.io.internal.format.vti;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.freefield.io.internal.field.FieldCopy;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.format.array.ArraySource;
import org.freefield.io.internal.format.array.BinaryEncoding;
import org.freefield.io.internal.format.array.Dtype;
import org.freefield.io.internal.format.array.Elements;
import org.freefield.io.internal.format.array.PlainElements;
import org.freefield.io.internal.format.array.StoredGrid;
import org.freefield.io.internal.format.file.ColumnParts;
import org.freefield.io.internal.format.file.Encoding;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.file.OutputFile;
import org.freefield.io.internal.storage.FileClaim;
import org.freefield.io.internal.storage.Location;
import org.freefield.io.internal.storage.Staging;

/**
 * One .vti file with every column. VTK wants x to vary fastest, so the slabs are staged as they are
 * and transposed at commit, a window at a time.
 */
public final class VtiOutput implements FieldOutput {
  private static final String END = "\n  </AppendedData>\n</VTKFile>\n";

  private final int[] shape;
  private final Encoding plain;
  private final Dtype dtype;
  private final long columnBytes;
  private final String start;
  private final FileClaim claim;
  private final ColumnParts parts;

  public VtiOutput(OutputFile file) throws IOException {
    shape = file.header().shape();
    plain = new BinaryEncoding(new byte[0], file.precision());
    dtype = BinaryEncoding.dtype(file.precision());
    columnBytes = file.header().nodeCount() * dtype.bytes();
    start = xmlBeforeData(file);
    claim = file.claimOneFile();
    parts =
        new ColumnParts(
            claim.staging(), Collections.nCopies(file.columns().size(), plain), file.header());
  }

  @Override
  public Parts parts() {
    return parts;
  }

  @Override
  public void commit(List<Part> written, JsonObject run) throws IOException {
    Staging staging = claim.staging();
    List<String> columns = parts.join(written);
    String name = staging.uniqueName("image");
    try (OutputStream out = staging.create(name)) {
      out.write(start.getBytes(StandardCharsets.UTF_8));
      for (String column : columns) {
        out.write(
            ByteBuffer.allocate(Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(columnBytes)
                .array());
        transpose(staging.file(column), plain.open(out, 0, false, false));
        staging.file(column).delete();
      }
      out.write(END.getBytes(StandardCharsets.UTF_8));
    }
    claim.commit(List.of(name), run);
  }

  /** An array in C order is also the array with its axes reversed, in Fortran order. */
  private void transpose(Location column, Encoding.Encoder encoder) throws IOException {
    long[] reversed = Arrays.stream(shape).asLongStream().toArray();
    ArrayUtils.reverse(reversed);
    InputFile file = InputFile.of(column, ReadOptions.NONE);
    StoredGrid grid = StoredGrid.of(reversed, true);
    Header header = grid.header(file, "", null, null);
    Elements elements = new PlainElements(file, 0, dtype, header.nodeCount());
    FieldSource source = new ArraySource(file, header, grid, elements, List.of());
    FieldCopy.inOrder(
        source,
        0,
        header.shape()[0],
        (node, values, offset, length) -> encoder.write(values, offset, length));
    encoder.finish();
  }

  private String xmlBeforeData(OutputFile file) {
    String extent =
        IntStream.range(0, 3)
            .mapToObj(axis -> "0 " + (axis < shape.length ? shape[axis] - 1 : 0))
            .collect(Collectors.joining(" "));
    StringBuilder arrays = new StringBuilder();
    for (int column = 0; column < file.columns().size(); column++) {
      arrays.append(
          String.format(
              Locale.ROOT,
              "        <DataArray type=\"Float%d\" Name=\"%s\" format=\"appended\" offset=\"%d\"/>\n",
              Byte.SIZE * dtype.bytes(),
              escape(file.columns().get(column)),
              column * (Long.BYTES + columnBytes)));
    }
    return String.format(
        Locale.ROOT,
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
          <ImageData WholeExtent="%1$s" Origin="%2$s" Spacing="%3$s">
            <Piece Extent="%1$s">
              <PointData Scalars="%4$s">
        %5$s      </PointData>
            </Piece>
          </ImageData>
          <AppendedData encoding="raw">
           _""",
        extent,
        threeAxes(file.origin(), 0),
        threeAxes(file.spacing(), 1),
        escape(file.columns().get(0)),
        arrays);
  }

  private static String threeAxes(double[] values, double otherwise) {
    return IntStream.range(0, 3)
        .mapToObj(axis -> Double.toString(axis < values.length ? values[axis] : otherwise))
        .collect(Collectors.joining(" "));
  }

  private static String escape(String name) {
    return StringEscapeUtils.escapeXml10(name);
  }

  @Override
  public void close() throws IOException {
    claim.close();
  }
}
