package org.freefield.spark.internal.shuffle;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.freefield.engine.internal.layout.Region;
import org.freefield.internal.Range;

/**
 * One record of a shuffle.
 *
 * @param region where its values belong; empty if the bytes say so themselves
 * @param bytes the values in C order, already as they go to disk; once they are read to their end,
 *     the next block may take their memory
 */
public record Block(Region region, ByteBuffer bytes) {
  /** A block fits the processor's cache, and is too small for G1 to treat as a huge array. */
  public static final int MOST_BYTES = 1 << 18;

  private static final Region NOWHERE = Region.flat(new Range(0, 0), 0);

  public static Block of(byte[] bytes) {
    return new Block(NOWHERE, ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
  }

  /** Returns the block without values that says how many others a task sent to a partition. */
  static Block seal(int blocks) {
    return new Block(Region.flat(new Range(0, blocks), 0), ByteBuffer.allocate(0));
  }

  boolean holdsDoubles() {
    return bytes.limit() == region.size() * Double.BYTES;
  }

  boolean isSeal() {
    return bytes.limit() == 0;
  }

  byte[] toArray() {
    byte[] copy = new byte[bytes.remaining()];
    bytes.get(copy);
    return copy;
  }

  int sealedBlocks() {
    return region.rows().size();
  }
}
