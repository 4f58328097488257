package org.freefield.engine.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.freefield.Settings;
import org.freefield.engine.internal.layout.FaceRoute.Leg;
import org.freefield.internal.correction.CorrectionWorker;
import org.freefield.internal.faces.FaceLayout;
import org.freefield.internal.line.LineSolver;
import org.freefield.internal.pencils.PencilSolver;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;
import org.freefield.internal.planes.PlaneTransformer;

/**
 * The memory and shuffle that a solve needs, for a source that is nowhere zero.
 *
 * @param planBytes the plan, which an executor's tasks share
 */
public record Footprint(long planBytes, List<Load> stages) {
  /** A Parquet writer holds a row group of each derivative. */
  private static final long WRITER_BYTES = 4L << 20;

  /**
   * One stage.
   *
   * @param taskBytes the most that one of its tasks holds
   * @param partitions the partitions of the shuffle that it writes
   * @param shuffleBytes the size of that shuffle
   */
  public record Load(Stage stage, int tasks, long taskBytes, int partitions, long shuffleBytes) {
    private int running(Resources resources) {
      return Math.min(resources.slots(), tasks);
    }

    private Load withBuffers(Resources resources) {
      long buffers = resources.bufferBytes(running(resources), partitions, shuffleBytes / tasks);
      return new Load(stage, tasks, taskBytes + buffers, partitions, shuffleBytes);
    }
  }

  public static Footprint ofLine(Box box, Settings settings) {
    long lines = (1L + Plan.components(box, settings)) * Double.BYTES * box.planeLength();
    long bytes = lines + LineSolver.bytes(box, settings);
    return new Footprint(0, List.of(new Load(Stage.LINE, 1, bytes, 0, 0)));
  }

  public static Footprint of(Layout layout, Resources resources) {
    List<Load> stages = new ArrayList<>(List.of(forward(layout)));
    Box box = layout.box();
    Stage.OF_FACES.forEach(stage -> faces(layout, stage).ifPresent(stages::add));
    int pencils = layout.pencils().count();
    long pencilBytes = layout.pencilBytes() + PencilSolver.bytes(box);
    long batchBytes = (long) Double.BYTES * box.batch() * box.planeLength();
    if (layout.corrected()) {
      Tiling halos = layout.haloSlabs();
      long harmonic = pencilBytes - layout.components() * layout.pencils().taskBytes();
      long correction = halos.taskBytes() + CorrectionWorker.bytes(box);
      stages.add(load(Stage.HARMONIC, pencils, harmonic, List.of(halos)));
      stages.add(
          load(Stage.CORRECTION, halos.count(), correction, List.of(layout.paddedPencils())));
    }
    Tiling results = layout.resultSlabs();
    long inverse =
        results.taskBytes()
            + PlaneTransformer.bytes(box)
            + layout.components() * batchBytes
            + (layout.components() - 1) * WRITER_BYTES;
    stages.add(load(Stage.COLUMNS, pencils, pencilBytes, List.of(results, Tiling.SINGLE)));
    stages.add(load(Stage.INVERSE, results.count(), inverse, List.of()));
    return new Footprint(
        layout.planBytes(), stages.stream().map(load -> load.withBuffers(resources)).toList());
  }

  private static Load forward(Layout layout) {
    Tiling slabs = layout.slabs().tiling();
    List<Tiling> sent = new ArrayList<>(List.of(layout.pencils(), Tiling.SINGLE));
    long bytes = slabs.taskBytes() + PlaneTransformer.bytes(layout.box());
    for (FaceRoute route : layout.facesOfSlabs()) {
      FaceLayout face = route.face();
      bytes += face.workBytes() + (long) Double.BYTES * face.spectrumLength() * face.batch();
      sent.add(route.first().input());
    }
    Load load = load(Stage.FORWARD, slabs.count(), bytes, sent);
    long exact = (Double.BYTES - Integer.BYTES) * layout.exactModes().size();
    return new Load(load.stage, load.tasks, bytes, load.partitions, load.shuffleBytes + exact);
  }

  private static Optional<Load> faces(Layout layout, Stage stage) {
    List<Leg> legs = layout.faces().stream().flatMap(route -> route.leg(stage).stream()).toList();
    int tasks = legs.stream().mapToInt(leg -> leg.input().count()).sum();
    return legs.stream()
        .map(leg -> leg.input().taskBytes() + leg.workBytes())
        .max(Long::compare)
        .map(bytes -> load(stage, tasks, bytes, legs.stream().map(Leg::output).toList()));
  }

  private static Load load(Stage stage, int tasks, long taskBytes, List<Tiling> sent) {
    int partitions = sent.stream().mapToInt(Tiling::count).sum();
    long bytes = sent.stream().mapToLong(Tiling::shuffleBytes).sum();
    return new Load(stage, tasks, taskBytes, partitions, bytes);
  }

  /** Returns the heap that one executor needs in the stage that takes most. */
  public long executorBytes(Resources resources) {
    long most =
        stages.stream()
            .mapToLong(load -> load.running(resources) * load.taskBytes())
            .max()
            .orElse(0);
    return Resources.heapFor(planBytes + most);
  }
}
