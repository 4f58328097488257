package org.freefield.spark.internal.input;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Consumer;
import org.freefield.engine.internal.layout.Slabs;
import org.freefield.io.internal.field.RunSink;
import org.freefield.spark.internal.shuffle.Block;
import org.freefield.spark.internal.shuffle.Channel;
import org.freefield.spark.internal.shuffle.Outbox;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Packs runs into blocks for their slabs. A run is stored as its first node, its length and its
 * values, and one that continues the run before it is joined to that.
 */
final class RunPacker implements RunSink {
  private static final int RUN_HEADER = Long.BYTES + Integer.BYTES;
  private static final int ALL_BUFFERS_BYTES = 8 << 20;
  private static final int LEAST_BUFFER_BYTES = 1 << 10;

  private final Slabs slabs;
  private final Channel channel;
  private final Consumer<Tuple2<Integer, Block>> out;
  private final int bufferBytes;
  private final @Nullable Pending[] pending;

  RunPacker(Slabs slabs, Channel channel, Consumer<Tuple2<Integer, Block>> out) {
    int count = slabs.planes().count();
    this.slabs = slabs;
    this.channel = channel;
    this.out = out;
    this.bufferBytes =
        Math.max(LEAST_BUFFER_BYTES, Math.min(Block.MOST_BYTES, ALL_BUFFERS_BYTES / count));
    this.pending = new Pending[count];
  }

  /** Gives the runs in some blocks to a slab. */
  static void unpack(Iterator<Block> blocks, SlabBuilder slab) {
    double[] run = new double[Block.MOST_BYTES / Double.BYTES];
    while (blocks.hasNext()) {
      ByteBuffer bytes = blocks.next().bytes();
      while (bytes.hasRemaining()) {
        long node = bytes.getLong();
        int length = bytes.getInt();
        for (int n = 0; n < length; n++) {
          run[n] = bytes.getDouble();
        }
        slab.accept(node, run, 0, length);
      }
    }
  }

  @Override
  public void accept(long firstNode, double[] values, int offset, int length) {
    int done = 0;
    while (done < length) {
      long node = firstNode + done;
      int slab = slabs.planes().partOf((int) (node / slabs.planeLength()));
      long inSlab = slabs.firstNode(slabs.planes().range(slab).end()) - node;
      Pending buffer = pending[slab];
      if (buffer == null) {
        buffer = new Pending(slab);
        pending[slab] = buffer;
      }
      done += buffer.add(node, values, offset + done, (int) Math.min(length - done, inSlab));
    }
  }

  /** Sends what is still buffered. */
  void flush() {
    for (Pending buffer : pending) {
      if (buffer != null) {
        buffer.flush();
      }
    }
  }

  private final class Pending {
    private final int slab;
    private final byte[] array = new byte[bufferBytes];
    private final ByteBuffer bytes = Block.of(array).bytes();
    private long nextNode = -1;
    private int lengthAt;

    Pending(int slab) {
      this.slab = slab;
    }

    /** Returns how many of the values it took. */
    int add(long node, double[] values, int offset, int length) {
      if (bytes.remaining() < RUN_HEADER + Double.BYTES) {
        flush();
      }
      if (node != nextNode) {
        lengthAt = bytes.putLong(node).position();
        bytes.putInt(0);
      }
      int count = Math.min(length, bytes.remaining() / Double.BYTES);
      for (int n = 0; n < count; n++) {
        bytes.putDouble(values[offset + n]);
      }
      bytes.putInt(lengthAt, bytes.getInt(lengthAt) + count);
      nextNode = node + count;
      return count;
    }

    void flush() {
      if (bytes.position() > 0) {
        Block block = Block.of(Arrays.copyOf(array, bytes.position()));
        out.accept(Outbox.record(channel, slab, block));
      }
      bytes.clear();
      nextNode = -1;
    }
  }
}
