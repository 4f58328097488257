package org.freefield.io.internal.field;

import com.google.gson.JsonObject;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An output under way, held by the driver. Tasks write slabs of consecutive planes; nothing looks
 * finished until {@link #commit}, and closing without it removes what was written.
 */
public interface FieldOutput extends Closeable {
  /** Returns what tasks write through. */
  Parts parts();

  /**
   * Publishes the parts, which cover every plane once and come in order. Parts written by other
   * attempts are removed.
   *
   * @param run the {@code settings} and {@code summary} of the run, for formats that store them
   */
  void commit(List<Part> parts, JsonObject run) throws IOException;

  /** Opens slabs. Attempts at one slab may run side by side: each gets files of its own. */
  interface Parts extends Serializable {
    /** Starts the slab of the planes from {@code first} up to {@code end}. */
    PartWriter open(int first, int end) throws IOException;

    /** Returns the size of slab that suits the format, for writers that are free to choose. */
    default long nodesPerPart() {
      return 1L << 25;
    }
  }

  /** Streams one slab in bounded memory. Closing it unfinished removes its files. */
  interface PartWriter extends Closeable {
    /** Appends the next nodes in C order, with one array per column. Runs may have any length. */
    void append(double[][] columns, int offset, int length) throws IOException;

    Part finish() throws IOException;
  }

  /**
   * A finished slab.
   *
   * @param first its first plane
   * @param end the plane after its last
   * @param name its file, or the stem of its files
   * @param rows its rows, where the format has rows
   * @param bytes its size
   * @param checksum its checksum, where the format keeps one
   * @param peaks its largest values, on their way to a {@link FloatGuard}
   */
  record Part(
      int first, int end, String name, long rows, long bytes, long checksum, @Nullable Peaks peaks)
      implements Serializable {
    public Part(int first, int end, String name, long rows, long bytes, long checksum) {
      this(first, end, name, rows, bytes, checksum, null);
    }

    /** Returns whether parts hold each of so many planes once, in order. */
    public static boolean cover(List<Part> parts, int planes) {
      int next = 0;
      for (Part part : parts) {
        if (part.first != next || part.end <= next) {
          return false;
        }
        next = part.end;
      }
      return next == planes;
    }

    Part with(@Nullable Peaks measured) {
      return new Part(first, end, name, rows, bytes, checksum, measured);
    }
  }
}
