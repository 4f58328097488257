package org.freefield.io.internal.format;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.freefield.InvalidInputException;
import org.freefield.Precision;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.FloatGuard;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.NanAsZero;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.format.cube.CubeFiles;
import org.freefield.io.internal.format.dx.DxFiles;
import org.freefield.io.internal.format.file.FilePerColumn;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.file.OutputFile;
import org.freefield.io.internal.format.hdf5.Hdf5Files;
import org.freefield.io.internal.format.npy.NpyFiles;
import org.freefield.io.internal.format.npy.NpzFiles;
import org.freefield.io.internal.format.npy.RawFiles;
import org.freefield.io.internal.format.parquet.ParquetDataSets;
import org.freefield.io.internal.format.text.TextFiles;
import org.freefield.io.internal.format.vti.VtiOutput;
import org.freefield.io.internal.format.vti.VtiReader;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;

/** Opens and creates fields in the format that the user, the suffix or the content names. */
public final class Formats {
  /** Names that would otherwise be taken for a Parquet folder, to the user's surprise. */
  private static final Pattern PACKED =
      Format.suffixPattern("(npy|cube?|vti|dx|h5|hdf5|nc|raw)\\.(gz|bz2|xz|zst|zip)");

  private static final List<String> ZARR_FILES = List.of(".zarray", ".zgroup", "zarr.json");

  private Formats() {}

  /** Reads and checks an input's header. */
  public static FieldSource open(Location input, ReadOptions options) throws IOException {
    Format format = formatOf(input, options);
    if (options.dtype() != null && !format.isRaw()) {
      throw new InvalidInputException(
          input + " states the type of its values; --dtype is for --format raw");
    }
    FieldSource source =
        switch (format) {
          case NPY -> NpyFiles.open(InputFile.of(input, options));
          case NPZ -> NpzFiles.open(InputFile.of(input, options));
          case HDF5 -> Hdf5Files.open(InputFile.of(input, options));
          case VTI -> VtiReader.open(InputFile.of(input, options));
          case DX -> DxFiles.open(InputFile.of(input, options));
          case CUBE -> CubeFiles.open(InputFile.of(input, options));
          case RAW -> RawFiles.open(InputFile.of(input, options), false);
          case RAW_FORTRAN -> RawFiles.open(InputFile.of(input, options), true);
          case PARQUET -> ParquetDataSets.open(input, options);
        };
    return options.nanAsZero() ? new NanAsZero(source) : source;
  }

  /** Returns all that {@code --column} can name in an input; nothing if the format has no names. */
  static List<String> columns(Location input, ReadOptions options) throws IOException {
    return switch (formatOf(input, options)) {
      case NPY, DX, RAW, RAW_FORTRAN -> List.of();
      case NPZ -> NpzFiles.columns(InputFile.of(input, options));
      case HDF5 -> Hdf5Files.columns(InputFile.of(input, options));
      case VTI -> VtiReader.columns(InputFile.of(input, options));
      case CUBE -> CubeFiles.columns(InputFile.of(input, options));
      case PARQUET -> ParquetDataSets.columns(input, options);
    };
  }

  private static Format formatOf(Location input, ReadOptions options) throws IOException {
    if (options.format() != null) {
      return Format.named(options.format());
    }
    Optional<Format> bySuffix = Format.bySuffix(input.name());
    Optional<FileStatus> status = input.status();
    if (status.isEmpty()) {
      return bySuffix.orElse(Format.PARQUET);
    }
    if (status.get().isDirectory()) {
      for (String name : ZARR_FILES) {
        if (input.child(name).exists()) {
          throw ForeignFormat.ZARR.refusal(input);
        }
      }
      return Format.PARQUET;
    }
    // Classic NetCDF has the suffix of NetCDF-4, which is HDF5.
    if (bySuffix.isPresent() && bySuffix.get() != Format.HDF5) {
      return bySuffix.get();
    }
    return options.dtype() != null && bySuffix.isEmpty()
        ? Format.RAW
        : byContent(InputFile.of(input, options), bySuffix);
  }

  private static Format byContent(InputFile file, Optional<Format> bySuffix) throws IOException {
    Location input = file.location();
    String start = TextFiles.start(file);
    Optional<Format> ours = Format.byContent(start);
    boolean gzip = TextFiles.isGzip(file);
    if (ours.isPresent() && (ours.get().isText() || !gzip)) {
      return ours.get();
    }
    Optional<ForeignFormat> foreign =
        ForeignFormat.byContent(start).or(() -> ForeignFormat.bySuffix(input.name()));
    if (foreign.isPresent()) {
      throw foreign.get().refusal(input);
    }
    if (gzip || PACKED.matcher(input.name()).find()) {
      throw file.invalid(
          "the file is compressed; unpack it, as only cubes and OpenDX may be in gzip");
    }
    return bySuffix.orElseThrow(
        () ->
            file.invalid(
                "neither its suffix nor its content tells the format; give --format, one of "
                    + Format.words()));
  }

  /**
   * Claims an output, or refuses it if the format cannot hold such a field.
   *
   * @param columns {@code phi} or {@code rho}, then any others such as {@code grad_x}
   * @param input what the run reads, which is never replaced
   */
  public static FieldOutput create(
      Location output,
      Header header,
      List<String> columns,
      Precision precision,
      boolean overwrite,
      @Nullable Location input)
      throws IOException {
    OutputFile file =
        new OutputFile(output, header, List.copyOf(columns), precision, overwrite, input);
    FieldOutput created = create(file);
    return precision == Precision.SINGLE ? new FloatGuard(created, columns.get(0)) : created;
  }

  private static FieldOutput create(OutputFile file) throws IOException {
    Location output = file.location();
    return switch (Format.bySuffix(output.name()).orElse(Format.PARQUET)) {
      case NPY -> NpyFiles.create(file);
      case CUBE -> CubeFiles.create(file);
      case VTI -> new VtiOutput(file);
      case DX -> DxFiles.create(file);
      case NPZ, HDF5, RAW, RAW_FORTRAN -> throw notWritten(output);
      case PARQUET -> {
        if (hasForeignSuffix(output)) {
          throw notWritten(output);
        }
        yield ParquetDataSets.create(file);
      }
    };
  }

  static boolean hasForeignSuffix(Location output) {
    return ForeignFormat.bySuffix(output.name()).isPresent()
        || PACKED.matcher(output.name()).find();
  }

  /** Returns the name that values get in an output: their own, unless a table's index has it. */
  public static String columnIn(Location output, String name) {
    boolean isTable = Format.bySuffix(output.name()).orElse(Format.PARQUET) == Format.PARQUET;
    return isTable && name.matches("(?i)[ijk]?") ? name + "_value" : name;
  }

  private static InvalidInputException notWritten(Location output) {
    return new InvalidInputException(
        "the output "
            + output
            + " has the suffix of a format that Freefield does not write; name a .npy, .cube,"
            + " .cube.gz, .dx or .vti file, or a Parquet folder without such a suffix");
  }

  /** Returns the run that was given to {@link FieldOutput#commit}, if the output is complete. */
  public static Optional<JsonObject> storedRun(Location output) throws IOException {
    boolean isFile =
        Format.bySuffix(output.name()).filter(Format::isWrittenAsFile).isPresent()
            && output.status().filter(FileStatus::isDirectory).isEmpty();
    return isFile ? FilePerColumn.storedRun(output) : ParquetDataSets.storedRun(output);
  }

  /** Returns a name without the suffix of a format that we read, and without {@code .gz}. */
  public static String stem(String name) {
    String plain = name.replaceFirst("(?i)\\.gz\\z", "");
    return Format.bySuffix(plain).map(format -> format.withoutSuffix(plain)).orElse(plain);
  }
}
