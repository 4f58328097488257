package org.freefield.app.internal.cli;

import org.freefield.app.internal.job.Destination;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what becomes of an output that exists. With neither, it is an error. */
final class ExistingOutputOptions {
  @Option(
      names = "--overwrite",
      order = 71,
      description = "Replaces the output once the new one is whole.")
  boolean overwrite;

  @Option(
      names = "--skip-existing",
      order = 72,
      description = "Succeeds at once if the output came from the same input and settings.")
  boolean skipExisting;

  /** What the summary calls the input, in place of its path. */
  @Nullable String inputAlias;

  Destination destination(Location output, @Nullable Location input) {
    return new Destination(output, overwrite, skipExisting, input, inputAlias);
  }

  /** A series resumes unless it is told to start over. */
  Destination destinationInSeries(Location output, Location input) {
    return new Destination(output, overwrite, skipExisting || !overwrite, input, inputAlias);
  }
}
