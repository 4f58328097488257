package org.freefield.io.internal.format.parquet;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.freefield.io.internal.particles.Cells;
import org.freefield.io.internal.particles.ParticleColumns.Column;
import org.freefield.io.internal.particles.TextColumn;
import org.freefield.io.internal.storage.Location;

/** The columns that folders such as {@code type=2} give to all rows of the files in them. */
final class FolderColumns {
  /** What Spark and Hive, and DuckDB, write for a null. */
  private static final Set<String> NULLS = Set.of("__HIVE_DEFAULT_PARTITION__", "NULL", "");

  private static final Pattern NO_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

  private FolderColumns() {}

  /** Returns the names as the folders spell them, from the outermost on, but for stored columns. */
  static List<String> names(TableFile file, List<Column> stored) {
    Set<String> keys = new HashSet<>(file.partition().keySet());
    stored.forEach(column -> keys.remove(column.name().toLowerCase(Locale.ROOT)));
    List<String> names = new ArrayList<>();
    for (Location folder = file.location().parent(); !keys.isEmpty(); folder = folder.parent()) {
      String[] keyAndValue = folder.name().split("=", 2);
      if (keyAndValue.length == 2 && keys.remove(keyAndValue[0].toLowerCase(Locale.ROOT))) {
        names.add(0, keyAndValue[0]);
      }
    }
    return names;
  }

  static Cells.Type type(String name, List<TableFile> files) {
    TextColumn column = new TextColumn('.');
    files.forEach(file -> value(file, name).ifPresent(column::add));
    return column.type();
  }

  /** Gives so many rows a file's value. */
  static void fill(TableFile file, Cells cells, int rows) {
    value(file, cells.name())
        .ifPresentOrElse(
            text -> IntStream.range(0, rows).forEach(row -> TextColumn.put(text, cells, row)),
            () -> cells.setNull(0, rows));
  }

  private static Optional<String> value(TableFile file, String name) {
    return Optional.ofNullable(file.partition().get(name.toLowerCase(Locale.ROOT)))
        .filter(text -> !NULLS.contains(text))
        .map(text -> NO_ESCAPE.matcher(text).replaceAll("%25").replace("+", "%2B"))
        .map(text -> URLDecoder.decode(text, StandardCharsets.UTF_8));
  }
}
