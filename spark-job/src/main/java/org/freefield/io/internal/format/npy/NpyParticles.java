package org.freefield.io.internal.format.npy;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.freefield.io.internal.format.array.ArrayColumn;
import org.freefield.io.internal.format.array.ArrayTable;
import org.freefield.io.internal.format.array.Dtype;
import org.freefield.io.internal.format.array.Elements;
import org.freefield.io.internal.format.array.PlainElements;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.text.TextFiles;
import org.freefield.io.internal.particles.ParticleOptions;
import org.freefield.io.internal.particles.ParticleSource;
import org.freefield.io.internal.particles.Table;
import org.freefield.io.internal.particles.TableParticles;

/**
 * Reads a .npy file with a row for each particle: an N×2, N×3 or N×4 array, or a structured one.
 */
public final class NpyParticles {
  /** A name, a type, and perhaps the length of a vector. */
  private static final Pattern FIELD =
      Pattern.compile("\\G\\s*+\\(u?'([^']*+)', *+'([^']*+)'(?:, *+\\((\\d{1,3}),\\))?\\),?");

  /** What NumPy lists between aligned fields. */
  private static final Pattern GAP = Pattern.compile("\\|V\\d{1,3}");

  private NpyParticles() {}

  public static ParticleSource open(InputFile file, ParticleOptions options) throws IOException {
    NpyHeader header;
    try (InputStream in = file.location().open()) {
      header = NpyHeader.read(file, in);
    }
    Map<String, ArrayColumn> columns =
        header.fields().isEmpty() ? ofMatrix(file, header) : ofRecords(file, header);
    ArrayTable.Block rows =
        new ArrayTable.Block(file.location().toString(), header.counts()[0], columns);
    return TableParticles.of(
        file.location(), ArrayTable.of(List.of(rows), List.of(file)), options, null, List.of());
  }

  private static Map<String, ArrayColumn> ofMatrix(InputFile file, NpyHeader header) {
    Dtype dtype = header.dtype();
    long[] shape = header.counts();
    if (shape.length != 2 || !isWidth(shape[1])) {
      throw file.invalid(
          "the array's shape is "
              + StringUtils.join(shape, 'x')
              + ", but particles are the rows of an Nx2, Nx3 or Nx4 array; "
              + (shape.length == 2 && isWidth(shape[0])
                  ? "save its transpose, a.T"
                  : "save more columns as a structured array, and give a grid to the command 'solve'"));
    }
    int width = (int) shape[1];
    header.requireValues(shape[0], width * dtype.bytes(), file.length());
    Dtype carrier = ArrayColumn.carrier(dtype);
    Elements all = new PlainElements(file, header.length(), carrier, shape[0] * width);
    Map<String, ArrayColumn> columns = new LinkedHashMap<>();
    for (int at = 0; at < width; at++) {
      long start = header.length() + at * shape[0] * dtype.bytes();
      columns.put(
          Table.UNNAMED.get(at),
          header.isFortranOrder()
              ? new ArrayColumn(
                  new PlainElements(file, start, carrier, shape[0]), 1, 0, dtype.type())
              : new ArrayColumn(all, width, at, dtype.type()));
    }
    return columns;
  }

  private static boolean isWidth(long count) {
    return count >= 2 && count <= Table.UNNAMED.size();
  }

  private record Field(String name, Dtype dtype, int offset) {}

  private static Map<String, ArrayColumn> ofRecords(InputFile file, NpyHeader header) {
    List<Field> fields = new ArrayList<>();
    int bytes = 0;
    int parsed = 0;
    for (Matcher field = FIELD.matcher(header.fields()); field.find(); parsed = field.end()) {
      String name = TextFiles.decode(field.group(1));
      if (name.isEmpty() && GAP.matcher(field.group(2)).matches()) {
        bytes += Integer.parseInt(field.group(2).substring(2));
        continue;
      }
      Dtype dtype =
          Dtype.parse(field.group(2))
              .orElseThrow(
                  () ->
                      file.invalid(
                          "the field "
                              + InputFile.quote(name)
                              + " holds no real numbers; save the table as Parquet"));
      int width = field.group(3) == null ? 1 : Integer.parseInt(field.group(3));
      for (int at = 0; at < width; at++) {
        fields.add(new Field(ArrayColumn.componentName(name, at, width), dtype, bytes));
        bytes += dtype.bytes();
      }
    }
    if (parsed < header.fields().length() || header.counts().length != 1) {
      throw file.invalid(
          "a structured array needs one axis, and fields that are numbers or vectors");
    }
    header.requireValues(header.counts()[0], bytes, file.length());
    Map<String, ArrayColumn> columns = new LinkedHashMap<>();
    for (Field field : fields) {
      Elements values =
          new FieldElements(
              file, header.length() + field.offset(), bytes, ArrayColumn.carrier(field.dtype()));
      if (columns.put(field.name(), new ArrayColumn(values, 1, 0, field.dtype().type())) != null) {
        throw file.invalid("two fields give the column " + InputFile.quote(field.name()));
      }
    }
    return columns;
  }
}
