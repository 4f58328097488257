package org.freefield.spark.internal.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.rdd.RDD;
import org.freefield.InvalidInputException;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.layout.Stage;
import org.freefield.spark.internal.shuffle.Channel;
import org.freefield.spark.internal.shuffle.Notes;
import org.freefield.spark.internal.shuffle.Shuffle;
import org.freefield.spark.internal.shuffle.ThreadProperty;

/**
 * The Spark jobs of one solve or copy. It is for one thread, whose Spark properties it leaves as
 * they were.
 */
public final class Jobs implements AutoCloseable {

  private final JavaSparkContext spark;
  private final StageListener listener;
  private Deletion deletion;
  private final List<RDD<?>> spent = new ArrayList<>();
  private int submitted;

  /** When the shuffles that a stage has used up are deleted. */
  private enum Deletion {
    AT_ONCE,
    ON_CLOSE,
    /** Spark deletes them once they are garbage. */
    NEVER
  }

  private Jobs(JavaSparkContext spark, Progress progress, Deletion deletion) {
    this.spark = spark;
    this.deletion = deletion;
    this.listener = new StageListener(progress);
    spark.sc().addSparkListener(listener);
  }

  /**
   * Starts work whose RDDs are all our own.
   *
   * @param keepShuffles whether used shuffles stay until {@link #close}, so that a lost executor
   *     costs only its own share of each stage
   */
  public static Jobs own(JavaSparkContext spark, Progress progress, boolean keepShuffles) {
    return new Jobs(spark, progress, keepShuffles ? Deletion.ON_CLOSE : Deletion.AT_ONCE);
  }

  /** Starts work on top of someone's RDDs, whose shuffles are not ours to delete. */
  public static Jobs guest(JavaSparkContext spark) {
    return new Jobs(spark, Progress.NONE, Deletion.NEVER);
  }

  /** Keeps all shuffles until {@link #close}, for work that reads an early one again at its end. */
  public void keepShuffles() {
    deletion = deletion == Deletion.AT_ONCE ? Deletion.ON_CLOSE : deletion;
  }

  /** Says that only recovery from a failure can still need the shuffles behind an RDD. */
  public void release(RDD<?> used) {
    if (deletion == Deletion.AT_ONCE) {
      // A disk may take seconds to free gigabytes, so the next stage goes ahead.
      used.cleanShuffleDependencies(false);
    }
    if (deletion != Deletion.NEVER) {
      spent.add(used);
    }
  }

  /** Returns the numbers below {@code count}, each in a task of its own. */
  public JavaRDD<Integer> numbers(int count) {
    return spark.parallelize(IntStream.range(0, count).boxed().toList(), Math.max(1, count));
  }

  /** Runs a job that ends in this stage, and returns its small results in the tasks' order. */
  public <T extends Serializable> List<T> collect(Stage stage, JavaRDD<T> results, Class<T> type) {
    JavaRDD<byte[]> packed = results.map(Notes::pack);
    Supplier<List<byte[]>> job =
        () -> ThreadProperty.CALL_SITE.during(spark.sc(), stage.title(), () -> run(packed));
    List<byte[]> notes = StageListener.TAG.during(spark.sc(), listener.tag(), job);
    return notes.stream().map(bytes -> Notes.unpack(bytes, type)).toList();
  }

  /** Runs all stages up to a shuffle, by asking for the notes in one of its channels. */
  public <T extends Serializable> T merged(
      Shuffle shuffle, Channel channel, Class<T> type, Function2<T, T, T> merge) {
    return collect(Stage.SURVEY, shuffle.merged(channel, type, merge), type).get(0);
  }

  private List<byte[]> run(JavaRDD<byte[]> results) {
    submitted++;
    try {
      List<byte[]> notes = results.collect();
      listener.awaitJobs(submitted);
      return notes;
    } catch (Exception failure) {
      // The caller is about to remove the output, which no task may write to any more.
      if (!spark.sc().isStopped()) {
        listener.awaitFailed(submitted);
      }
      InvalidInputException invalid =
          ExceptionUtils.throwableOfType(failure, InvalidInputException.class);
      if (invalid != null) {
        throw invalid;
      }
      throw failure;
    }
  }

  /** Returns the elapsed time of each stage so far. */
  public Map<String, Double> seconds() {
    return listener.seconds();
  }

  /** Returns the shuffle bytes that tasks have written so far, repeated attempts included. */
  public long shuffleBytes() {
    return listener.shuffleBytes();
  }

  @Override
  public void close() {
    spark.sc().removeSparkListener(listener);
    if (!spark.sc().isStopped()) {
      spent.forEach(used -> used.cleanShuffleDependencies(true));
    }
  }
}
