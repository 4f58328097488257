package org.freefield.io.internal.format.parquet;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.format.file.OutputFile;
import org.freefield.io.internal.storage.FolderClaim;
import org.freefield.io.internal.storage.FolderListing;
import org.freefield.io.internal.storage.Location;

/** Parquet as a format: a <em>data set</em> has our manifest, and a <em>table</em> has none. */
public final class ParquetDataSets {
  /** A pattern that picks among the files, such as {@code snap_*.parquet}, is rather a series. */
  private static final Pattern ALL_FILES =
      Pattern.compile("(?i)(part-|data_)?\\*(\\.\\w+)?\\.(parquet|parq|pq)");

  private ParquetDataSets() {}

  /** Returns whether this is a pattern such as {@code table/*.parquet}, which means one table. */
  public static boolean isTablePattern(Location location) throws IOException {
    return ALL_FILES.matcher(location.name()).matches() && location.isGlob();
  }

  /** Opens a data set, or a table in one file, in a folder or as a pattern names it. */
  public static FieldSource open(Location input, ReadOptions options) throws IOException {
    TablePlace place = TablePlace.of(input);
    Location location = place.location();
    Optional<FolderListing> ours = place.withManifest();
    return ours.isPresent()
        ? DataSetSource.of(location, Manifest.checked(location, ours.get()), options)
        : new TableOpener(location, place.files(), options).open();
  }

  /** Returns the value columns of a data set, or of a table's first file. */
  public static List<String> columns(Location input, ReadOptions options) throws IOException {
    TablePlace place = TablePlace.of(input);
    Optional<FolderListing> ours = place.withManifest();
    if (ours.isPresent()) {
      return Manifest.checked(place.location(), ours.get()).columns();
    }
    TableFile first = place.files().get(0);
    return TableColumns.rules(first.open(), first.partition().keySet())
        .valueNames(options.indexing());
  }

  /** Claims a folder for a data set. */
  public static FieldOutput create(OutputFile file) throws IOException {
    return new DataSetOutput(
        FolderClaim.of(file.location(), file.overwrite(), file.input()),
        file.header(),
        file.columns(),
        file.precision());
  }

  /** Returns the run that a data set was committed with, if it is there with all its parts. */
  public static Optional<JsonObject> storedRun(Location folder) throws IOException {
    FolderClaim.finishReplacing(folder);
    FolderListing listing = FolderListing.of(folder);
    try {
      Optional<ParticleManifest> particles = ParticleManifest.checked(listing);
      if (particles.isPresent()) {
        return Optional.of(particles.get().run());
      }
      return listing.hasManifest()
          ? Optional.of(Manifest.checked(folder, listing).run())
          : Optional.empty();
    } catch (InvalidInputException damaged) {
      return Optional.empty();
    }
  }
}
