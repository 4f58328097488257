package org.freefield.io;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.Precision;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Fields;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Indexing;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.format.Formats;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * A file that holds a {@link Field}, or is to: in any format that the command line reads or writes.
 *
 * <p>It is immutable, and touches no file until it reads or writes. It needs the Hadoop and Parquet
 * libraries that come with Spark, but starts no Spark. Axis 0 of an array is x. Lengths are in bohr
 * for a cube, in metres for an openPMD mesh, and otherwise as the file has them.
 *
 * <p>A fault of the file or the path raises {@link InvalidInputException}, whose message calls the
 * settings by the command line's flags, such as {@code --column}.
 */
public final class FieldFile {
  private final String path;
  private final Map<String, String> hadoopSettings;
  private final @Nullable String column;
  private final @Nullable String dtype;
  private final Precision precision;

  private FieldFile(
      String path,
      Map<String, String> hadoopSettings,
      @Nullable String column,
      @Nullable String dtype,
      Precision precision) {
    this.path = path;
    this.hadoopSettings = hadoopSettings;
    this.column = column;
    this.dtype = dtype;
    this.precision = precision;
  }

  /** Returns the file at a path or a Hadoop URI. */
  public static FieldFile at(String path) {
    return at(path, Map.of());
  }

  /** As {@link #at(String)}, with settings that are laid over Hadoop's defaults and site files. */
  public static FieldFile at(String path, Map<String, String> hadoopSettings) {
    return new FieldFile(path, Map.copyOf(hadoopSettings), null, null, Precision.DOUBLE);
  }

  /**
   * Returns this file with the name of its values: the column, array, HDF5 path or orbital to read,
   * or the name to write, which is otherwise {@code rho}.
   */
  public FieldFile withColumn(String name) {
    return new FieldFile(path, hadoopSettings, name, dtype, precision);
  }

  /**
   * Returns this file, to be read as nothing but numbers in C order, by {@link #read(Grid)}.
   *
   * @param dtype their type in NumPy's spelling, such as {@code float32} or {@code >f8}
   */
  public FieldFile asRaw(String dtype) {
    return new FieldFile(path, hadoopSettings, column, dtype, precision);
  }

  /**
   * Returns this file, to be written with doubles, which is the default, or with floats. Reading
   * takes what the file has.
   */
  public FieldFile withPrecision(Precision value) {
    return new FieldFile(
        path, hadoopSettings, column, dtype, Objects.requireNonNull(value, "precision"));
  }

  /**
   * Reads the field on the file's own grid. NaN and infinity are kept.
   *
   * @throws InvalidInputException also if the file has no spacing, or the heap is too small
   * @throws IOException if the file system fails
   */
  public Field read() throws IOException {
    FieldSource source = open(null);
    return load(
        source,
        source
            .header()
            .grid()
            .orElseThrow(
                () -> new InvalidInputException(path + " has no spacing; read it with a Grid")));
  }

  /**
   * Reads the field on this grid, whatever spacing and origin the file has. Nodes that have no row
   * in a table are zero.
   *
   * @throws InvalidInputException also if the file has another shape, or the heap is too small
   * @throws IOException if the file system fails
   */
  public Field read(Grid grid) throws IOException {
    return load(open(grid.shape()), grid);
  }

  private FieldSource open(int @Nullable [] shape) throws IOException {
    String format = dtype == null ? null : "raw";
    return Formats.open(
        location(), new ReadOptions(shape, column, null, format, dtype, false, Indexing.USUAL));
  }

  private static Field load(FieldSource source, Grid grid) throws IOException {
    return Fields.load(source, grid, threads(), nodes -> {});
  }

  /**
   * Writes a field, whole or not at all: as {@code .npy}, {@code .cube}, {@code .dx} or {@code
   * .vti} by the suffix, else as a Parquet folder.
   *
   * @throws InvalidInputException if the path exists, or the format or the precision cannot hold
   *     the field
   * @throws IOException if the file system fails
   */
  public void write(Field field) throws IOException {
    write(field, false);
  }

  /** As {@link #write}, but replaces an older output once the new one is whole. */
  public void overwrite(Field field) throws IOException {
    write(field, true);
  }

  private void write(Field field, boolean overwrite) throws IOException {
    Grid grid = field.grid();
    String name = Formats.columnIn(location(), Objects.requireNonNullElse(column, "rho"));
    Header header = new Header(grid.shape(), grid.spacing(), grid.origin(), name, null, null);
    try (FieldOutput output =
        Formats.create(location(), header, List.of(name), precision, overwrite, null)) {
      output.commit(
          Fields.write(List.of(field), output.parts(), threads(), nodes -> {}), new JsonObject());
    }
  }

  private Location location() throws IOException {
    return Location.of(path, hadoopSettings);
  }

  private static int threads() {
    return Runtime.getRuntime().availableProcessors();
  }
}
