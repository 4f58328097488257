package org.freefield.engine.internal;

import java.io.IOException;
import java.util.List;
import org.freefield.engine.internal.particles.ParticleEngine;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldSource;

/** What does the work of a command: the threads of this JVM, or a Spark application. */
public interface Engine extends AutoCloseable {
  /** Returns the word by which users choose it. */
  String name();

  ParticleEngine particles();

  /** Reads, solves and writes; the caller commits. Tasks on one grid and settings share a plan. */
  Outcome solve(Task task) throws IOException;

  /**
   * Finishes solves in their order, up to the first that fails. Later ones may have begun by then.
   *
   * @param length that of the whole series, so that a resumed one is solved in the same way
   */
  default void solveSeries(List<? extends PendingSolve> solves, int length) throws IOException {
    for (PendingSolve pending : solves) {
      pending.finish(solve(pending.begin()));
    }
  }

  /** Writes a source as one column without holding it, and returns the parts in order. */
  List<FieldOutput.Part> copy(FieldSource source, FieldOutput.Parts output) throws IOException;

  @Override
  void close();
}
