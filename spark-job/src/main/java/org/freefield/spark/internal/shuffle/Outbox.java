package org.freefield.spark.internal.shuffle;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.freefield.engine.internal.layout.Region;
import org.freefield.engine.internal.layout.Split;
import org.freefield.internal.Range;
import scala.Tuple2;

/**
 * What a task sends, as the records that Spark pulls. The task works in steps, and a step runs only
 * when all that the one before it sent is gone, so steps may share their buffers.
 */
public final class Outbox implements Iterator<Tuple2<Integer, Block>> {
  /** Works on a batch of a task's items. */
  @FunctionalInterface
  public interface Step {
    void run(Outbox out, Range batch);
  }

  private final Queue<Supplier<Tuple2<Integer, Block>>> waiting = new ArrayDeque<>();
  private final BlockBuffer memory = new BlockBuffer();
  private final Iterator<Range> batches;
  private final Step step;

  /** Works through some items, this many in each step. */
  public Outbox(Range items, int batchSize, Step step) {
    this.batches = Split.inBatches(items, batchSize).iterator();
    this.step = step;
  }

  public static Outbox atOnce(Consumer<Outbox> work) {
    return new Outbox(new Range(0, 1), 1, (out, batch) -> work.accept(out));
  }

  /** Sends each task of a channel what it needs of a sheet, which must not change in this step. */
  public void send(Channel channel, Sheet sheet) {
    send(channel, sheet, sheet.region());
  }

  /** Sends only a part of a sheet, which may be empty. */
  public void send(Channel channel, Sheet sheet, Region region) {
    if (region.size() == 0) {
      return;
    }
    channel
        .tiling()
        .share(
            region,
            (part, task) ->
                part.inPieces(
                    channel.blockValues(),
                    piece ->
                        waiting.add(
                            () -> record(channel, task, channel.cut(sheet, piece, memory)))));
  }

  /** Sends a small object to the single task of a channel. */
  public void sendNote(Channel channel, Serializable note) {
    waiting.add(() -> record(channel, 0, Block.of(Notes.pack(note))));
  }

  /** Returns the record that takes a block to one task of a channel. */
  public static Tuple2<Integer, Block> record(Channel channel, int task, Block block) {
    return new Tuple2<>(channel.firstPartition() + task, block);
  }

  @Override
  public boolean hasNext() {
    while (waiting.isEmpty() && batches.hasNext()) {
      step.run(this, batches.next());
    }
    return !waiting.isEmpty();
  }

  @Override
  public Tuple2<Integer, Block> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return waiting.remove().get();
  }
}
