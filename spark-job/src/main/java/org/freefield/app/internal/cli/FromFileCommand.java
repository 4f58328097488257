package org.freefield.app.internal.cli;

import org.jspecify.annotations.Nullable;

/** A command from one input to one output, which Spark's writer can run too. */
abstract class FromFileCommand extends JobCommand {
  abstract void setPaths(String from, String to);

  /** Returns what describes the input, if that is a field. */
  @Nullable InputOptions fieldOptions() {
    return null;
  }
}
