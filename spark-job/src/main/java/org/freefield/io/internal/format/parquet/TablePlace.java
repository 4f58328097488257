package org.freefield.io.internal.format.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.storage.FolderListing;
import org.freefield.io.internal.storage.Location;

/**
 * The file or folder that a Parquet input names.
 *
 * @param patterns what the names below it must match, level by level
 */
record TablePlace(Location location, FileStatus status, List<String> patterns) {
  static TablePlace of(Location input) throws IOException {
    Location location = input;
    List<String> patterns = new ArrayList<>();
    for (boolean isPattern = ParquetDataSets.isTablePattern(input);
        isPattern;
        isPattern = location.isGlob()) {
      patterns.add(0, location.name());
      location = location.parent();
    }
    if (patterns.size() == 2 && patterns.get(0).equals("**")) {
      patterns.clear();
    }
    FileStatus status =
        location.status().orElseThrow(() -> new InvalidInputException(input + " does not exist"));
    return new TablePlace(location, status, patterns);
  }

  /** Returns the listing of a folder that we wrote, and refuses one that is not finished. */
  Optional<FolderListing> withManifest() throws IOException {
    if (!status.isDirectory()) {
      return Optional.empty();
    }
    FolderListing listing = FolderListing.of(location);
    if (!listing.hasManifest() && listing.hasFilesOfRuns()) {
      throw Manifest.absentFrom(location);
    }
    return Optional.of(listing).filter(FolderListing::hasManifest);
  }

  List<TableFile> files() throws IOException {
    return TableFile.findAll(location, status, patterns);
  }
}
