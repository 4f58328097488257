package org.freefield.io.internal.particles;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Room for one column's values in a batch of rows. Only the array that suits the type has any.
 *
 * @param nulls the rows without a value, which are NaN among the reals
 */
public record Cells(
    String name, Type type, double[] reals, long[] wholes, String[] texts, BitSet nulls) {
  /** How values are stored. */
  public enum Type {
    DOUBLE,
    FLOAT,
    LONG,
    UNSIGNED_LONG,
    TEXT;

    public boolean isReal() {
      return this == DOUBLE || this == FLOAT;
    }

    public boolean isWhole() {
      return this == LONG || this == UNSIGNED_LONG;
    }

    public ParticleColumns.Kind kind() {
      if (this == TEXT) {
        return ParticleColumns.Kind.OTHER;
      }
      return isReal() ? ParticleColumns.Kind.REAL : ParticleColumns.Kind.WHOLE;
    }
  }

  public static Cells allocate(String name, Type type, int rows) {
    return new Cells(
        name,
        type,
        new double[type.isReal() ? rows : 0],
        new long[type.isWhole() ? rows : 0],
        new String[type == Type.TEXT ? rows : 0],
        new BitSet());
  }

  /** Marks the rows from {@code first} up to {@code end} as null. */
  public void setNull(int first, int end) {
    nulls.set(first, end);
    if (type.isReal()) {
      Arrays.fill(reals, first, end, Double.NaN);
    }
  }
}
