package org.freefield.internal;

import java.util.Arrays;

/**
 * A stack of rows, each a stretch of some array: the form in which stages pass data.
 *
 * <p>One engine lays rows over a shared volume, the other over the blocks of a shuffle. A row that
 * was never set stands for zeros.
 */
public final class Rows {
  /** Skips to the next cache line after the 16-byte header of an aligned array. */
  public static final int ORIGIN = 6;

  private static final double[] ZEROS = new double[0];

  /**
   * The values in one array of rows. G1 rounds a large array up to whole regions of about a 2048th
   * of the heap, which can double an array that holds one plane but costs these little.
   */
  private static final int CHUNK =
      (int)
          Math.min(
              1 << 28, Math.max(1 << 21, Runtime.getRuntime().maxMemory() / Double.BYTES / 64));

  private static final int LONG_ROW = 1024;

  private final double[][] arrays;
  private final int[] starts;
  private final int shift;

  private Rows(double[][] arrays, int[] starts, int shift) {
    this.arrays = arrays;
    this.starts = starts;
    this.shift = shift;
  }

  /** Returns rows that all stand for zeros until they are {@link #set}. */
  public static Rows unset(int count) {
    double[][] arrays = new double[count][];
    Arrays.fill(arrays, ZEROS);
    return new Rows(arrays, new int[count], 0);
  }

  /** Returns new rows of this length. */
  public static Rows allocate(int count, int length) {
    return new Arena().rows(count, length);
  }

  /** Returns rows that lie one after another in {@code array}. */
  public static Rows over(double[] array, int count, int length) {
    Rows rows = unset(count);
    for (int row = 0; row < count; row++) {
      rows.set(row, array, row * length);
    }
    return rows;
  }

  public void set(int row, double[] array, int start) {
    arrays[row] = array;
    starts[row] = start - shift;
  }

  public int count() {
    return arrays.length;
  }

  public boolean isSet(int row) {
    return arrays[row] != ZEROS;
  }

  public double[] array(int row) {
    return arrays[row];
  }

  public int start(int row) {
    return starts[row] + shift;
  }

  /** Returns a view in which every row starts {@code offset} values later. */
  public Rows from(int offset) {
    return new Rows(arrays, starts, shift + offset);
  }

  /** Returns a view of {@code count} rows, of which these are those from {@code first} on. */
  public Rows placed(int first, int count) {
    Rows all = unset(count);
    for (int row = 0; row < count(); row++) {
      all.set(first + row, arrays[row], start(row));
    }
    return all;
  }

  /** Returns a view in which only the rows from {@code first} up to {@code end} are set. */
  public Rows only(int first, int end) {
    Rows kept = unset(count());
    for (int row = first; row < end; row++) {
      kept.set(row, arrays[row], start(row));
    }
    return kept;
  }

  /**
   * Brings a stretch of some rows into the cache. This tight loop keeps many more misses in flight
   * than a copy does.
   */
  public void prefetch(int first, int end, int at, int length) {
    for (int row = first; row < end; row++) {
      prefetch(arrays[row], start(row) + at, length);
    }
  }

  /** The same for a stretch of one array. */
  public static void prefetch(double[] values, int at, int length) {
    long seen = 0;
    int stop = Math.min(at + length, values.length);
    for (int n = at; n < stop; n += 8) {
      seen ^= Double.doubleToRawLongBits(values[n]);
    }
    // Java has no prefetch instruction, and loads whose values decide nothing would be dropped.
    if (seen == 1) {
      Thread.onSpinWait();
    }
  }

  /** Copies the first {@code length} values of a row out. */
  public void read(int row, double[] into, int at, int length) {
    if (isSet(row)) {
      System.arraycopy(arrays[row], start(row), into, at, length);
    } else {
      Arrays.fill(into, at, at + length, 0);
    }
  }

  /** Copies {@code length} values to the start of a row. */
  public void write(int row, double[] from, int at, int length) {
    System.arraycopy(from, at, arrays[row], start(row), length);
  }

  /** Copies the first {@code length} values of each of another's rows. */
  public void copyFrom(Rows other, int length) {
    for (int row = 0; row < count(); row++) {
      other.read(row, arrays[row], start(row), length);
    }
  }

  /** Memory for rows of any shape. Each call takes back what the call before gave out. */
  public static final class Arena {
    private double[][] chunks = new double[0][];

    public Rows rows(int count, int length) {
      int stride = (int) stride(length);
      int perChunk = Math.max(1, CHUNK / Math.max(1, stride));
      chunks = Arrays.copyOf(chunks, Math.max(chunks.length, (count + perChunk - 1) / perChunk));
      Rows rows = unset(count);
      for (int first = 0; first < count; first += perChunk) {
        int chunk = first / perChunk;
        int held = Math.min(perChunk, count - first);
        int needed = ORIGIN + (held - 1) * stride + length;
        if (chunks[chunk] == null || chunks[chunk].length < needed) {
          // The old array must not outlive the request for its successor.
          chunks[chunk] = ZEROS;
          chunks[chunk] = new double[needed];
        }
        for (int row = 0; row < held; row++) {
          rows.set(first + row, chunks[chunk], ORIGIN + row * stride);
        }
      }
      return rows;
    }

    /** Long rows start an odd number of cache lines apart, so that they share no cache set. */
    private static long stride(long length) {
      return length < LONG_ROW || length > CHUNK ? length : ((length + 7) / 8 | 1) * 8;
    }

    /** Returns the heap that rows of this shape take, with a share for the rounding to regions. */
    public static long bytes(long count, long length) {
      return Double.BYTES * count * (length + length / 32 + 2);
    }
  }
}
