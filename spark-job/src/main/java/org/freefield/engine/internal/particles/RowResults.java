package org.freefield.engine.internal.particles;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.freefield.io.internal.particles.ParticleOutput;

/**
 * The results of one split's rows, which may come in any order and in several shares. If they are
 * too many for the heap they lie in a mapped file, which has no name and goes with this object.
 */
public final class RowResults implements ParticleOutput.Added {
  private static final int AHEAD = 256;
  private static final int PAGE_SHIFT = 13;
  private static final int MAPPED_SHIFT = 24;

  private final Tally tally;
  private final int rows;
  private final int columns;
  private final int shift;
  private final DoubleBuffer[] pages;
  private final BitSet given = new BitSet();

  /** Takes the heap that it may use. */
  public RowResults(Tally tally, int columns, long heapBytes) throws IOException {
    this.tally = tally;
    this.rows = tally.rows();
    boolean mapped = (long) Double.BYTES * rows * columns > heapBytes;
    this.columns = columns;
    this.shift = mapped ? MAPPED_SHIFT : PAGE_SHIFT;
    this.pages = new DoubleBuffer[(rows >> shift) + 1];
    if (mapped) {
      map();
    }
    for (int page = 0; !mapped && page < pages.length; page++) {
      pages[page] = DoubleBuffer.allocate(values(page));
    }
  }

  private int values(int page) {
    return Math.min(1 << shift, rows - (page << shift)) * columns;
  }

  private void map() throws IOException {
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile("freefield", ".rows"), READ, WRITE, DELETE_ON_CLOSE)) {
      // Written zeros meet a full disk as an exception, where a mapped hole would crash the task.
      byte[] zeros = new byte[1 << 18];
      while (file.position() < (long) Double.BYTES * rows * columns) {
        Channels.newOutputStream(file).write(zeros);
      }
      for (int page = 0; page < pages.length; page++) {
        long start = ((long) page << shift) * columns * Double.BYTES;
        ByteBuffer bytes =
            file.map(FileChannel.MapMode.READ_WRITE, start, (long) Double.BYTES * values(page));
        pages[page] = bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
      }
    }
  }

  /** Adds the first entries of each column to some rows. NaN stands for no share. */
  public void add(IntUnaryOperator rowOf, double[][] results, int count) {
    // The first column's tight loop has many cache misses in flight, and the others then have none.
    for (int first = 0; first < count; first += AHEAD) {
      for (int column = 0; column < columns; column++) {
        for (int n = first; n < Math.min(count, first + AHEAD); n++) {
          add(rowOf.applyAsInt(n), column, results[column][n]);
        }
      }
    }
  }

  private void add(int row, int column, double share) {
    if (!Double.isNaN(share)) {
      DoubleBuffer page = pages[row >> shift];
      int at = (row & ((1 << shift) - 1)) * columns + column;
      page.put(at, page.get(at) + share);
      if (column == columns - 1) {
        given.set(row);
      }
    }
  }

  /** Returns NaN for a row that got nothing. */
  public double get(int row, int column) {
    return given.get(row)
        ? pages[row >> shift].get((row & ((1 << shift) - 1)) * columns + column)
        : Double.NaN;
  }

  /** Returns the rows that the results are for. */
  public Tally tally() {
    return tally;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public void read(int column, int row, double[] into, int length) {
    for (int n = 0; n < length; n++) {
      into[n] = get(row + n, column);
    }
  }
}
