package org.freefield.spark.internal.series;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.PoissonSolver;
import org.freefield.Settings;
import org.freefield.engine.internal.Engine;
import org.freefield.engine.internal.PendingSolve;
import org.freefield.engine.internal.Task;
import org.freefield.engine.internal.layout.Resources;
import org.freefield.engine.internal.layout.Stage;
import org.freefield.io.internal.storage.Landmark;
import org.freefield.spark.internal.run.Executors;
import org.freefield.spark.internal.run.Jobs;
import org.freefield.spark.internal.run.Reach;
import org.freefield.spark.internal.run.SparkLedger;
import org.freefield.spark.internal.series.GridTask.Done;
import org.freefield.spark.internal.series.GridTask.Refused;
import org.freefield.spark.internal.series.GridTask.Reply;
import org.freefield.spark.internal.shuffle.Notes;

/** Runs a series in batches of small grids. A batch is one Spark job, with a task for each grid. */
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
public final class Batches {
  /** Fewer leave slots idle at the end of each batch; more are lost if the driver is killed. */
  private static final int GRIDS_PER_SLOT = 8;

  /** The staged job takes about this many times the processor time of one task. */
  private static final int STAGED_COST = 3;

  /** One task solves about this many nodes in the time that the stages need to start. */
  private static final long NODES_PER_START = 1 << 22;

  private final JavaSparkContext spark;
  private final Engine staged;

  /** Takes the engine for the grids that are not small. */
  public Batches(JavaSparkContext spark, Engine staged) {
    this.spark = spark;
    this.staged = staged;
  }

  /** Does what {@link Engine#solveSeries} says. */
  public void solve(List<? extends PendingSolve> solves, int length) throws IOException {
    int next = 0;
    while (next < solves.size()) {
      Resources resources = Executors.of(spark);
      List<? extends PendingSolve> batch =
          solves.subList(next, solves.size()).stream()
              .limit((long) GRIDS_PER_SLOT * resources.totalSlots())
              .takeWhile(pending -> isSmall(pending.grid(), pending.settings(), length, resources))
              .toList();
      if (batch.isEmpty()) {
        PendingSolve large = solves.get(next++);
        large.finish(staged.solve(large.begin()));
      } else {
        solveTogether(resources, batch);
        next += batch.size();
      }
    }
  }

  /**
   * Returns whether a grid fits a task, with half the heap left for readers and writers, and
   * whether a series of such grids is then quicker than staged, even if it leaves slots idle.
   */
  static boolean isSmall(Grid grid, Settings settings, int length, Resources resources) {
    long bytes = PoissonSolver.bytesNeeded(grid, settings, threads(resources));
    return bytes <= resources.usableBytes() / 2 / resources.slots()
        && ((long) STAGED_COST * length >= resources.totalSlots()
            || grid.nodeCount() <= NODES_PER_START * length);
  }

  private static int threads(Resources resources) {
    return Math.max(1, (int) resources.taskCores());
  }

  private void solveTogether(Resources resources, List<? extends PendingSolve> batch)
      throws IOException {
    List<Task> tasks = new ArrayList<>();
    try {
      for (PendingSolve pending : batch) {
        tasks.add(pending.begin());
      }
    } finally {
      // The grids before an output that is refused are solved all the same.
      if (!tasks.isEmpty()) {
        finish(batch, tasks, run(resources, tasks));
      }
    }
  }

  private List<Reply> run(Resources resources, List<Task> tasks) throws IOException {
    List<byte[]> packed = new ArrayList<>();
    for (Task task : tasks) {
      packed.add(pack(resources, task));
    }
    try (Jobs jobs = Jobs.own(spark, tasks.get(0).progress(), false)) {
      JavaRDD<Reply> replies =
          spark
              .parallelize(packed, packed.size())
              .map(bytes -> Notes.unpack(bytes, GridTask.class).run());
      return jobs.collect(Stage.GRIDS, replies, Reply.class);
    }
  }

  private void finish(List<? extends PendingSolve> batch, List<Task> tasks, List<Reply> replies)
      throws IOException {
    for (int n = 0; n < tasks.size(); n++) {
      if (replies.get(n) instanceof Refused refused) {
        // This names the executor and the cure, if the cause is a file that it cannot see.
        Reach.require(spark, Executors.of(spark), tasks.get(n).source(), tasks.get(n).output());
        throw new InvalidInputException(refused.reason());
      }
      batch.get(n).finish(((Done) replies.get(n)).outcome());
    }
  }

  /** A source's accumulator counts only if it is unpacked inside the task. */
  private byte[] pack(Resources resources, Task task) throws IOException {
    SparkLedger.attach(spark, task.source());
    List<Landmark> inputs = resources.local() ? List.of() : Landmark.in(task.source());
    return Notes.pack(
        new GridTask(
            task.source(),
            inputs,
            task.grid(),
            task.settings(),
            task.output(),
            threads(resources)));
  }
}
