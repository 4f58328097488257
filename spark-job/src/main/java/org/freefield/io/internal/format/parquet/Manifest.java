package org.freefield.io.internal.format.parquet;

import static org.freefield.io.internal.storage.FolderListing.MANIFEST;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.freefield.InvalidInputException;
import org.freefield.Precision;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Molecule;
import org.freefield.io.internal.field.Peaks;
import org.freefield.io.internal.format.array.BinaryEncoding;
import org.freefield.io.internal.storage.FolderListing;
import org.freefield.io.internal.storage.JsonFiles;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * What {@code _freefield.json} says. Its keys are stored data, so they are spelled out here.
 *
 * @param header the grid, with the first column
 * @param columns the value columns
 * @param precision whether they hold doubles or floats
 * @param parts the slabs in order
 * @param run every other key, such as {@code settings} and {@code summary}
 */
record Manifest(
    Header header, List<String> columns, Precision precision, List<Part> parts, JsonObject run) {
  /** Version 2 adds floats, whose pages a reader of version 1 would take for doubles. */
  private static final int FORMAT_VERSION = 2;

  /** The stored keys of a part that are not the names of its components. */
  private static final Map<String, String> PART_KEYS =
      Map.of("name", "file", "first", "first_i", "end", "end_i", "checksum", "footer_crc32");

  static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingStrategy(field -> keyOf(field.getName()))
          .serializeSpecialFloatingPointValues()
          .create();

  private static String keyOf(String component) {
    return PART_KEYS.getOrDefault(component, component);
  }

  JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("format_version", precision == Precision.SINGLE ? FORMAT_VERSION : 1);
    if (precision == Precision.SINGLE) {
      json.addProperty("precision", "single");
    }
    json.add("shape", GSON.toJsonTree(header.shape()));
    json.add("spacing", GSON.toJsonTree(header.spacing()));
    json.add("origin", GSON.toJsonTree(header.origin()));
    json.addProperty("length_unit", header.lengthUnit());
    json.add("columns", GSON.toJsonTree(columns.toArray()));
    json.add("molecule", GSON.toJsonTree(header.molecule()));
    json.add("parts", GSON.toJsonTree(parts.toArray()));
    return withRun(json, run);
  }

  static JsonObject withRun(JsonObject json, JsonObject run) {
    for (String key : run.keySet()) {
      if (json.has(key)) {
        throw new IllegalArgumentException("the manifest has a key '" + key + "' of its own");
      }
      json.add(key, run.get(key));
    }
    return json;
  }

  static InvalidInputException absentFrom(Location folder) {
    return new InvalidInputException(
        "the data set "
            + folder
            + " is incomplete: it has no manifest "
            + MANIFEST
            + ", which a run writes last");
  }

  /** Reads a data set's manifest, and holds the names and sizes in the folder against it. */
  static Manifest checked(Location folder, FolderListing listing) throws IOException {
    Manifest manifest =
        read(
            folder,
            json -> {
              if (ParticleManifest.isMarked(json)) {
                throw new InvalidInputException(
                    folder
                        + " holds particles, not a grid; use the command 'particles' or 'deposit', or"
                        + " read it as a Parquet table");
              }
              return parse(json);
            });
    Map<String, Long> sizes = new LinkedHashMap<>();
    manifest.parts.forEach(part -> sizes.put(part.name(), part.bytes()));
    requireParts(listing, sizes);
    return manifest;
  }

  /** Throws unless a folder has the parts of these names and sizes, and no others. */
  static void requireParts(FolderListing listing, Map<String, Long> listed) {
    Location folder = listing.folder();
    for (Map.Entry<String, Long> part : listed.entrySet()) {
      Long size = listing.sizes().get(part.getKey());
      if (size == null) {
        throw new InvalidInputException(
            "the data set " + folder + " is incomplete: its part " + part.getKey() + " is missing");
      }
      if (!size.equals(part.getValue())) {
        throw new InvalidInputException(
            folder.child(part.getKey())
                + (size < part.getValue() ? " is damaged (truncated)" : " is damaged")
                + ": it has "
                + size
                + " bytes, and the manifest says "
                + part.getValue());
      }
    }
    for (String name : listing.settledParts()) {
      if (!listed.containsKey(name)) {
        throw new InvalidInputException(
            "the data set "
                + folder
                + " has an extra part that its manifest does not list: "
                + name);
      }
    }
  }

  /** Checks the version of a folder's manifest, and gives its other keys to a parser. */
  static <T> T read(Location folder, Function<JsonObject, T> parser) throws IOException {
    Location file = folder.child(MANIFEST);
    try {
      JsonObject json =
          JsonFiles.read(file).orElseThrow(() -> new JsonParseException("it is not a JSON object"));
      int version = take(json, "format_version", Integer.class);
      int newest =
          ParticleManifest.isMarked(json) ? ParticleManifest.FORMAT_VERSION : FORMAT_VERSION;
      if (version > newest) {
        throw new InvalidInputException(
            file
                + " has format version "
                + version
                + ", which is newer than this release reads (version "
                + newest
                + "); upgrade Freefield");
      }
      require(version >= 1, "format_version");
      return parser.apply(json);
    } catch (JsonParseException e) {
      throw new InvalidInputException("the manifest " + file + " is damaged: " + e.getMessage(), e);
    }
  }

  private static Manifest parse(JsonObject json) {
    int[] shape = take(json, "shape", int[].class);
    require(RowLayout.isShape(shape), "shape");
    double[] spacing = takeOptional(json, "spacing", double[].class);
    require(spacing == null || spacing.length == shape.length, "spacing");
    double[] origin = takeOptional(json, "origin", double[].class);
    require(origin == null || origin.length == shape.length, "origin");
    String unit = takeOptional(json, "length_unit", String.class);
    List<String> columns = Arrays.asList(take(json, "columns", String[].class));
    require(!columns.isEmpty() && !columns.contains(null), "columns");
    String word =
        Objects.requireNonNullElse(takeOptional(json, "precision", String.class), "double");
    require(word.matches("double|single"), "precision");
    Precision precision = Precision.valueOf(word.toUpperCase(Locale.ROOT));
    List<Part> parts = takeRecords(json, "parts", Part.class);
    Molecule molecule = molecule(takeOptional(json, "molecule", JsonObject.class));
    json.remove(FolderListing.RUN_KEY);
    Header header = new Header(shape, spacing, origin, columns.get(0), unit, molecule);
    if (!Part.cover(parts, shape[0])) {
      throw new JsonParseException("its parts do not hold every plane of its shape once");
    }
    int valueBytes = BinaryEncoding.dtype(precision).bytes();
    for (Part part : parts) {
      if (part.bytes() / valueBytes / header.planeNodes() < part.end() - part.first()) {
        throw new JsonParseException("its shape promises more than " + part.name() + " holds");
      }
    }
    return new Manifest(header, columns, precision, parts, json);
  }

  private static @Nullable Molecule molecule(@Nullable JsonObject json) {
    if (json == null) {
      return null;
    }
    List<String> comments = new ArrayList<>(Arrays.asList(take(json, "comments", String[].class)));
    require(!comments.contains(null), "comments");
    return new Molecule(comments, takeRecords(json, "atoms", Molecule.Atom.class));
  }

  static <T extends Record> List<T> takeRecords(JsonObject json, String key, Class<T> type) {
    List<T> records = new ArrayList<>();
    for (JsonObject stored : take(json, key, JsonObject[].class)) {
      require(stored != null, key);
      // Gson alone would read a missing number as zero.
      for (RecordComponent component : type.getRecordComponents()) {
        if (component.getType() != Peaks.class) {
          take(stored.deepCopy(), keyOf(component.getName()), component.getType());
        }
      }
      records.add(GSON.fromJson(stored, type));
    }
    return records;
  }

  private static <T> T take(JsonObject json, String key, Class<T> type) {
    T value = takeOptional(json, key, type);
    if (value == null) {
      throw new JsonParseException("it has no '" + key + "'");
    }
    return value;
  }

  private static <T> @Nullable T takeOptional(JsonObject json, String key, Class<T> type) {
    JsonElement value = json.remove(key);
    try {
      // From text, because Gson silently narrows the numbers of a tree.
      return value == null || value.isJsonNull() ? null : GSON.fromJson(value.toString(), type);
    } catch (JsonParseException | IllegalArgumentException e) {
      throw new JsonParseException("its '" + key + "' is not valid", e);
    }
  }

  static void require(boolean valid, String key) {
    if (!valid) {
      throw new JsonParseException("its '" + key + "' is not valid");
    }
  }
}
