package org.freefield.io.internal.format.parquet;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.GlobPattern;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.storage.FolderListing;
import org.freefield.io.internal.storage.Location;

/**
 * One file of a table.
 *
 * @param location the file
 * @param size its length in bytes
 * @param modified when it last changed
 * @param partition what folders such as {@code i=7} say of all its rows, by lower-case name
 */
record TableFile(Location location, long size, long modified, Map<String, String> partition)
    implements Serializable {
  private static final Pattern SUFFIX =
      Pattern.compile(".*\\.(parquet|parq|pq)", Pattern.CASE_INSENSITIVE);
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  /** Ends a walk around a loop of links. */
  private static final int MAX_DEPTH = 16;

  /**
   * Returns the file itself, or the Parquet files in the folder, in a fixed order.
   *
   * @param patterns what the names must match, level by level; none for files at any depth
   */
  static List<TableFile> findAll(Location table, FileStatus status, List<String> patterns)
      throws IOException {
    ManagedTables.requireOutside(table);
    if (!status.isDirectory()) {
      return List.of(of(table, status, new TreeMap<>()));
    }
    List<TableFile> files = new ArrayList<>();
    collect(table, new TreeMap<>(), 0, patterns, files);
    if (files.isEmpty()) {
      throw new InvalidInputException(
          "the folder "
              + table
              + " holds no Parquet files"
              + (patterns.isEmpty() ? "" : " that match " + String.join("/", patterns)));
    }
    return files;
  }

  private static TableFile of(Location file, FileStatus status, Map<String, String> partition) {
    return new TableFile(file, status.getLen(), status.getModificationTime(), partition);
  }

  private static void collect(
      Location folder,
      Map<String, String> partition,
      int depth,
      List<String> patterns,
      List<TableFile> files)
      throws IOException {
    if (depth > MAX_DEPTH) {
      throw new InvalidInputException(
          folder + " lies too deep in its table; is it a loop of links?");
    }
    List<FileStatus> entries = folder.list();
    requirePlainTable(folder, entries.stream().map(entry -> entry.getPath().getName()).toList());
    GlobPattern wanted = new GlobPattern(patterns.isEmpty() ? "*" : patterns.get(depth));
    for (FileStatus entry : entries) {
      String name = entry.getPath().getName();
      Location child = folder.child(name);
      if (name.startsWith(".") || name.startsWith("_") || !wanted.matches(name)) {
        continue;
      }
      if (entry.isDirectory() && depth + 1 == patterns.size()) {
        throw new InvalidInputException(
            "the pattern matches the folder " + child + "; for a series, put {name} in --output");
      } else if (entry.isDirectory()) {
        collect(child, withFolder(partition, child), depth + 1, patterns, files);
      } else if (depth + 1 >= patterns.size()
          && (SUFFIX.matcher(name).matches() || ParquetFile.startsWithMagic(child))) {
        files.add(of(child, entry, partition));
      }
    }
  }

  /** Refuses folders whose files are not simply the table's rows. */
  private static void requirePlainTable(Location folder, List<String> names) {
    FolderListing.requireFinished(folder, names);
    ManagedTables.MARKERS.stream()
        .filter(names::contains)
        .forEach(marker -> ManagedTables.requireNoMarker(folder, marker, folder.toString()));
  }

  private static Map<String, String> withFolder(Map<String, String> partition, Location folder) {
    String[] keyAndValue = folder.name().split("=", 2);
    if (keyAndValue.length == 1) {
      return partition;
    }
    String key = keyAndValue[0].toLowerCase(Locale.ROOT);
    if (RowLayout.INDEX_NAMES.contains(key) && Double.isNaN(number(keyAndValue[1]))) {
      throw new InvalidInputException(folder + " gives an index that is null or not a number");
    }
    Map<String, String> extended = new TreeMap<>(partition);
    extended.put(key, keyAndValue[1]);
    return extended;
  }

  /** Returns the number in a folder's name, or NaN. */
  static double number(String value) {
    return NUMBER.matcher(value).matches() ? Double.parseDouble(value) : Double.NaN;
  }

  ParquetFile open() throws IOException {
    return new ParquetFile(location, size);
  }
}
