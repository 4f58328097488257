package org.freefield.spark.internal.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.TaskCompletionListener;
import org.freefield.engine.internal.layout.Slabs;
import org.freefield.engine.internal.layout.Stage;
import org.freefield.internal.Range;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.RunSink;
import org.freefield.spark.internal.run.Jobs;
import org.freefield.spark.internal.shuffle.Block;
import org.freefield.spark.internal.shuffle.Channel;
import org.freefield.spark.internal.shuffle.Sheet;
import org.freefield.spark.internal.shuffle.Shuffle;
import scala.Tuple2;

/** A source that Spark tasks can get as slabs. */
@FunctionalInterface
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
public interface SlabInput {
  /** Returns one sheet of planes for each slab. */
  JavaRDD<Sheet> read(Jobs jobs, Slabs slabs);

  /** Turns one row of a table into runs. */
  @FunctionalInterface
  interface RowReader<T> extends Serializable {
    void read(T row, RunSink sink) throws IOException;
  }

  /** Each task reads its own planes where that is cheap. Any other source is shuffled to them. */
  static SlabInput of(FieldSource source) {
    if (source.access() == FieldSource.Access.RANDOM) {
      return (jobs, slabs) ->
          jobs.numbers(slabs.planes().count()).map(slab -> readSlab(source, slabs, slab));
    }
    return (jobs, slabs) ->
        sort(
            slabs,
            source.sparse(),
            channel ->
                jobs.numbers(source.splits())
                    .flatMapToPair(split -> packSplit(source, split, slabs, channel)));
  }

  /** Takes rows in any order. Nodes that have no row are zero. */
  static <T> SlabInput of(JavaRDD<T> rows, RowReader<T> reader) {
    return (jobs, slabs) ->
        sort(
            slabs,
            /* sparse= */ true,
            channel -> rows.mapPartitionsToPair(some -> packRows(some, reader, slabs, channel)));
  }

  private static Sheet readSlab(FieldSource source, Slabs slabs, int slab) throws IOException {
    SlabBuilder builder = new SlabBuilder(slabs, slab);
    Range indices = slabs.indices(slabs.planes().range(slab));
    source.read(indices.first(), indices.end(), builder);
    return builder.finish(source.sparse());
  }

  /** Shuffles packed runs to their slabs. */
  private static JavaRDD<Sheet> sort(
      Slabs slabs, boolean sparse, Function<Channel, JavaPairRDD<Integer, Block>> pack) {
    Shuffle.Builder shuffle = new Shuffle.Builder();
    Channel channel = shuffle.channel(slabs.tiling());
    Shuffle runs = shuffle.carry(Stage.SORT, pack.apply(channel));
    return runs.read(
        channel,
        (slab, blocks) -> {
          SlabBuilder builder = new SlabBuilder(slabs, slab);
          RunPacker.unpack(blocks, builder);
          return builder.finish(sparse);
        });
  }

  private static Iterator<Tuple2<Integer, Block>> packSplit(
      FieldSource source, int split, Slabs slabs, Channel channel) {
    Pump<Tuple2<Integer, Block>> pump = new Pump<>();
    TaskCompletionListener abandon = context -> pump.abandon();
    TaskContext.get().addTaskCompletionListener(abandon);
    return pump.start(
        sink -> {
          RunPacker packer = new RunPacker(slabs, channel, sink);
          source.readSplit(split, packer);
          packer.flush();
        });
  }

  /** Spark's own iterators must be read on the task's thread, so these need no pump. */
  private static <T> Iterator<Tuple2<Integer, Block>> packRows(
      Iterator<T> rows, RowReader<T> reader, Slabs slabs, Channel channel) {
    Queue<Tuple2<Integer, Block>> packed = new ArrayDeque<>();
    RunPacker packer = new RunPacker(slabs, channel, packed::add);
    Supplier<Optional<Tuple2<Integer, Block>>> next =
        () -> {
          while (packed.isEmpty() && rows.hasNext()) {
            Failable.run(() -> reader.read(rows.next(), packer));
          }
          if (packed.isEmpty()) {
            packer.flush();
          }
          return Optional.ofNullable(packed.poll());
        };
    return Stream.generate(next).takeWhile(Optional::isPresent).map(Optional::get).iterator();
  }
}
