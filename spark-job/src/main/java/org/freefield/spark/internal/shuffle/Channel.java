package org.freefield.spark.internal.shuffle;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import org.freefield.Precision;
import org.freefield.engine.internal.layout.Region;
import org.freefield.engine.internal.layout.Tiling;

/** The consecutive partitions of a {@link Shuffle} that carry one array to its tasks. */
public record Channel(int firstPartition, Tiling tiling, Precision precision)
    implements Serializable {
  boolean contains(int partition) {
    return partition >= firstPartition && partition < firstPartition + tiling.count();
  }

  /**
   * Returns this channel for values that must not be rounded. Their blocks show it by their size.
   */
  public Channel exact() {
    return new Channel(firstPartition, tiling, Precision.DOUBLE);
  }

  /** Returns the most values in a block: whole groups, and at least one. */
  int blockValues() {
    return Math.max(1, Block.MOST_BYTES / tiling.valueBytes(precision) / tiling.group())
        * tiling.group();
  }

  /** Returns the block that carries a piece of a sheet. */
  Block cut(Sheet sheet, Region piece, BlockBuffer memory) {
    Block block = new Block(piece, memory.next((int) piece.size() * tiling.valueBytes(precision)));
    if (block.holdsDoubles()) {
      DoubleBuffer values = block.bytes().asDoubleBuffer();
      sheet.forEachStretch(piece, (array, at, length, done) -> values.put(done, array, at, length));
    } else {
      sheet.forEachStretch(
          piece,
          (array, at, length, done) ->
              Packing.pack(array, at, length, tiling.group(), block.bytes().array(), done));
    }
    return block;
  }

  void paste(Block block, Sheet sheet) {
    if (block.holdsDoubles()) {
      DoubleBuffer values = block.bytes().asDoubleBuffer();
      sheet.forEachStretch(
          block.region(), (array, at, length, done) -> values.get(done, array, at, length));
    } else {
      sheet.forEachStretch(
          block.region(),
          (array, at, length, done) ->
              Packing.unpack(array, at, length, tiling.group(), block.bytes().array(), done));
    }
    block.release();
  }
}
