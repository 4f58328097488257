package org.freefield.spark.internal.run;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.freefield.InvalidInputException;
import org.freefield.engine.internal.layout.Resources;
import org.freefield.engine.internal.layout.Stage;
import org.freefield.io.internal.storage.Landmark;
import org.jspecify.annotations.Nullable;

/** Checks that the executors see the input and the output as the driver does. */
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
public final class Reach {
  private record Need(String role, Landmark landmark) implements Serializable {}

  private record Miss(Need need, String executor, boolean exists) implements Serializable {}

  private Reach() {}

  /** Runs a task in every slot, which comes to each executor that has joined and is idle. */
  public static void require(
      JavaSparkContext spark,
      Resources resources,
      Serializable input,
      @Nullable Serializable output)
      throws IOException {
    if (resources.local()) {
      return;
    }
    List<Need> needs = new ArrayList<>();
    Landmark.in(input).forEach(landmark -> needs.add(new Need("input", landmark)));
    if (output != null) {
      Landmark.in(output).forEach(landmark -> needs.add(new Need("output", landmark)));
    }
    try (Jobs jobs = Jobs.guest(spark)) {
      var misses = jobs.numbers(resources.totalSlots()).flatMap(task -> missed(needs).iterator());
      for (Miss miss : jobs.collect(Stage.PROBE, misses, Miss.class)) {
        // Another run may have taken the output over meanwhile, which is no executor's fault.
        if (miss.need().landmark().isInSight()) {
          throw refusal(miss);
        }
      }
    }
  }

  private static List<Miss> missed(List<Need> needs) throws IOException {
    for (Need need : needs) {
      if (!need.landmark().isInSight()) {
        SparkEnv here = SparkEnv.get();
        String executor = here.executorId() + " on " + here.blockManager().blockManagerId().host();
        return List.of(new Miss(need, executor, need.landmark().place().exists()));
      }
    }
    return List.of();
  }

  private static InvalidInputException refusal(Miss miss) {
    return new InvalidInputException(
        "executor "
            + miss.executor()
            + (miss.exists() ? " finds another file than the driver at " : " cannot see ")
            + miss.need().landmark().place()
            + "; put the "
            + miss.need().role()
            + " where all machines reach it under one name: on HDFS, in an object store or on a"
            + " shared mount");
  }
}
