package org.freefield.io.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.storage.Location;

/**
 * The value columns of an input that share one grid.
 *
 * @param sources by name, in the input's order; at least one
 * @param remarks the readers' own, and a warning for each array that cannot be read
 */
public record AllColumns(Map<String, FieldSource> sources, List<Remark> remarks) {
  /**
   * Opens the column that the options name, or else all on the largest grid. Smaller arrays are
   * usually axes or labels.
   */
  public static AllColumns open(Location input, ReadOptions options) throws IOException {
    List<String> names = options.column() == null ? Formats.columns(input, options) : List.of();
    if (names.size() < 2) {
      FieldSource only = Formats.open(input, options);
      return new AllColumns(Map.of(only.header().column(), only), only.remarks());
    }
    Map<String, FieldSource> sources = new LinkedHashMap<>();
    List<Remark> remarks = new ArrayList<>();
    for (String name : names) {
      try {
        FieldSource source = Formats.open(input, options.withColumn(name));
        // A cube's orbitals have numbers, and all one name.
        String own = source.header().column();
        sources.put(own.equals(name) ? name : own + "_" + name, source);
      } catch (InvalidInputException refusal) {
        remarks.add(Remark.warning("'" + name + "' is left out: " + refusal.getMessage()));
        if (remarks.size() == names.size()) {
          throw refusal;
        }
      }
    }
    FieldSource largest =
        Collections.max(
            sources.values(),
            Comparator.comparing(
                FieldSource::header,
                Comparator.comparingLong(Header::nodeCount)
                    .thenComparingInt(header -> header.shape().length)));
    sources.values().removeIf(source -> !onOneGrid(source.header(), largest.header()));
    remarks.addAll(largest.remarks());
    return new AllColumns(sources, remarks);
  }

  private static boolean onOneGrid(Header one, Header other) {
    return Arrays.equals(one.shape(), other.shape())
        && Arrays.equals(one.spacing(), other.spacing())
        && Arrays.equals(one.origin(), other.origin());
  }
}
