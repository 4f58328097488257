package org.freefield.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.function.Consumer;
import org.freefield.spark.internal.Application;
import org.freefield.spark.internal.YarnDriver;
import org.jspecify.annotations.Nullable;

/** Runs a command as the main class, and ends it in the way that this JVM's owner understands. */
public final class Entry {
  /** Set by the launcher script, to {@code terminal} or {@code log}: what standard error is. */
  private static final String LAUNCHER = "freefield.launcher";

  private Entry() {}

  public static void run(String... arguments) {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    String launcher = System.getProperty(LAUNCHER);
    if (launcher == null && Application.isRunning()) {
      guest(command -> {}).runOrThrow(arguments);
    } else if (launcher == null && YarnDriver.isThisProcess()) {
      runInYarn(arguments);
    } else {
      int code = owner(launcher).run(arguments);
      if (code != 0) {
        System.exit(code);
      }
    }
  }

  /** An exception takes our message to the submitter, where an exit would hide it. */
  private static void runInYarn(String... arguments) {
    try (YarnDriver driver = new YarnDriver()) {
      try {
        guest(command -> start(driver, command)).runOrThrow(arguments);
      } catch (CommandFailure failure) {
        if (failure.exitCode() == Failures.BAD_INPUT) {
          try {
            driver.failForGood(String.valueOf(failure.getMessage()));
          } catch (IOException e) {
            failure.addSuppressed(e);
          }
        }
        throw failure;
      }
    }
  }

  private static void start(YarnDriver driver, Subcommand command) {
    if (Launch.needsSpark(command)) {
      driver.start(SparkOptions.sparkSettings("yarn", command.common));
    }
    driver.ensureStarted();
  }

  /** Returns a runner for a JVM whose streams, logging and application are someone else's. */
  private static CommandRunner guest(Consumer<Subcommand> prepare) {
    return new CommandRunner(
        writer(System.out),
        writer(System.err),
        false,
        prepare.andThen(command -> command.common.inherited = Application.hadoopSettings()));
  }

  /** Returns a runner that takes this JVM's streams and logging over. */
  @SuppressWarnings("SystemConsoleNull") // Null is how Java 17 says that there is no terminal.
  private static CommandRunner owner(@Nullable String launcher) {
    if (launcher != null) {
      // The launcher filters descriptor 2, and hands the real standard error over as 0.
      System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.in), true, UTF_8));
    }
    PrintWriter out = writer(System.out);
    PrintWriter err = writer(System.err);
    // Whatever a library prints must not spoil the JSON.
    System.setOut(System.err);
    return new CommandRunner(
        out,
        err,
        launcher == null ? System.console() != null : launcher.equals("terminal"),
        command -> {
          Logs.configure(command);
          if (launcher == null && command.common.memory != null) {
            err.println(
                "freefield: --memory needs the launcher; give spark-submit --driver-memory");
          }
        });
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true, UTF_8);
  }
}
