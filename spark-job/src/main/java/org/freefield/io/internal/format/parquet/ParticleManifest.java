package org.freefield.io.internal.format.parquet;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freefield.io.internal.storage.FolderListing;
import org.freefield.io.internal.storage.Location;
import org.freefield.io.internal.storage.SideBySide;

/**
 * What {@code _freefield.json} says of a table of particles.
 *
 * @param parts the files in the order of their rows
 * @param run every other key, such as {@code settings} and {@code summary}
 */
record ParticleManifest(List<Listed> parts, JsonObject run) {
  /** Readers of versions 1 and 2 know only grids, and refuse this one. */
  static final int FORMAT_VERSION = 3;

  private static final String CONTENT_KEY = "content";
  private static final JsonPrimitive CONTENT = new JsonPrimitive("particles");

  /** One part, with the checksum of its footer. */
  record Listed(String name, long rows, long bytes, long checksum) {}

  static boolean isMarked(JsonObject manifest) {
    return CONTENT.equals(manifest.get(CONTENT_KEY));
  }

  JsonObject toJson(List<String> columns) {
    JsonObject json = new JsonObject();
    json.addProperty("format_version", FORMAT_VERSION);
    json.add(CONTENT_KEY, CONTENT);
    json.add("columns", Manifest.GSON.toJsonTree(columns.toArray()));
    json.add("parts", Manifest.GSON.toJsonTree(parts.toArray()));
    return Manifest.withRun(json, run);
  }

  /** Returns nothing unless the folder holds particles; checks the names and sizes in it. */
  static Optional<ParticleManifest> checked(FolderListing listing) throws IOException {
    if (!listing.hasManifest()) {
      return Optional.empty();
    }
    Optional<ParticleManifest> manifest =
        Manifest.read(
            listing.folder(), json -> isMarked(json) ? Optional.of(parse(json)) : Optional.empty());
    if (manifest.isPresent()) {
      Map<String, Long> sizes = new LinkedHashMap<>();
      manifest.get().parts.forEach(part -> sizes.put(part.name(), part.bytes()));
      Manifest.requireParts(listing, sizes);
    }
    return manifest;
  }

  private static ParticleManifest parse(JsonObject json) {
    List<Listed> parts = Manifest.takeRecords(json, "parts", Listed.class);
    long names = parts.stream().map(Listed::name).distinct().count();
    Manifest.require(names > 0 && names == parts.size(), "parts");
    List.of(CONTENT_KEY, "columns", FolderListing.RUN_KEY).forEach(json::remove);
    return new ParticleManifest(parts, json);
  }

  /** Returns the parts, once their footers have been held against their checksums. */
  List<TableFile> checkedFiles(Location folder) throws IOException {
    SideBySide.forEach(parts, part -> file(folder, part).open().requireFooter(part.checksum()));
    return parts.stream().map(part -> file(folder, part)).toList();
  }

  private static TableFile file(Location folder, Listed part) {
    return new TableFile(folder.child(part.name()), part.bytes(), 0, Map.of());
  }
}
