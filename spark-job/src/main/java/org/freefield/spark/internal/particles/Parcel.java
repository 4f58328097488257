package org.freefield.spark.internal.particles;

import java.nio.ByteBuffer;
import org.freefield.internal.particles.Particles;
import org.freefield.spark.internal.shuffle.Block;

/**
 * Some rows of one split on their way: to a slab with their position and weight, or back with φ and
 * its gradient. Either is one column more than the grid has axes.
 */
final class Parcel {
  final int[] rows;
  final double[][] columns;
  int split;
  int count;

  Parcel(int columns, int capacity) {
    this.rows = new int[capacity];
    this.columns = new double[columns][capacity];
  }

  /** Returns the rows that fill a block. */
  static int mostRows(int columns) {
    return (Block.MOST_BYTES - 2 * Integer.BYTES) / rowBytes(columns);
  }

  /** Returns a parcel that any block fits. */
  static Parcel forBlocks(int columns) {
    return new Parcel(columns, mostRows(columns));
  }

  static int rowBytes(int columns) {
    return Integer.BYTES + columns * Double.BYTES;
  }

  /** Adds a particle, and returns whether that fills the parcel. */
  boolean add(int row, Particles particles, int particle) {
    double[][] position = particles.position();
    for (int axis = 0; axis < position.length; axis++) {
      columns[axis][count] = position[axis][particle];
    }
    columns[position.length][count] = particles.weight()[particle];
    rows[count++] = row;
    return count == rows.length;
  }

  Particles particles() {
    return Particles.ofColumns(columns, count);
  }

  /** Returns the block that carries this parcel, and empties it. */
  Block pack() {
    Block block = pack(split, rows, count, columns, 0);
    count = 0;
    return block;
  }

  /**
   * Returns the block that carries some rows, with the entries of these columns from an offset on.
   */
  static Block pack(int split, int[] rows, int count, double[][] columns, int offset) {
    Block block = Block.of(new byte[2 * Integer.BYTES + count * rowBytes(columns.length)]);
    ByteBuffer bytes = block.bytes().putInt(split).putInt(count);
    for (double[] column : columns) {
      bytes.asDoubleBuffer().put(column, offset, count);
      bytes.position(bytes.position() + count * Double.BYTES);
    }
    bytes.asIntBuffer().put(rows, 0, count);
    bytes.rewind();
    return block;
  }

  Parcel unpack(Block block) {
    ByteBuffer bytes = block.bytes();
    split = bytes.getInt();
    count = bytes.getInt();
    for (double[] column : columns) {
      bytes.asDoubleBuffer().get(column, 0, count);
      bytes.position(bytes.position() + count * Double.BYTES);
    }
    bytes.asIntBuffer().get(rows, 0, count);
    bytes.position(bytes.limit());
    return this;
  }
}
