package org.freefield.io.internal.format.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.freefield.InvalidInputException;
import org.freefield.Precision;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.storage.FileClaim;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * An output that the user asks for.
 *
 * @param location where its main file goes
 * @param header its grid and molecule
 * @param columns the names of its values
 * @param precision whether they are stored as doubles or floats
 * @param overwrite whether it may replace an older one
 * @param input what the run reads
 */
public record OutputFile(
    Location location,
    Header header,
    List<String> columns,
    Precision precision,
    boolean overwrite,
    @Nullable Location input) {

  /** Claims the main file alone. */
  public FileClaim claimOneFile() throws IOException {
    return FileClaim.of(List.of(location), overwrite, input);
  }

  /** Claims a file per column: {@code phi.npy}, then {@code phi.grad_x.npy} and so on. */
  FileClaim claimFilePerColumn() throws IOException {
    String name = location.name();
    int suffix = name.lastIndexOf('.', name.length() - 1 - (gzip() ? ".gz".length() : 0));
    List<Location> files = new ArrayList<>(List.of(location));
    for (String column : columns.subList(1, columns.size())) {
      files.add(
          location.sibling(name.substring(0, suffix) + "." + column + name.substring(suffix)));
    }
    return FileClaim.of(files, overwrite, input);
  }

  public boolean gzip() {
    return location.name().toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  /** Returns the spacing, for a format that cannot do without. */
  public double[] spacing() {
    double[] spacing = header.spacing();
    if (spacing == null) {
      throw new InvalidInputException(
          "the output " + location + " needs a spacing, and the input has none; give --spacing");
    }
    return spacing;
  }

  /** Returns the vector from one node to the next along an axis. */
  public double[] step(int axis) {
    double[] step = new double[header.shape().length];
    step[axis] = spacing()[axis];
    return step;
  }

  /** Returns the shape, for a format that holds only 3D fields, such as "a cube". */
  public int[] shapeIn3d(String format) {
    if (header.shape().length != 3) {
      throw new InvalidInputException(
          "the output "
              + location
              + " is "
              + format
              + " file, which holds only 3D fields, and this one is "
              + header.shape().length
              + "D; write .npy, .vti or Parquet");
    }
    return header.shape();
  }

  /** Returns the origin, which is zero unless given. */
  public double[] origin() {
    double[] origin = header.origin();
    return origin == null ? new double[header.shape().length] : origin;
  }
}
