package org.freefield.submit.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.freefield.submit.Run;

/** Waits for another process. */
public final class Waiting {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private Waiting() {}

  /** What is waited for. */
  public interface Condition {
    boolean holds() throws IOException;
  }

  public static void until(String what, Condition condition)
      throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.holds()) {
      if (Instant.now().isAfter(deadline)) {
        throw new IOException("gave up waiting until " + what);
      }
      Thread.sleep(50);
    }
  }

  /** Fails at once, with the program's output, if that ends first. */
  static void until(Run run, String what, Condition condition)
      throws IOException, InterruptedException {
    until(what, () -> condition.holds() || !run.process().isAlive());
    if (!condition.holds()) {
      throw new IOException("the program ended before " + what + ": " + run.await());
    }
  }

  /** Returns the first group of a pattern, once a program has logged it. */
  static String forLog(Run run, String pattern) throws IOException, InterruptedException {
    Matcher matcher = Pattern.compile(pattern).matcher("");
    until(
        run,
        "it logged " + pattern,
        () -> matcher.reset(Files.readString(run.out()) + Files.readString(run.err())).find());
    return matcher.group(1);
  }
}
