package org.freefield.spark.internal.shuffle;

import java.io.Serializable;
import java.nio.ByteBuffer;
import org.freefield.engine.internal.layout.Region;
import org.freefield.engine.internal.layout.Tiling;

/** The consecutive partitions of a {@link Shuffle} that carry one array to its tasks. */
public record Channel(int firstPartition, Tiling tiling) implements Serializable {
  boolean contains(int partition) {
    return partition >= firstPartition && partition < firstPartition + tiling.count();
  }

  /**
   * Returns this channel for values that must not be rounded. Their blocks show it by their size.
   */
  public Channel exact() {
    return new Channel(firstPartition, tiling.exact());
  }

  /** Returns the most values in a block: whole groups, and at least one. */
  int blockValues() {
    int group = tiling.group();
    return Math.max(1, Block.MOST_BYTES / Tiling.valueBytes(group) / group) * group;
  }

  /** Returns the block that carries a piece of a sheet. */
  Block cut(Sheet sheet, Region piece, BlockBuffer memory) {
    int group = tiling.group();
    ByteBuffer bytes = memory.next((int) piece.size() * Tiling.valueBytes(group));
    sheet.forEachStretch(piece, (array, at, size) -> Packing.pack(array, at, size, group, bytes));
    return new Block(piece, bytes.flip());
  }

  void paste(Block block, Sheet sheet) {
    int group = block.holdsDoubles() ? Tiling.EXACT : tiling.group();
    sheet.forEachStretch(
        block.region(), (array, at, size) -> Packing.unpack(array, at, size, group, block.bytes()));
  }
}
