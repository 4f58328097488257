package org.freefield.spark.internal.shuffle;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.freefield.engine.internal.layout.Stage;
import org.freefield.engine.internal.layout.Tiling;
import scala.Function1;
import scala.Tuple2;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * One Spark shuffle that carries several arrays, each in a {@link Channel} that is read by itself.
 * So a stage can feed several others and still run once.
 */
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
public final class Shuffle {
  private static final ClassTag<Integer> KEY = ClassTag$.MODULE$.apply(Integer.class);
  private static final ClassTag<Block> BLOCK = ClassTag$.MODULE$.apply(Block.class);

  private final RDD<Tuple2<Integer, Block>> shuffled;

  private interface Filter extends Function1<Object, Object>, Serializable {}

  private Shuffle(RDD<Tuple2<Integer, Block>> shuffled) {
    this.shuffled = shuffled;
  }

  /** Hands out the channels of a shuffle, and then makes it. */
  public static final class Builder {
    private int partitions;

    public Channel channel(Tiling tiling) {
      Channel channel = new Channel(partitions, tiling);
      partitions += tiling.count();
      return channel;
    }

    /** Ends a stage. Spark names a stage after its last RDD, which is made here. */
    public Shuffle carry(Stage stage, JavaPairRDD<Integer, Block> records) {
      RDD<Tuple2<Integer, Block>> sealed =
          ThreadProperty.CALL_SITE.during(
              records.context(),
              stage.title(),
              () -> records.mapPartitionsToPair(Sealer::new).rdd());
      // A key is its own hash, and so the number of its partition.
      return new Shuffle(
          new ShuffledRDD<Integer, Block, Block>(
                  sealed, new HashPartitioner(partitions), KEY, BLOCK, BLOCK)
              .setSerializer(new BlockSerializer()));
    }
  }

  /**
   * Returns one element for each task of a channel, made of the task's number and its blocks. The
   * reader must take all blocks before it returns, since only then are they known to be whole.
   */
  public <T> JavaRDD<T> read(Channel channel, Function2<Integer, Iterator<Block>, T> reader) {
    return stream(channel)
        .mapPartitionsWithIndex(
            (task, blocks) -> List.of(reader.call(task, blocks)).iterator(), false);
  }

  /** Returns each task's blocks. They are known to be whole only once there is no next one. */
  public JavaRDD<Block> stream(Channel channel) {
    Filter inChannel = partition -> channel.contains((Integer) partition);
    Repair repair = Repair.of(shuffled);
    return JavaPairRDD.fromRDD(PartitionPruningRDD.create(shuffled, inChannel), KEY, BLOCK)
        .values()
        .mapPartitionsWithIndex(
            (task, blocks) -> repair.guard(channel.firstPartition() + task, blocks), false);
  }

  /** Returns each task's region of a channel, with zeros wherever nothing was sent. */
  public JavaRDD<Sheet> sheets(Channel channel) {
    return read(
        channel,
        (task, blocks) -> {
          Sheet sheet = Sheet.zeros(channel.tiling().region(task), channel.tiling().spare());
          blocks.forEachRemaining(block -> channel.paste(block, sheet));
          return sheet;
        });
  }

  /** Returns the notes of a channel, merged into one. A task that ran twice counts once. */
  public <T extends Serializable> JavaRDD<T> merged(
      Channel channel, Class<T> type, Function2<T, T, T> merge) {
    return read(
        channel,
        (task, blocks) -> {
          T all = Notes.unpack(blocks.next().toArray(), type);
          while (blocks.hasNext()) {
            all = merge.call(all, Notes.unpack(blocks.next().toArray(), type));
          }
          return all;
        });
  }
}
