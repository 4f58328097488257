package org.freefield.engine.internal.particles;

import java.io.Serializable;
import org.freefield.InvalidInputException;
import org.freefield.internal.particles.Particles;

/**
 * The rows of one pass over a split. Results find their rows by number, so every pass must see the
 * same particles in the same order.
 */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;

  private int rows;
  private long checksum;

  /** Counts more rows, and returns the number of their first. */
  public int add(Particles particles) {
    int first = rows;
    if (first + particles.count() < 0) {
      throw new InvalidInputException(
          "a partition of the particles has over 2^31 rows; use more partitions");
    }
    for (int particle = 0; particle < particles.count(); particle++) {
      checksum += particles.hash(particle) * (2L * rows++ + 1);
    }
    return first;
  }

  public int rows() {
    return rows;
  }

  public void requireSameAs(Tally first) {
    if (rows != first.rows || checksum != first.checksum) {
      throw new InvalidInputException(
          "the particles changed between two passes over them; wait until the input is complete,"
              + " or checkpoint a DataFrame that is random");
    }
  }
}
