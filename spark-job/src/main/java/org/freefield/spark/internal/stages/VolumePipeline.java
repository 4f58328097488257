package org.freefield.spark.internal.stages;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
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

  /**
   * A solve up to its last stage.
   *
   * @param report makes the report, once that stage has run
   */
  public record Spectra(JavaRDD<InverseSlab> slabs, Function<List<Receipt>, Report> report) {}

  public Solved solve(SlabInput input, Delivery delivery) {
    Spectra spectra = spectra(input.read(jobs, layout.slabs()));
    List<Receipt> receipts =
        jobs.collect(Stage.INVERSE, spectra.slabs().map(delivery::deliver), Receipt.class);
    return new Solved(spectra.slabs(), spectra.report().apply(receipts), receipts);
  }

  /** Takes one sheet of planes for each of the layout's slabs. */
  public Spectra spectra(JavaRDD<Sheet> slabs) {
    Transformed source = forward(slabs);
    JavaRDD<FaceStrips> strips =
        new FacePipeline(jobs, problem, layout).strips(source.pencils(), source.faceRows());
    Divided divided = pencils(source.pencils(), strips);
    return new Spectra(
        inverse(problem, divided.slabs()),
        receipts -> report(source.survey(), divided.survey(), receipts));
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
    SourceSurvey survey =
        jobs.merged(shuffle, task.surveys(), SourceSurvey.class, SourceSurvey::merge);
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
        jobs.merged(shuffle, task.surveys(), SpectrumSurvey.class, SpectrumSurvey::merge);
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

  private static JavaRDD<InverseSlab> inverse(Problem problem, JavaRDD<Sheet> spectra) {
    return spectra.map(slab -> new InverseSlab(problem, slab));
  }

  private Report report(SourceSurvey source, SpectrumSurvey spectrum, List<Receipt> receipts) {
    String backends =
        receipts.stream()
            .map(Receipt::backend)
            .distinct()
            .sorted()
            .collect(Collectors.joining("+"));
    return new Findings(source, spectrum, Receipt.extremesOf(receipts))
        .report(problem.box(), problem.settings(), backends, jobs.seconds());
  }
}
