package org.freefield.io.internal.format.array;

import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteBuffer;
import java.util.Locale;

/** How one number is stored. */
public enum ElementType {
  FLOAT16(2, "f2|half"),
  FLOAT32(4, "f4|f|single"),
  FLOAT64(8, "f8|d|double|float"),
  INT8(1, "i1"),
  INT16(2, "i2"),
  INT32(4, "i4"),
  INT64(8, "i8"),
  UINT8(1, "u1"),
  UINT16(2, "u2"),
  UINT32(4, "u4"),
  UINT64(8, "u8"),
  BOOL(1, "b1|\\?");

  private final int bytes;

  /** A pattern for NumPy's spellings, besides the name in lower case. */
  private final String codes;

  ElementType(int bytes, String codes) {
    this.bytes = bytes;
    this.codes = codes;
  }

  boolean isSpelled(String word) {
    return word.equals(name().toLowerCase(Locale.ROOT)) || word.matches(codes);
  }

  public int bytes() {
    return bytes;
  }

  /** Converts the elements from the byte at {@code position} on. */
  void decode(ByteBuffer from, int position, double[] into, int offset, int length) {
    if (this == FLOAT64 && length >= 32) {
      from.position(position).asDoubleBuffer().get(into, offset, length);
      return;
    }
    if (this == FLOAT32) {
      for (int n = 0; n < length; n++) {
        into[offset + n] = from.getFloat(position + n * Float.BYTES);
      }
      return;
    }
    for (int n = 0; n < length; n++) {
      into[offset + n] = decode(from, position + n * bytes);
    }
  }

  private double decode(ByteBuffer from, int at) {
    return switch (this) {
      case FLOAT16 -> FloatingPoint.toFloat(from.getShort(at));
      case FLOAT32 -> from.getFloat(at);
      case FLOAT64 -> from.getDouble(at);
      case INT8 -> from.get(at);
      case INT16 -> from.getShort(at);
      case INT32 -> from.getInt(at);
      case INT64 -> (double) from.getLong(at);
      case UINT8 -> Byte.toUnsignedInt(from.get(at));
      case UINT16 -> Short.toUnsignedInt(from.getShort(at));
      case UINT32 -> (double) Integer.toUnsignedLong(from.getInt(at));
      case UINT64 -> unsigned(from.getLong(at));
      case BOOL -> from.get(at) == 0 ? 0 : 1;
    };
  }

  /** Both halves are exact, so their sum is rounded once. */
  static double unsigned(long bits) {
    return (double) (bits >>> 32) * 0x1p32 + (double) (bits & 0xffffffffL);
  }
}
