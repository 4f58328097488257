package org.freefield.spark.internal.shuffle;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.freefield.engine.internal.layout.Tiling;

/**
 * Packs doubles into four bytes each, a group at a time.
 *
 * <p>A group shares the exponent of its largest value. Each value is a signed integer of 31 bits,
 * and the lowest bits of the group's words spell the exponent. That keeps the range of doubles, and
 * errs by at most 2^-30 of the largest value, where floats would err by 2^-24. A group with a value
 * that is not finite comes back as NaN.
 */
public final class Packing {
  /** The bits of an exponent, and so the fewest values in a group. */
  private static final int EXPONENT_BITS = 11;

  private static final int FRACTION_BITS = 52;
  private static final int NOT_FINITE = (1 << EXPONENT_BITS) - 1;

  /** The bits of the largest integer below its leading one. */
  private static final int KEPT_BITS = 29;

  /** Half the last kept bit, with which a value that rounds up carries into its exponent. */
  private static final long CARRY = 1L << (FRACTION_BITS - KEPT_BITS - 1);

  /** Adding this to a small number rounds it, and leaves the integer in the lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private Packing() {}

  /**
   * Puts values, which are whole groups, into a buffer. {@link Tiling#EXACT} leaves them doubles.
   */
  static void pack(double[] values, int at, int length, int group, ByteBuffer bytes) {
    int start = bytes.position();
    if (group == Tiling.EXACT) {
      bytes.asDoubleBuffer().put(values, at, length);
    } else {
      for (int done = 0; done < length; done += group) {
        packGroup(
            values,
            at + done,
            group,
            bytes.array(),
            bytes.arrayOffset() + start + done * Integer.BYTES);
      }
    }
    bytes.position(start + length * Tiling.valueBytes(group));
  }

  /** Undoes {@link #pack}. */
  static void unpack(double[] values, int at, int length, int group, ByteBuffer bytes) {
    int start = bytes.position();
    if (group == Tiling.EXACT) {
      bytes.asDoubleBuffer().get(values, at, length);
    } else {
      for (int done = 0; done < length; done += group) {
        unpackGroup(
            values,
            at + done,
            group,
            bytes.array(),
            bytes.arrayOffset() + start + done * Integer.BYTES);
      }
    }
    bytes.position(start + length * Tiling.valueBytes(group));
  }

  /** Changes values as packing and unpacking them would. */
  public static void round(double[] values, int at, int length, int group) {
    for (int first = at; group != Tiling.EXACT && first < at + length; first += group) {
      double step = step(exponent(values, first, group));
      double scale = 1 / step;
      for (int n = first; n < first + group; n++) {
        values[n] = (values[n] * scale + ROUNDER - ROUNDER) * step;
      }
    }
  }

  private static void packGroup(double[] values, int at, int count, byte[] bytes, int byteAt) {
    int exponent = exponent(values, at, count);
    double scale = 1 / step(exponent);
    for (int n = 0; n < count; n++) {
      int whole = (int) Double.doubleToRawLongBits(values[at + n] * scale + ROUNDER);
      WORD.set(bytes, byteAt + n * Integer.BYTES, whole << 1 | (exponent >> n & 1));
    }
  }

  private static void unpackGroup(double[] values, int at, int count, byte[] bytes, int byteAt) {
    int exponent = 0;
    for (int n = 0; n < EXPONENT_BITS; n++) {
      exponent |= (bytes[byteAt + n * Integer.BYTES] & 1) << n;
    }
    double step = step(exponent);
    for (int n = 0; n < count; n++) {
      values[at + n] = ((int) WORD.get(bytes, byteAt + n * Integer.BYTES) >> 1) * step;
    }
  }

  private static int exponent(double[] values, int at, int count) {
    int largest = KEPT_BITS + 1;
    for (int n = at; n < at + count; n++) {
      long magnitude = Double.doubleToRawLongBits(values[n]) & Long.MAX_VALUE;
      largest = Math.max(largest, (int) ((magnitude + CARRY) >>> FRACTION_BITS));
    }
    return Math.min(largest, NOT_FINITE);
  }

  /** Returns what the integer 1 stands for. */
  private static double step(int exponent) {
    return exponent == NOT_FINITE
        ? Double.NaN
        : Double.longBitsToDouble((long) (exponent - KEPT_BITS) << FRACTION_BITS);
  }
}
