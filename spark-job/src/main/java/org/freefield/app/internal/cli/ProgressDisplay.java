package org.freefield.app.internal.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.freefield.app.internal.job.Summaries;
import org.freefield.engine.internal.Progress;

/**
 * Shows progress as one redrawn line on a terminal, and as plain lines in a log. It stays silent
 * for the first second, so a quick command or an early error prints nothing else.
 */
final class ProgressDisplay implements Progress, AutoCloseable {
  private static final double SILENT_SECONDS = 1;
  private static final double LOG_SECONDS_APART = 15;
  private static final long TICK_MILLISECONDS = 200;
  private static final int BAR_WIDTH = 24;
  private static final int STAGE_WIDTH = 36;
  private static final String CLEAR_LINE = "\r\033[K";

  private final PrintWriter err;
  private final boolean terminal;
  private final DoubleSupplier clock;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  private String stage = "";
  private long done;
  private long total;
  private String shownStage = "";
  private long shownDone;
  private double shownAt;

  ProgressDisplay(PrintWriter err, boolean terminal, DoubleSupplier clock) {
    this.err = err;
    this.terminal = terminal;
    this.clock = clock;
  }

  /** Returns a display that redraws itself until it is closed. */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing ends the ticks.
  static ProgressDisplay start(PrintWriter err, boolean terminal) {
    long start = System.nanoTime();
    ProgressDisplay display =
        new ProgressDisplay(err, terminal, () -> Summaries.secondsSince(start));
    display.timer.scheduleWithFixedDelay(
        display::show, TICK_MILLISECONDS, TICK_MILLISECONDS, TimeUnit.MILLISECONDS);
    return display;
  }

  @Override
  public synchronized void update(String newStage, long newDone, long newTotal) {
    stage = newStage;
    done = newDone;
    total = newTotal;
  }

  @Override
  public synchronized void note(String text) {
    err.println((terminal ? CLEAR_LINE : "") + "[" + time(clock.getAsDouble()) + "] " + text);
    err.flush();
  }

  private static String time(double seconds) {
    return String.format(Locale.ROOT, "%d:%02d", (long) seconds / 60, (long) seconds % 60);
  }

  synchronized void show() {
    double now = clock.getAsDouble();
    if (stage.isEmpty() || now < SILENT_SECONDS) {
      return;
    }
    String time = time(now);
    String percent = total > 1 ? " " + (int) (100.0 * done / total) + "%" : "";
    if (terminal) {
      String name = stage.substring(Math.max(0, stage.length() - STAGE_WIDTH));
      err.print(CLEAR_LINE + time + " [" + bar(now) + "] " + name + percent);
    } else if (!stage.equals(shownStage)
        || (done != shownDone && now - shownAt >= LOG_SECONDS_APART)) {
      err.println("[" + time + "] " + stage + percent);
    } else {
      return;
    }
    err.flush();
    shownStage = stage;
    shownDone = done;
    shownAt = now;
  }

  /** A stage of one step has no measure of progress, so a mark runs along the bar instead. */
  private String bar(double now) {
    if (total <= 1) {
      int at = (int) (5 * now) % (BAR_WIDTH - 2);
      return " ".repeat(at) + "###" + " ".repeat(BAR_WIDTH - 3 - at);
    }
    int filled = (int) (BAR_WIDTH * Math.min(1, (double) done / total));
    return "#".repeat(filled) + " ".repeat(BAR_WIDTH - filled);
  }

  @Override
  public synchronized void close() {
    timer.shutdown();
    stage = "";
    if (terminal && !shownStage.isEmpty()) {
      err.print(CLEAR_LINE);
      err.flush();
    }
  }
}
