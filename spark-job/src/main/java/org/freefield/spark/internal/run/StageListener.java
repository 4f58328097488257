package org.freefield.spark.internal.run;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.scheduler.StageInfo;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.layout.Stage;
import org.freefield.spark.internal.shuffle.ThreadProperty;
import org.jspecify.annotations.Nullable;

/** Follows the jobs that carry its tag: their progress, their times and their shuffle bytes. */
final class StageListener extends SparkListener {
  static final ThreadProperty TAG = new ThreadProperty("freefield.run");

  /** Spark drops events when its queue is full, so every wait for one has a limit. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  /** A job that fails before it starts has no events. */
  private static final Duration BRIEFLY = Duration.ofSeconds(1);

  private final String tag = UUID.randomUUID().toString();
  private final Progress progress;
  private final Set<Integer> jobs = new HashSet<>();
  private final Map<Integer, Attempt> stages = new HashMap<>();
  private final Set<Long> runningTasks = new HashSet<>();
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private int endedJobs;
  private long shuffleBytes;

  private record Attempt(Stage stage, int tasks, Set<Integer> done) {}

  StageListener(Progress progress) {
    this.progress = progress;
  }

  String tag() {
    return tag;
  }

  private boolean isOurs(@Nullable Properties properties) {
    return properties != null && tag.equals(properties.getProperty(TAG.key()));
  }

  @Override
  public synchronized void onJobStart(SparkListenerJobStart event) {
    if (isOurs(event.properties())) {
      jobs.add(event.jobId());
    }
  }

  @Override
  public synchronized void onJobEnd(SparkListenerJobEnd event) {
    if (jobs.remove(event.jobId())) {
      endedJobs++;
      notifyAll();
    }
  }

  @Override
  public synchronized void onStageSubmitted(SparkListenerStageSubmitted event) {
    StageInfo info = event.stageInfo();
    if (isOurs(event.properties())) {
      Stage.titled(info.name())
          .map(stage -> new Attempt(stage, info.numTasks(), new HashSet<>()))
          .ifPresent(
              attempt -> {
                stages.put(info.stageId(), attempt);
                show(attempt);
              });
    }
  }

  @Override
  public synchronized void onStageCompleted(SparkListenerStageCompleted event) {
    StageInfo info = event.stageInfo();
    Attempt attempt = stages.get(info.stageId());
    if (attempt != null && info.submissionTime().isDefined() && info.completionTime().isDefined()) {
      long millis = (Long) info.completionTime().get() - (Long) info.submissionTime().get();
      seconds.merge(attempt.stage().word(), millis / 1e3, Double::sum);
    }
  }

  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart event) {
    if (stages.containsKey(event.stageId())) {
      runningTasks.add(event.taskInfo().taskId());
    }
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd event) {
    Attempt attempt = stages.get(event.stageId());
    if (attempt == null) {
      return;
    }
    runningTasks.remove(event.taskInfo().taskId());
    notifyAll();
    if (event.taskMetrics() != null) {
      shuffleBytes += event.taskMetrics().shuffleWriteMetrics().bytesWritten();
    }
    if (event.taskInfo().successful() && attempt.done().add(event.taskInfo().index())) {
      show(attempt);
    }
  }

  private void show(Attempt attempt) {
    if (attempt.stage() != Stage.SURVEY) {
      int done = Math.min(attempt.done().size(), attempt.tasks());
      progress.update(attempt.stage().word(), done, attempt.tasks());
    }
  }

  /** Waits until all events of this many jobs have arrived; they come in order, but late. */
  synchronized void awaitJobs(int count) {
    await(PATIENCE, () -> endedJobs >= count);
  }

  /** Waits for the tasks that a failed job leaves running. */
  synchronized void awaitFailed(int count) {
    await(BRIEFLY, () -> endedJobs >= count);
    await(PATIENCE, runningTasks::isEmpty);
  }

  private synchronized void await(Duration patience, BooleanSupplier condition) {
    long deadline = System.nanoTime() + patience.toNanos();
    try {
      while (!condition.getAsBoolean() && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized Map<String, Double> seconds() {
    return new LinkedHashMap<>(seconds);
  }

  synchronized long shuffleBytes() {
    return shuffleBytes;
  }
}
