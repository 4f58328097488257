package org.freefield.engine.internal;

import java.io.IOException;
import org.freefield.Grid;
import org.freefield.Settings;

/** A solve that waits for its turn in a series. */
public interface PendingSolve {
  Grid grid();

  Settings settings();

  /** Claims the output, unless it has done so before. */
  Task begin() throws IOException;

  /** Publishes the output. */
  void finish(Outcome outcome) throws IOException;
}
