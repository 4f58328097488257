package org.freefield.io.internal.format.array;

import org.freefield.io.internal.particles.Cells;

/**
 * One column of an array whose rows are particles.
 *
 * @param elements the array in C order, read as {@link #carrier} says
 * @param width the numbers in each of its rows
 * @param index this column's place among them
 * @param stored the type that the file has
 */
public record ArrayColumn(Elements elements, int width, int index, ElementType stored)
    implements MappedElements.Meaning {
  public static ArrayColumn ofDoubles(Elements elements) {
    return new ArrayColumn(elements, 1, 0, ElementType.FLOAT64);
  }

  /** No double holds every 64-bit integer, so those are read as the doubles with the same bits. */
  public static Dtype carrier(Dtype stored) {
    return isWide(stored.type()) ? new Dtype(ElementType.FLOAT64, stored.bigEndian()) : stored;
  }

  private static boolean isWide(ElementType type) {
    return type == ElementType.INT64 || type == ElementType.UINT64;
  }

  /** Returns the name of one of a vector's components, as in {@code v_x} or {@code metals_7}. */
  public static String componentName(String vector, int index, int width) {
    if (width == 1) {
      return vector;
    }
    return vector
        + "_"
        + (width == 3 ? "xyz".substring(index, index + 1) : Integer.toString(index));
  }

  Cells.Type type() {
    return switch (stored) {
      case FLOAT64 -> Cells.Type.DOUBLE;
      case FLOAT16, FLOAT32 -> Cells.Type.FLOAT;
      case UINT64 -> Cells.Type.UNSIGNED_LONG;
      default -> Cells.Type.LONG;
    };
  }

  /** Returns the values of an array that is one column, as the nearest doubles. */
  public Elements numbers() {
    return new MappedElements(elements, this);
  }

  @Override
  public double of(double carried) {
    if (!isWide(stored)) {
      return carried;
    }
    long bits = Double.doubleToRawLongBits(carried);
    return stored == ElementType.INT64 ? (double) bits : ElementType.unsigned(bits);
  }

  /** Takes this column out of whole rows. */
  void pick(double[] rows, int count, Cells into) {
    for (int row = 0; row < count; row++) {
      double carried = rows[row * width + index];
      if (into.type().isWhole()) {
        into.wholes()[row] = isWide(stored) ? Double.doubleToRawLongBits(carried) : (long) carried;
      } else {
        into.reals()[row] = of(carried);
      }
    }
  }
}
