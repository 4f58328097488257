package org.freefield.internal.local;

import java.util.List;
import java.util.function.BiFunction;
import org.freefield.InvalidInputException;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.internal.Rows;
import org.freefield.internal.Workers;
import org.freefield.internal.line.LineSolver;
import org.freefield.internal.loops.Loops;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;

/** Runs solves of any dimension on the threads of one JVM, one solve at a time. */
public final class LocalSolver implements AutoCloseable {
  private final Workers workers;
  private final BiFunction<Rows, List<Rows>, Report> solver;
  private boolean closed;

  /** Takes whether to plan once for the whole box, as suits a source that moves in every step. */
  public LocalSolver(Box box, Settings settings, Loops loops, int threads, boolean wholeBox) {
    this.workers = new Workers(threads);
    this.solver =
        box.dimensions() == 1
            ? new LineSolver(box, settings)::solve
            : new VolumeSolver(Plan.of(box, settings, loops), workers, wholeBox)::solve;
  }

  /** Returns the heap that a solve in place needs, its results included. */
  public static long bytesNeeded(Box box, Settings settings, int threads) {
    if (threads < 1) {
      throw new InvalidInputException("the thread count is " + threads + "; it must be at least 1");
    }
    long results =
        Plan.components(box, settings) * Rows.Arena.bytes(box.x().nodes(), box.planeLength());
    return results
        + (box.dimensions() == 1
            ? LineSolver.bytes(box, settings)
            : VolumeSolver.bytes(box, settings, threads));
  }

  /** Writes the planes of φ and of any derivatives; those of φ may be the source's. */
  public synchronized Report solve(Rows source, List<Rows> results) {
    if (closed) {
      throw new IllegalStateException("the solver is closed");
    }
    return solver.apply(source, results);
  }

  @Override
  public synchronized void close() {
    closed = true;
    workers.close();
  }
}
