package org.freefield.io.internal.particles;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.freefield.internal.particles.Particles;
import org.freefield.io.internal.field.Remark;
import org.jspecify.annotations.Nullable;

/**
 * An opened table of particles, in splits that any thread or task can read, any number of times.
 * Faults of the file raise {@link org.freefield.InvalidInputException}.
 */
public interface ParticleSource extends Serializable {
  /** Goes through one split in the order of its rows, in bounded memory. */
  interface Reader extends Closeable {
    /** The most particles that one call gives. */
    int BATCH = 1 << 14;

    /**
     * Returns the next particles, at least one, or null at the end. The next call may overwrite
     * them. A null is given as NaN, and NaN and infinity are passed on.
     */
    @Nullable Particles next() throws IOException;
  }

  /** Returns the names of the position's two or three columns. */
  List<String> position();

  /** Returns the weight's column, or its one value as text. */
  String weight();

  /** Returns the number of splits, each of fewer than 2^31 rows and perhaps of none. */
  int splits();

  Reader open(int split) throws IOException;

  /** Returns the words by which a user finds a row, such as {@code row 17 of stars.npy}. */
  String nameOf(int split, long row);

  /** Returns the unit of the positions, if the file states one. */
  default @Nullable String lengthUnit() {
    return null;
  }

  /** Returns the notes and warnings that a summary gives about this input. */
  default List<Remark> remarks() {
    return List.of();
  }

  /** Returns a cheap text that changes when the input, or the way it is read, does. */
  String fingerprint();
}
