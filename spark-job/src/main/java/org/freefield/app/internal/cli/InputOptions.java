package org.freefield.app.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Indexing;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.format.Formats;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what an input file does not. */
final class InputOptions {
  @Mixin PlaceOptions place = new PlaceOptions();

  @Option(
      names = "--shape",
      paramLabel = "NX[,NY[,NZ]]",
      hideParamSyntax = true,
      split = "[,x]",
      description = "The node counts of a raw file or a table; nodes without a row are zero.")
  int @Nullable [] shape;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description =
          "Which values to read: a table's column, an array's name or HDF5 path, or a cube's orbital.")
  @Nullable String column;

  @Option(
      names = "--index-columns",
      paramLabel = "A[,B[,C]]",
      hideParamSyntax = true,
      split = ",",
      description = "A table's index columns along x, y and z. Default: i, j and k.")
  @Nullable List<String> indexColumns;

  @Option(
      names = "--first-index",
      converter = Converters.Index.class,
      paramLabel = "N",
      description = "The index of a table's first node, such as 1. Default: 0.")
  int firstIndex;

  @Option(
      names = "--cube-unit",
      paramLabel = "UNIT",
      description = "bohr or angstrom: the unit of a cube's or OpenDX file's header.")
  @Nullable String cubeUnit;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "npy, npz, hdf5, vti, dx, cube, parquet, raw or raw-fortran: the input's format, where"
              + " neither its suffix nor its content tells.")
  @Nullable String format;

  @Option(
      names = "--dtype",
      paramLabel = "TYPE",
      description = "The type of a raw file's values, as NumPy spells it: float32, uint8, '>f8'.")
  @Nullable String dtype;

  @Option(
      names = "--nan",
      paramLabel = "error|zero",
      description = "Whether NaN in the input stops a solve, which is the default, or is zero.")
  @Nullable Nan nan;

  /** The grid that a DataFrame has brought along, which its table does not tell. */
  @Nullable Header carried;

  /** What NaN in the input means. */
  enum Nan {
    ERROR,
    ZERO
  }

  boolean anyGiven() {
    return nan == Nan.ZERO
        || !indexing().equals(Indexing.USUAL)
        || Stream.of(place.spacing, place.origin, shape, column, cubeUnit, format, dtype)
            .anyMatch(Objects::nonNull);
  }

  private Indexing indexing() {
    return new Indexing(indexColumns == null ? List.of() : indexColumns, firstIndex);
  }

  FieldSource open(Location location) throws IOException {
    return Formats.open(location, readOptions());
  }

  ReadOptions readOptions() {
    int[] nodes = shape == null && carried != null ? carried.shape() : shape;
    return new ReadOptions(nodes, column, cubeUnit, format, dtype, nan == Nan.ZERO, indexing());
  }

  /** Returns the source's header with the spacing and origin of the flags. */
  Header header(FieldSource source) {
    Header own = source.header();
    Header placed = carried == null ? own : carried;
    int axes = own.shape().length;
    return new Header(
        own.shape(),
        place.spacing(axes, placed.spacing()),
        place.origin(axes, placed.origin()),
        own.column(),
        placed.lengthUnit(),
        placed.molecule());
  }
}
