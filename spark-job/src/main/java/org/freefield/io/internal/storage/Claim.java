package org.freefield.io.internal.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IORunnable;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.security.AccessControlException;
import org.freefield.InvalidInputException;

/**
 * A run's right to write one output. The latest run has it.
 *
 * <p>A lock would outlive a killed driver, and nobody can tell a dead run from a slow one. So a new
 * run ends every earlier one by deleting its staged files. A run publishes only by moving those
 * files, so one that is still alive can publish nothing from then on, and fails. This needs
 * consistent listings, but neither an atomic rename nor an exclusive create.
 */
abstract class Claim implements Closeable {
  /** A run's rank, which follows the clock where it can, and a random tie-breaker. */
  static final String RUN_ID = "[0-9a-f]{20}";

  private static final int RANK_DIGITS = 12;
  private static final int ATTEMPTS = 5;

  private final Location output;
  private final Location home;
  private final String prefix;
  private final Pattern stagingName;
  private final boolean replacing;
  private final Staging staging;
  private boolean closed;

  /** Staging folders lie in {@code home}, named by the prefix and their run. */
  Claim(Location output, Location home, String prefix) throws IOException {
    this.output = output;
    this.home = home;
    this.prefix = prefix;
    this.stagingName = Pattern.compile(Pattern.quote(prefix) + RUN_ID);
    requireFolder(home);
    long rank = System.currentTimeMillis();
    List<String> earlier = stagedRuns();
    // A killed run may have set the old result aside.
    this.replacing = output.exists() || !earlier.isEmpty();
    for (String run : earlier) {
      rank = Math.max(rank, Long.parseLong(run.substring(0, RANK_DIGITS), 16) + 1);
    }
    this.staging = stagingOf(HexFormat.of().toHexDigits(rank, RANK_DIGITS) + Staging.randomHex());
  }

  /** Brings back the old result, if a run that has been ended had not got its new one in place. */
  abstract void rollBack(Staging ended) throws IOException;

  /** Returns where tasks write. */
  public final Staging staging() {
    return staging;
  }

  private boolean isStaging(String name) {
    return stagingName.matcher(name).matches();
  }

  /** Takes the output from all earlier runs and then runs the step; gives it up if either fails. */
  final void acquire(IORunnable then) throws IOException {
    try {
      createStaging();
      explainingTakeover(this::endEarlierRuns);
      explainingTakeover(then);
    } catch (IOException | RuntimeException e) {
      try {
        close();
      } catch (IOException cleanup) {
        e.addSuppressed(cleanup);
      }
      throw e;
    }
  }

  /** Runs the steps that publish, and keeps {@link #close} waiting meanwhile. */
  final synchronized void publish(IORunnable steps) throws IOException {
    explainingTakeover(steps);
  }

  private void explainingTakeover(IORunnable step) throws IOException {
    try {
      step.run();
    } catch (IOException e) {
      staging.requireClaim();
      throw e;
    }
  }

  /** Tries again, since a run that is cleaning up may remove a folder on the way. */
  private void createStaging() throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        home.store().makeFolders(staging.oldFiles().path());
        staging.claim().create().close();
        return;
      } catch (AccessDeniedException | AccessControlException e) {
        throw new InvalidInputException(
            "the output " + output + " cannot be written: permission denied", e);
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private void endEarlierRuns() throws IOException {
    List<String> runs = stagedRuns();
    // A later run may have listed the folder just before this one showed in it.
    if (runs.stream().anyMatch(this::isLater)) {
      throw staging.takenOver();
    }
    for (String run : runs) {
      if (!run.equals(staging.runId())) {
        end(stagingOf(run));
      }
    }
  }

  private boolean isLater(String run) {
    return run.compareTo(staging.runId()) > 0;
  }

  private boolean hasLaterRun() throws IOException {
    return stagedRuns().stream().anyMatch(this::isLater);
  }

  private void end(Staging run) throws IOException {
    run.claim().delete();
    deleteTree(run.newFiles());
    rollBack(run);
    run.settle(home);
    deleteTree(run.folder());
  }

  /** Removes this run's files, and restores the old result unless the new one was published. */
  @Override
  public synchronized void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    if (staging.claim().exists()) {
      end(staging);
    } else {
      leave();
    }
  }

  /** Removes what this run made after a later one ended it. Rolling back is for the later one. */
  private void leave() throws IOException {
    deleteTree(staging.newFiles());
    if (!staging.journal().exists()) {
      staging.refill(home);
    }
    if (!hasLaterRun()) {
      end(staging);
    } else if (staging.oldFiles().list().isEmpty()) {
      deleteIfEmpty(staging.oldFiles());
      deleteIfEmpty(staging.folder());
    }
  }

  static InvalidInputException exists(Location output) {
    return new InvalidInputException(
        "the output " + output + " already exists; give --overwrite to replace it");
  }

  static void deleteIfEmpty(Location folder) throws IOException {
    try {
      if (folder.list().isEmpty()) {
        folder.delete();
      }
    } catch (IOException e) {
      if (folder.list().isEmpty()) {
        throw e;
      }
    }
  }

  /** Tries again, since a task that is still running may add a file meanwhile. */
  private static void deleteTree(Location folder) throws IOException {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (folder.store().delete(folder.path(), true)) {
        return;
      }
    }
    throw new IOException("could not delete " + folder);
  }

  private void requireFolder(Location folder) throws IOException {
    FileStatus status = folder.status().orElse(null);
    if (status == null && !folder.parent().equals(folder)) {
      requireFolder(folder.parent());
    } else if (status != null && !status.isDirectory()) {
      throw new InvalidInputException(
          "the output " + output + " cannot be written: " + folder + " is a file, not a folder");
    }
  }

  private List<String> stagedRuns() throws IOException {
    return home.names().stream()
        .filter(this::isStaging)
        .map(name -> name.substring(prefix.length()))
        .toList();
  }

  private Staging stagingOf(String runId) {
    return new Staging(output, home.child(prefix + runId), runId, replacing);
  }
}
