package org.freefield.engine.internal.layout;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.freefield.internal.Heap;
import org.freefield.internal.Range;

/** A box in an array of three indices, in C order. An array of two indices has a single line. */
public record Region(Range rows, Range lines, Range entries) implements Serializable {
  private static final Range SINGLE = new Range(0, 1);

  public static Region flat(Range rows, Range entries) {
    return new Region(rows, SINGLE, entries);
  }

  public static Region flat(Range rows, int entries) {
    return flat(rows, new Range(0, entries));
  }

  /** Returns the values that share one row index. */
  public int rowLength() {
    return Heap.arrayLength((long) lines.size() * entries.size(), "one plane of a task");
  }

  public long size() {
    return (long) rows.size() * lines.size() * entries.size();
  }

  public Region intersect(Region other) {
    return new Region(
        common(rows, other.rows), common(lines, other.lines), common(entries, other.entries));
  }

  /** Returns the rest of this box, given the part at its first lines and entries. */
  public List<Region> without(Region corner) {
    return List.of(
        new Region(rows, corner.lines, new Range(corner.entries.end(), entries.end())),
        new Region(rows, new Range(corner.lines.end(), lines.end()), entries));
  }

  /** Gives the box in pieces of at most {@code limit} values. */
  public void inPieces(int limit, Consumer<Region> sink) {
    int width = Math.min(entries.size(), limit);
    int height = Math.min(lines.size(), limit / width);
    int depth = limit / (width * height);
    for (int row = rows.first(); row < rows.end(); row += depth) {
      for (int line = lines.first(); line < lines.end(); line += height) {
        for (int entry = entries.first(); entry < entries.end(); entry += width) {
          sink.accept(
              new Region(
                  common(rows, new Range(row, row + depth)),
                  common(lines, new Range(line, line + height)),
                  common(entries, new Range(entry, entry + width))));
        }
      }
    }
  }

  private static Range common(Range a, Range b) {
    return new Range(Math.max(a.first(), b.first()), Math.min(a.end(), b.end()));
  }
}
