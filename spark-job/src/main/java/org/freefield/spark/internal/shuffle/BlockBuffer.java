package org.freefield.spark.internal.shuffle;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Memory for one block after another, which so stays in the processor's cache. It is used again
 * only if the block before was read to its end, so anyone may hold on to one. For one thread.
 */
final class BlockBuffer {
  private ByteBuffer last = ByteBuffer.allocate(0);

  /** Returns this many bytes, of any content. */
  ByteBuffer next(int size) {
    if (last.hasRemaining() || last.capacity() < size) {
      last = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }
    return last.clear().limit(size);
  }
}
