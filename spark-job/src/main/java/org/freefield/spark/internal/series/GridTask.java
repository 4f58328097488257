package org.freefield.spark.internal.series;

import java.io.IOException;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.engine.internal.LocalEngine;
import org.freefield.engine.internal.Outcome;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.Task;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldOutput.Parts;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.storage.Landmark;
import org.jspecify.annotations.Nullable;

/**
 * One whole solve, which an executor hands to the local engine.
 *
 * @param inputs the source's files as the driver sees them
 */
record GridTask(
    FieldSource source,
    List<Landmark> inputs,
    Grid grid,
    Settings settings,
    @Nullable Parts output,
    int threads)
    implements Serializable {
  /**
   * Each keeps its last plan. No executor hears when a series ends, so they stay until the
   * collector needs their memory.
   */
  private static final Deque<SoftReference<LocalEngine>> IDLE = new ConcurrentLinkedDeque<>();

  /** What the driver hears. */
  sealed interface Reply extends Serializable {}

  record Done(Report report, List<Part> parts, Map<String, Double> seconds) implements Reply {
    Outcome outcome() {
      return new Outcome(report, parts, seconds, OptionalLong.of(0), OptionalDouble.empty());
    }
  }

  /** Bad input, which must not fail the job: that would lose the grids before this one. */
  record Refused(String reason) implements Reply {}

  Reply run() throws IOException {
    for (Landmark input : inputs) {
      if (!input.isInSight()) {
        return new Refused("an executor does not find the driver's file at " + input.place());
      }
    }
    SoftReference<LocalEngine> idle = IDLE.pollFirst();
    LocalEngine kept = idle == null ? null : idle.get();
    LocalEngine engine = kept == null ? new LocalEngine(threads, Progress.NONE) : kept;
    try {
      Outcome outcome =
          engine.solve(new Task(source, grid, settings, output, null, endingIfKilled()));
      IDLE.addFirst(new SoftReference<>(engine));
      return new Done(outcome.report(), outcome.parts(), outcome.seconds());
    } catch (IOException | RuntimeException failure) {
      engine.close();
      InvalidInputException invalid =
          ExceptionUtils.throwableOfType(failure, InvalidInputException.class);
      if (invalid == null) {
        throw failure;
      }
      return new Refused(String.valueOf(invalid.getMessage()));
    }
  }

  private static Progress endingIfKilled() {
    TaskContext task = TaskContext.get();
    return (stage, done, total) -> {
      if (task.isInterrupted()) {
        throw new TaskKilledException("the job no longer needs this grid");
      }
    };
  }
}
