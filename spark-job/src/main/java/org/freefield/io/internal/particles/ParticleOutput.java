package org.freefield.io.internal.particles;

import com.google.gson.JsonObject;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.freefield.io.internal.field.FieldOutput.Part;

/**
 * A table under way that has the rows of a source, in their order, with more columns. Nothing looks
 * finished until {@link #commit}, and closing without it removes what was written.
 */
public interface ParticleOutput extends Closeable {
  /** Returns what tasks write through. */
  Parts parts();

  /**
   * Publishes one part for each split, in order.
   *
   * @param run the {@code settings} and {@code summary} of the run
   */
  void commit(List<Part> parts, JsonObject run) throws IOException;

  /** Writes splits. Attempts at one split may run side by side: each gets a file of its own. */
  interface Parts extends Serializable {
    /** Writes a split's rows in bounded memory, or else leaves nothing. */
    Part write(int split, Added added) throws IOException;
  }

  /** The new columns of one split. NaN stands for null. */
  interface Added {
    int rows();

    /** Copies a column's values, from a row on, to the start of an array. */
    void read(int column, int row, double[] into, int length);
  }
}
