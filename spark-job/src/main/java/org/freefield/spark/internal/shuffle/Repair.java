package org.freefield.spark.internal.shuffle;

import java.io.Serializable;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.shuffle.FetchFailedException;
import org.apache.spark.shuffle.ShuffleHandle;
import org.apache.spark.storage.BlockManagerId;
import org.apache.spark.storage.ShuffleBlockId;
import org.freefield.spark.internal.shuffle.BlockSerializer.DamageException;
import scala.collection.Seq;

/**
 * Has Spark compute a damaged shuffle output again. Any other exception would only make the reading
 * task try the same bytes once more.
 */
record Repair(ShuffleHandle shuffle) implements Serializable {
  /** By reflection, since the type of this list differs between Scala 2.12 and 2.13. */
  static Repair of(RDD<?> shuffled) {
    try {
      Seq<?> parents = (Seq<?>) RDD.class.getMethod("dependencies").invoke(shuffled);
      return new Repair(((ShuffleDependency<?, ?, ?>) parents.head()).shuffleHandle());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Spark does not show an RDD's dependencies", e);
    }
  }

  /** Passes a partition's blocks on, and asks for a repair if they are damaged. */
  Iterator<Block> guard(int partition, Iterator<Block> blocks) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        try {
          return blocks.hasNext();
        } catch (DamageException damage) {
          return ExceptionUtils.<Boolean>rethrow(request(partition, damage));
        }
      }

      @Override
      public Block next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return blocks.next();
      }
    };
  }

  /**
   * Returns the failure that names the damaged output. Spark does not say where a block came from,
   * so each output is read again by itself. If all are whole now, the damage happened on the way,
   * and only the reading stage is repeated.
   */
  private FetchFailedException request(int partition, DamageException damage) {
    String message = "a shuffle output is damaged: " + damage.getMessage();
    int id = shuffle.shuffleId();
    var holders =
        SparkEnv.get()
            .mapOutputTracker()
            .getMapSizesByExecutorId(id, 0, Integer.MAX_VALUE, partition, partition + 1);
    while (holders.hasNext()) {
      var holder = holders.next();
      BlockManagerId executor = holder._1();
      for (var outputs = holder._2().iterator(); outputs.hasNext(); ) {
        var output = outputs.next();
        int task = (Integer) output._3();
        if (isDamaged(task, partition)) {
          long attempt = ((ShuffleBlockId) output._1()).mapId();
          return new FetchFailedException(executor, id, attempt, task, partition, message, damage);
        }
      }
    }
    return new FetchFailedException(null, id, -1, -1, partition, message, damage);
  }

  private boolean isDamaged(int task, int partition) {
    TaskContext context = TaskContext.get();
    var metrics = context.taskMetrics().createTempShuffleReadMetrics();
    var blocks =
        SparkEnv.get()
            .shuffleManager()
            .getReader(shuffle, task, task + 1, partition, partition + 1, context, metrics)
            .read();
    try {
      while (blocks.hasNext()) {
        blocks.next();
      }
      return false;
    } catch (DamageException e) {
      return true;
    }
  }
}
