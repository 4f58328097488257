package org.freefield.spark.internal.stages;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.api.java.function.Function3;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.engine.internal.layout.FaceRoute;
import org.freefield.engine.internal.layout.Layout;
import org.freefield.engine.internal.layout.Split;
import org.freefield.engine.internal.layout.Stage;
import org.freefield.engine.internal.layout.Tiling;
import org.freefield.internal.pencils.FaceStrips;
import org.freefield.internal.report.Findings;
import org.freefield.internal.survey.Extremes;
import org.freefield.internal.survey.SourceSurvey;
import org.freefield.internal.survey.SpectrumSurvey;
import org.freefield.spark.internal.input.SlabInput;
import org.freefield.spark.internal.run.Jobs;
import org.freefield.spark.internal.shuffle.Block;
import org.freefield.spark.internal.shuffle.Channel;
import org.freefield.spark.internal.shuffle.Outbox;
import org.freefield.spark.internal.shuffle.Sheet;
import org.freefield.spark.internal.shuffle.Shuffle;
import org.freefield.spark.internal.stages.Delivery.Receipt;

/**
 * A 2D or 3D solve on Spark: slabs forward, faces, pencils solved, slabs back. The volume is
 * transposed twice, and twice more at order 6.
 *
 * <p>It runs as three jobs, and each of the first two ends by deleting the shuffles that it has
 * used up. The lineage stays, so Spark can make again whatever a lost executor takes with it.
 */
public final class VolumePipeline {
  private final Jobs jobs;
  private final Layout layout;
  private final Problem problem;

  private record Transformed(
      JavaRDD<Sheet> pencils, Map<Integer, JavaRDD<Sheet>> faceRows, SourceSurvey survey) {}

  private record Divided(JavaRDD<Sheet> slabs, SpectrumSurvey survey) {}

  public VolumePipeline(Jobs jobs, Layout layout, Settings settings) {
    this.jobs = jobs;
    this.layout = layout;
    this.problem = new Problem(layout.box(), settings);
  }

  public Solved solve(SlabInput input, Delivery delivery) {
    Transformed source = forward(input.read(jobs, layout.slabs()));
    JavaRDD<FaceStrips> strips =
        new FacePipeline(jobs, problem, layout).strips(source.pencils(), source.faceRows());
    Divided spectra = pencils(source.pencils(), strips);
    JavaRDD<SolvedSlab> slabs = inverse(problem, spectra.slabs());
    List<Receipt> receipts =
        jobs.collect(Stage.INVERSE, slabs.map(delivery::deliver), Receipt.class);
    return new Solved(slabs, report(source.survey(), spectra.survey(), receipts), receipts);
  }

  private Transformed forward(JavaRDD<Sheet> slabs) {
    Shuffle.Builder builder = new Shuffle.Builder();
    Map<Integer, Channel> faces = new LinkedHashMap<>();
    for (FaceRoute route : layout.facesOfSlabs()) {
      faces.put(route.face().normal(), builder.channel(route.first().input()));
    }
    ForwardTask task =
        new ForwardTask(
            problem,
            builder.channel(layout.pencils()),
            layout.exactModes(),
            faces,
            layout.facesOfSlabs().stream().anyMatch(route -> route.first().stage() == Stage.FACES),
            builder.channel(Tiling.SINGLE));
    Shuffle shuffle = builder.carry(Stage.FORWARD, slabs.flatMapToPair(task::run));
    SourceSurvey survey = survey(shuffle, task.surveys(), SourceSurvey.class, SourceSurvey::merge);
    jobs.release(slabs.rdd());
    Map<Integer, JavaRDD<Sheet>> faceRows = new LinkedHashMap<>();
    faces.forEach((axis, channel) -> faceRows.put(axis, shuffle.sheets(channel)));
    return new Transformed(shuffle.sheets(task.pencils()), faceRows, survey);
  }

  private Divided pencils(JavaRDD<Sheet> pencils, JavaRDD<FaceStrips> strips) {
    Shuffle.Builder builder = new Shuffle.Builder();
    PencilTask task =
        new PencilTask(
            problem, builder.channel(layout.resultSlabs()), builder.channel(Tiling.SINGLE));
    JavaPairRDD<Sheet, FaceStrips> inputs = pencils.zip(strips);
    JavaPairRDD<Integer, Block> sent =
        layout.corrected()
            ? inputs
                .zip(correction(strips))
                .flatMapToPair(all -> task.run(all._1()._1(), all._1()._2(), all._2()))
            : inputs.flatMapToPair(both -> task.run(both._1(), both._2(), null));
    Shuffle shuffle = builder.carry(Stage.COLUMNS, sent);
    SpectrumSurvey survey =
        survey(shuffle, task.surveys(), SpectrumSurvey.class, SpectrumSurvey::merge);
    jobs.release(sent.rdd());
    return new Divided(shuffle.sheets(task.slabs()), survey);
  }

  /** Returns the pencils of the deferred correction's right side. */
  private JavaRDD<Sheet> correction(JavaRDD<FaceStrips> strips) {
    CorrectionTasks tasks = new CorrectionTasks(problem);
    Tiling pencils = layout.paddedPencils();
    Split planes = layout.correctedPlanes();
    JavaRDD<Sheet> harmonic =
        transpose(
            Stage.HARMONIC,
            strips,
            layout.haloSlabs(),
            (task, faces, to) -> tasks.harmonic(pencils.region(task), faces, to));
    return transpose(
        Stage.CORRECTION,
        harmonic,
        pencils,
        (task, slab, to) -> tasks.rightSide(planes.range(task), slab, to));
  }

  /** Runs a stage that sends one array. Its work gets each task's number and input. */
  private <T> JavaRDD<Sheet> transpose(
      Stage stage, JavaRDD<T> inputs, Tiling array, Function3<Integer, T, Channel, Outbox> work) {
    Shuffle.Builder builder = new Shuffle.Builder();
    Channel channel = builder.channel(array);
    JavaPairRDD<Integer, T> numbered = jobs.numbers(inputs.getNumPartitions()).zip(inputs);
    return builder
        .carry(stage, numbered.flatMapToPair(task -> work.call(task._1(), task._2(), channel)))
        .sheets(channel);
  }

  private static JavaRDD<SolvedSlab> inverse(Problem problem, JavaRDD<Sheet> spectra) {
    return spectra.map(slab -> new InverseSlab(problem, slab));
  }

  /** Runs all stages up to a shuffle, by asking for the surveys in it. */
  private <T extends Serializable> T survey(
      Shuffle shuffle, Channel channel, Class<T> type, Function2<T, T, T> merge) {
    return jobs.collect(Stage.SURVEY, shuffle.merged(channel, type, merge), type).get(0);
  }

  private Report report(SourceSurvey source, SpectrumSurvey spectrum, List<Receipt> receipts) {
    Extremes extremes = new Extremes();
    receipts.forEach(receipt -> extremes.merge(receipt.extremes()));
    String backends =
        receipts.stream()
            .map(Receipt::backend)
            .distinct()
            .sorted()
            .collect(Collectors.joining("+"));
    return new Findings(source, spectrum, extremes)
        .report(problem.box(), problem.settings(), backends, jobs.seconds());
  }
}
