package org.freefield.spark.internal;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.freefield.InvalidInputException;
import org.freefield.engine.internal.Engine;
import org.freefield.engine.internal.Outcome;
import org.freefield.engine.internal.PendingSolve;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.Task;
import org.freefield.engine.internal.layout.Layout;
import org.freefield.engine.internal.layout.Resources;
import org.freefield.engine.internal.particles.ParticleEngine;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldOutput.Parts;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.spark.internal.input.SlabInput;
import org.freefield.spark.internal.particles.SparkParticleEngine;
import org.freefield.spark.internal.run.Executors;
import org.freefield.spark.internal.run.Jobs;
import org.freefield.spark.internal.run.Reach;
import org.freefield.spark.internal.run.SparkLedger;
import org.freefield.spark.internal.series.Batches;
import org.freefield.spark.internal.stages.CopyPipeline;
import org.freefield.spark.internal.stages.Delivery;
import org.freefield.spark.internal.stages.LinePipeline;
import org.freefield.spark.internal.stages.Solved;
import org.freefield.spark.internal.stages.VolumePipeline;
import org.jspecify.annotations.Nullable;

/** Works in a Spark application. Neither the driver nor any task holds the volume. */
public final class SparkEngine implements Engine {
  private final JavaSparkContext spark;
  private final boolean ownsApplication;
  private final OptionalInt partitions;
  private final Progress progress;

  private SparkEngine(
      JavaSparkContext spark, boolean ownsApplication, OptionalInt partitions, Progress progress) {
    this.spark = spark;
    this.ownsApplication = ownsApplication;
    this.partitions = partitions;
    this.progress = progress;
  }

  /**
   * Starts an application, unless this JVM has one. That one keeps its master and its settings, and
   * is left running.
   *
   * @param master null for the one that spark-submit was given, or else all local cores
   * @param conf Spark settings, which win over those of spark-submit
   * @param partitions the most tasks for each array of a stage, or empty to choose by memory
   * @param progress who hears of the application, and how far a copy is
   */
  public static SparkEngine start(
      @Nullable String master,
      Map<String, String> conf,
      OptionalInt partitions,
      Progress progress) {
    Optional<JavaSparkContext> running = Application.running();
    JavaSparkContext spark = running.orElseGet(() -> Application.start(master, conf));
    String name = "Spark application " + spark.sc().applicationId() + " on " + spark.master();
    if (running.isPresent()) {
      progress.note(name + ", which runs already and keeps its settings");
    } else if (!spark.isLocal()) {
      progress.note(name);
    }
    return new SparkEngine(spark, running.isEmpty(), partitions, progress);
  }

  /** Runs a planned solve, unless it does not fit. */
  public static Solved run(ClusterPlan plan, Jobs jobs, SlabInput input, Delivery delivery) {
    new Advice(plan).requireFit();
    Layout layout = plan.layout();
    return layout == null
        ? LinePipeline.solve(jobs, plan.settings(), input, delivery)
        : new VolumePipeline(jobs, layout, plan.settings()).solve(input, delivery);
  }

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public ParticleEngine particles() {
    return new SparkParticleEngine(this, partitions);
  }

  @Override
  public Outcome solve(Task task) throws IOException {
    return onExecutors(
        task.source(),
        task.output(),
        task.progress(),
        (jobs, resources) -> solve(task, jobs, resources));
  }

  private Outcome solve(Task task, Jobs jobs, Resources resources) {
    ClusterPlan plan = ClusterPlan.of(task.grid(), task.settings(), resources, partitions);
    Delivery delivery = new Delivery(task.grid(), task.output(), task.exact());
    Solved solved = run(plan, jobs, SlabInput.of(task.source()), delivery);
    jobs.release(solved.slabs().rdd());
    return new Outcome(
        solved.report(),
        solved.parts(),
        jobs.seconds(),
        OptionalLong.of(jobs.shuffleBytes()),
        solved.maxRelativeError());
  }

  @Override
  public void solveSeries(List<? extends PendingSolve> solves, int length) throws IOException {
    if (partitions.isPresent()) {
      Engine.super.solveSeries(solves, length);
    } else {
      new Batches(spark, this).solve(solves, length);
    }
  }

  @Override
  public List<Part> copy(FieldSource source, Parts output) throws IOException {
    return onExecutors(
        source,
        output,
        progress,
        (jobs, resources) -> CopyPipeline.copy(jobs, resources, partitions, source, output));
  }

  /** Runs work that reads a source and writes an output, which the executors must both reach. */
  public <T> T onExecutors(
      Serializable source,
      @Nullable Serializable output,
      Progress stages,
      BiFunction<Jobs, Resources, T> work)
      throws IOException {
    if (source instanceof FieldSource field) {
      SparkLedger.attach(spark, field);
    }
    if (!spark.isLocal()) {
      stages.update("wait for executors", 0, 1);
    }
    Resources resources = Executors.of(spark);
    Reach.require(spark, resources, source, output);
    try (Jobs jobs = Jobs.own(spark, stages, resources.keepsShuffles())) {
      return work.apply(jobs, resources);
    } catch (Exception failure) { // Spark throws checked ones undeclared.
      if (failure instanceof InvalidInputException
          || ExceptionUtils.indexOfType(failure, FileNotFoundException.class) >= 0) {
        // An executor that has joined since may be the one that misses a file.
        Reach.require(spark, Executors.of(spark), source, output);
      }
      throw failure;
    }
  }

  @Override
  public void close() {
    if (ownsApplication) {
      spark.close();
    }
  }
}
