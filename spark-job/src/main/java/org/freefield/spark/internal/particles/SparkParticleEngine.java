package org.freefield.spark.internal.particles;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.apache.spark.api.java.JavaRDD;
import org.freefield.engine.internal.Outcome;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.layout.Resources;
import org.freefield.engine.internal.layout.Stage;
import org.freefield.engine.internal.particles.Census;
import org.freefield.engine.internal.particles.GridWish;
import org.freefield.engine.internal.particles.ParticleEngine;
import org.freefield.engine.internal.particles.ParticleTask;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.particles.ParticleOutput;
import org.freefield.io.internal.particles.ParticleSource;
import org.freefield.spark.internal.SparkEngine;
import org.freefield.spark.internal.run.Jobs;
import org.freefield.spark.internal.stages.CopyPipeline;

/** Runs the pipeline for particles from files to files. */
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
public record SparkParticleEngine(SparkEngine engine, OptionalInt partitions)
    implements ParticleEngine {
  @Override
  public ParticleTask survey(ParticleSource source, GridWish wish, Progress progress)
      throws IOException {
    Census census =
        engine.onExecutors(
            source,
            null,
            progress,
            (jobs, resources) -> ParticleInput.of(jobs, source).survey(jobs, wish));
    return new ParticleTask(source, census, wish.mesh(census), progress);
  }

  @Override
  public List<Part> deposit(ParticleTask task, FieldOutput.Parts output) throws IOException {
    return engine.onExecutors(
        task.source(),
        output,
        task.progress(),
        (jobs, resources) ->
            CopyPipeline.write(jobs, pipeline(task, jobs, resources).density(), output));
  }

  @Override
  public Outcome solve(ParticleTask task, ParticleOutput.Parts output) throws IOException {
    return engine.onExecutors(
        task.source(),
        output,
        task.progress(),
        (jobs, resources) -> {
          ParticlePipeline.Gathered gathered = pipeline(task, jobs, resources).solve();
          JavaRDD<Part> written =
              jobs.numbers(task.source().splits())
                  .zip(gathered.splits())
                  .map(split -> output.write(split._1(), split._2()));
          List<Part> parts = jobs.collect(Stage.ATTACH, written, Part.class);
          jobs.release(written.rdd());
          return new Outcome(
              gathered.report(),
              parts,
              jobs.seconds(),
              OptionalLong.of(jobs.shuffleBytes()),
              OptionalDouble.empty());
        });
  }

  private ParticlePipeline pipeline(ParticleTask task, Jobs jobs, Resources resources) {
    return new ParticlePipeline(
        jobs,
        resources,
        partitions,
        ParticleInput.of(jobs, task.source()),
        task.census(),
        task.mesh());
  }
}
