package org.freefield.io.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.format.csv.CsvSurvey;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.hdf5.Hdf5Particles;
import org.freefield.io.internal.format.npy.NpyParticles;
import org.freefield.io.internal.format.parquet.ParquetRows;
import org.freefield.io.internal.format.text.TextFiles;
import org.freefield.io.internal.particles.ParticleOptions;
import org.freefield.io.internal.particles.ParticleSource;
import org.freefield.io.internal.particles.TableParticles;
import org.freefield.io.internal.storage.FolderListing;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;

/** Opens particles in the format that the user, the suffix or the content names. */
public final class ParticleFormats {
  private static final String WORDS = "parquet, csv, npy or hdf5";

  private ParticleFormats() {}

  /** The formats of particles, with their suffixes. */
  private enum Kind {
    PARQUET("parquet|parq|pq"),
    HDF5("h5|hdf5?"),
    NPY("npy"),
    CSV("(csv|tsv)(\\.gz)?");

    private final Pattern suffix;

    Kind(String suffixes) {
      this.suffix = Format.suffixPattern(suffixes);
    }

    boolean names(Location file) {
      return suffix.matcher(file.name()).find();
    }
  }

  public static ParticleSource open(Location input, ParticleOptions options) throws IOException {
    boolean isFolder = input.status().filter(FileStatus::isDirectory).isPresent();
    List<Location> named = isFolder ? filesIn(input) : input.glob();
    Kind kind = kindOf(input, named, options.format());
    if (options.group() != null && kind != Kind.HDF5) {
      throw new InvalidInputException(
          "--column picks particles in an HDF5 file; name the columns of "
              + input
              + " with --position and --weight");
    }
    return switch (kind) {
      case PARQUET -> TableParticles.of(input, ParquetRows.open(input), options, null, List.of());
      case HDF5 -> Hdf5Particles.open(input, files(input, named, isFolder, kind), options);
      case CSV -> CsvSurvey.open(input, files(input, named, isFolder, kind), options);
      case NPY -> {
        if (named.size() > 1) {
          throw new InvalidInputException(input + " names several files; give one .npy file");
        }
        yield NpyParticles.open(files(input, named, isFolder, kind).get(0), options);
      }
    };
  }

  private static List<Location> filesIn(Location folder) throws IOException {
    List<FileStatus> entries = folder.list();
    List<String> names = entries.stream().map(entry -> entry.getPath().getName()).toList();
    FolderListing.requireFinished(folder, names);
    // Files beside partition folders do not tell the table's format.
    return names.stream().anyMatch(name -> name.contains("="))
            && entries.stream().anyMatch(FileStatus::isDirectory)
        ? List.of()
        : entries.stream()
            .filter(entry -> entry.isFile() && !entry.getPath().getName().matches("[._].*"))
            .map(entry -> folder.child(entry.getPath().getName()))
            .toList();
  }

  private static Kind kindOf(Location input, List<Location> named, @Nullable String format)
      throws IOException {
    if (format != null) {
      return Stream.of(Kind.values())
          .filter(kind -> kind.suffix.matcher("." + format).matches())
          .findFirst()
          .orElseThrow(
              () ->
                  new InvalidInputException(
                      "--format is "
                          + InputFile.quote(format)
                          + ", but particles come as "
                          + WORDS));
    }
    Optional<Kind> bySuffix =
        Stream.of(Kind.values()).filter(kind -> named.stream().anyMatch(kind::names)).findFirst();
    if (bySuffix.isPresent() || !named.equals(List.of(input))) {
      return bySuffix.orElse(Kind.PARQUET);
    }
    // The tests for grids in text are too loose to rule out a table.
    Optional<Format> found =
        Format.byContent(TextFiles.start(InputFile.of(input, ReadOptions.NONE)))
            .filter(known -> !known.isText())
            .or(() -> Format.bySuffix(input.name()));
    return found.isEmpty()
        ? Kind.CSV
        : switch (found.get()) {
          case PARQUET -> Kind.PARQUET;
          case HDF5 -> Kind.HDF5;
          case NPY -> Kind.NPY;
          default ->
              throw new InvalidInputException(
                  input + " is a grid or an archive, but particles come as " + WORDS);
        };
  }

  /** Leaves out a folder's files of other formats, and the empty parts that Spark writes. */
  private static List<InputFile> files(
      Location input, List<Location> named, boolean isFolder, Kind kind) throws IOException {
    boolean bySuffix = isFolder && named.stream().anyMatch(kind::names);
    List<InputFile> files = new ArrayList<>();
    for (Location file : named) {
      boolean isEmptyPart =
          kind == Kind.CSV
              && named.size() > 1
              && file.status().filter(status -> status.getLen() == 0).isPresent();
      if ((!bySuffix || kind.names(file)) && !isEmptyPart) {
        files.add(InputFile.of(file, ReadOptions.NONE));
      }
    }
    if (files.isEmpty()) {
      throw new InvalidInputException(
          input + (isFolder ? " has no files to read" : " does not exist"));
    }
    return files;
  }

  /** Refuses an output whose name promises anything but Parquet. */
  public static void requireFolderName(Location output) {
    if (Format.bySuffix(output.name()).orElse(Format.PARQUET) != Format.PARQUET
        || Formats.hasForeignSuffix(output)) {
      throw new InvalidInputException(
          "the output "
              + output
              + " has the suffix of another format, but particles are written as a Parquet folder;"
              + " name one without such a suffix");
    }
  }
}
