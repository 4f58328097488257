package org.freefield.app.internal.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs one command line: the summary goes to one stream, and all else to the other. */
public final class CommandRunner {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private final Consumer<Subcommand> prepare;

  /** Returns a runner that leaves the JVM's own streams and logging alone. */
  public CommandRunner(PrintWriter out, PrintWriter err) {
    this(out, err, false, command -> {});
  }

  CommandRunner(PrintWriter out, PrintWriter err, boolean terminal, Consumer<Subcommand> prepare) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
    this.prepare = prepare;
  }

  /** Returns the exit code. */
  public int run(String... arguments) {
    try {
      runOrThrow(arguments);
      return 0;
    } catch (CommandFailure failure) {
      return failure.exitCode();
    }
  }

  void runOrThrow(String... arguments) {
    boolean verbose = false;
    try {
      Optional<Subcommand> command = Arguments.parse(out, arguments);
      if (command.isPresent()) {
        verbose = command.get().common.verbose;
        execute(command.get());
      }
      if (out.checkError()) {
        throw new IOException("standard output could not be written");
      }
    } catch (Exception | OutOfMemoryError failure) { // Spark throws checked ones undeclared.
      throw Failures.report(failure, verbose, err);
    }
  }

  private void execute(Subcommand command) throws IOException {
    prepare.accept(command);
    JsonObject summary;
    try (ProgressDisplay progress = ProgressDisplay.start(err, terminal)) {
      summary = command.run(progress);
    }
    if (command.common.json) {
      out.println(summary);
    } else {
      out.print(command.describe(summary));
    }
  }
}
