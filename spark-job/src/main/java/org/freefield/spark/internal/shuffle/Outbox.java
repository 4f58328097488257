package org.freefield.spark.internal.shuffle;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
  private final Queue<Supplier<Tuple2<Integer, Block>>> waiting = new ArrayDeque<>();
  private final BlockBuffer memory = new BlockBuffer();

  /** Runs the next step, and returns false if there was none. */
  private final Predicate<Outbox> advance;

  private Outbox(Predicate<Outbox> advance) {
    this.advance = advance;
  }

  /** Works through some items, this many in each step. */
  public Outbox(Range items, int batchSize, BiConsumer<Outbox, Range> step) {
    this(steps(Split.inBatches(items, batchSize).iterator(), step));
  }

  /** Takes a step for each item, and a last one. */
  public static <T> Outbox over(
      Iterator<T> items, BiConsumer<Outbox, T> step, Consumer<Outbox> last) {
    return new Outbox(
        steps(items, step).or(steps(List.of(last).iterator(), (out, work) -> work.accept(out))));
  }

  private static <T> Predicate<Outbox> steps(Iterator<T> items, BiConsumer<Outbox, T> step) {
    return out -> {
      boolean more = items.hasNext();
      if (more) {
        step.accept(out, items.next());
      }
      return more;
    };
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

  public void send(Channel channel, int task, Block block) {
    waiting.add(() -> record(channel, task, block));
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
    boolean more = true;
    while (waiting.isEmpty() && more) {
      more = advance.test(this);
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
