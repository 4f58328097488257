package org.freefield.spark.internal.stages;

import static org.freefield.internal.equation.Modes.FACE_VALUES;

import java.io.Serializable;
import org.freefield.engine.internal.layout.FaceRoute.Leg;
import org.freefield.engine.internal.layout.Region;
import org.freefield.engine.internal.layout.Tiling;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.faces.FaceLayout;
import org.freefield.internal.faces.FaceWorker;
import org.freefield.internal.plan.Box;
import org.freefield.spark.internal.shuffle.Channel;
import org.freefield.spark.internal.shuffle.Outbox;
import org.freefield.spark.internal.shuffle.Packing;
import org.freefield.spark.internal.shuffle.Sheet;

/**
 * One stage of the faces normal to one axis.
 *
 * @param channel where its rows go
 */
record FaceTask(Problem problem, int normal, Leg leg, Channel channel) implements Serializable {
  Outbox run(Sheet input) {
    FaceWorker worker = new FaceWorker(problem.face(normal), normal == Box.X);
    return switch (leg.stage()) {
      case FOLD -> fold(worker, input);
      case ROWS -> rowByRow(input, worker::transformRow, layout().spectrumLength());
      case CONVOLVE -> Outbox.atOnce(out -> out.send(channel, convolve(worker, input)));
      case FINISH -> finish(worker, input);
      case FACES -> finish(worker, convolve(worker, transformInPlace(worker, input)));
      default -> throw new IllegalStateException(leg.stage() + " is no stage of the faces");
    };
  }

  /** Folds a pencil along x. No slab has whole lines along x, so this works on their spectra. */
  private Outbox fold(FaceWorker worker, Sheet pencil) {
    Region region = pencil.region();
    Range entries = scaled(region.entries(), layout().nodeLength());
    return new Outbox(
        region.lines(),
        1,
        (out, row) -> {
          Rows lines = pencil.rows().from(PencilTask.rowStart(region, row.first()));
          double[] folded = worker.foldSpectra(lines, region.entries().size());
          out.send(channel, Sheet.over(Region.flat(row, entries), folded));
        });
  }

  /** Turns folded rows into spectrum rows, for which they have {@link Tiling#spare} room. */
  private Sheet transformInPlace(FaceWorker worker, Sheet folded) {
    FaceLayout layout = layout();
    Rows rows = folded.rows();
    double[] copy = new double[folded.region().rowLength()];
    for (int row = 0; row < rows.count(); row++) {
      rows.read(row, copy, 0, copy.length);
      worker.transformRow(copy, 0, rows.array(row), rows.start(row));
      // The other route sends these rows, and both must give the same bits.
      Packing.round(rows.array(row), rows.start(row), layout.spectrumLength(), leg.input().group());
    }
    return new Sheet(Region.flat(folded.region().rows(), layout.spectrumLength()), rows);
  }

  /** Convolves the spectrum rows at a range of inner |k|. */
  private Sheet convolve(FaceWorker worker, Sheet spectra) {
    FaceLayout layout = layout();
    Range entries = spectra.region().entries();
    Range positions =
        new Range(entries.first() / layout.nodeLength(), entries.end() / layout.nodeLength());
    Sheet sums =
        Sheet.zeros(Region.flat(new Range(0, layout.faceRows()), scaled(positions, FACE_VALUES)));
    worker.convolve(positions, spectra.rows(), sums.rows());
    return sums;
  }

  /** Turns convolved rows into face rows. */
  private Outbox finish(FaceWorker worker, Sheet convolved) {
    return rowByRow(convolved, worker::finishRow, layout().faceLength());
  }

  private interface RowStep {
    void apply(double[] from, int fromAt, double[] to, int toAt);
  }

  private Outbox rowByRow(Sheet rows, RowStep step, int resultLength) {
    double[] result = new double[resultLength];
    return new Outbox(
        rows.region().rows(),
        1,
        (out, row) -> {
          step.apply(rows.array(row.first()), rows.start(row.first()), result, 0);
          out.send(channel, Sheet.over(Region.flat(row, resultLength), result));
        });
  }

  private FaceLayout layout() {
    return problem.face(normal).layout();
  }

  private static Range scaled(Range range, int factor) {
    return new Range(range.first() * factor, range.end() * factor);
  }
}
