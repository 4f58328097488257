package org.freefield.app.internal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command whose options may stand in a job file, and which runs on Spark unless told not to. */
abstract class FileJobCommand extends FromFileCommand {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A HOCON job file whose keys are these options; flags win.")
  @Nullable Path config;
}
