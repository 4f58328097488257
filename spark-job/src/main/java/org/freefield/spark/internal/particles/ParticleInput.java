package org.freefield.spark.internal.particles;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.TaskCompletionListener;
import org.freefield.engine.internal.layout.Stage;
import org.freefield.engine.internal.layout.Tiling;
import org.freefield.engine.internal.particles.Census;
import org.freefield.engine.internal.particles.GridWish;
import org.freefield.internal.particles.Mesh;
import org.freefield.internal.particles.Particles;
import org.freefield.io.internal.particles.ParticleSource;
import org.freefield.spark.internal.run.Jobs;
import org.freefield.spark.internal.shuffle.Channel;
import org.freefield.spark.internal.shuffle.Outbox;
import org.freefield.spark.internal.shuffle.Shuffle;

/**
 * Particles as Spark's tasks get them.
 *
 * @param batches one partition for each split, whose next batch may overwrite the one before
 */
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
public record ParticleInput(JavaRDD<Particles> batches, RowNames names) {
  /** Gives the words by which a user finds a row. */
  @FunctionalInterface
  public interface RowNames extends Serializable {
    String of(int split, long row);
  }

  public static ParticleInput of(Jobs jobs, ParticleSource source) {
    return new ParticleInput(
        jobs.numbers(source.splits()).flatMap(split -> read(source, split)), source::nameOf);
  }

  private static Iterator<Particles> read(ParticleSource source, int split) throws IOException {
    ParticleSource.Reader reader = source.open(split);
    TaskCompletionListener close = task -> Failable.run(reader::close);
    TaskContext.get().addTaskCompletionListener(close);
    return Stream.generate(() -> Failable.get(reader::next)).takeWhile(Objects::nonNull).iterator();
  }

  /** Runs the first pass. A task merges what the others found, so the driver gets one sample. */
  public Census survey(Jobs jobs, GridWish wish) {
    Shuffle.Builder builder = new Shuffle.Builder();
    Channel notes = builder.channel(Tiling.SINGLE);
    int dimensions = wish.shape().length;
    Mesh mesh = wish.given();
    RowNames rowNames = names;
    Shuffle shuffle =
        builder.carry(
            Stage.CHECK,
            batches.mapPartitionsToPair(
                some -> {
                  int split = TaskContext.getPartitionId();
                  Census census = Census.ofSplit(split, dimensions);
                  return Outbox.over(
                      some,
                      (out, particles) ->
                          census.add(split, particles, mesh, row -> rowNames.of(split, row)),
                      out -> out.sendNote(notes, census));
                }));
    return jobs.merged(shuffle, notes, Census.class, Census::merge);
  }
}
