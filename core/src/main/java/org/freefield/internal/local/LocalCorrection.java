package org.freefield.internal.local;

import java.util.List;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.Workers;
import org.freefield.internal.correction.CorrectionWorker;
import org.freefield.internal.pencils.FaceStrips;
import org.freefield.internal.pencils.PencilSolver;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;

/** Shares out the extra stages of order 6 among threads, on two padded volumes of their own. */
final class LocalCorrection {
  private final Box whole;
  private final Workers workers;
  private final Rows harmonic;
  private final Rows correction;
  private final List<CorrectionWorker> correctors;

  LocalCorrection(Plan plan, Workers workers) {
    this.whole = plan.box().whole();
    this.workers = workers;
    this.harmonic = Rows.allocate(whole.x().nodes(), whole.spectrumLength());
    this.correction = Rows.allocate(whole.x().nodes(), whole.spectrumLength());
    this.correctors = workers.each(worker -> new CorrectionWorker(plan));
  }

  static long bytes(Box box, int threads) {
    return 2 * Rows.Arena.bytes(box.x().padded(), box.spectrumLength())
        + threads * CorrectionWorker.bytes(box);
  }

  /** Returns the plane spectra of the deferred correction's right side. */
  Rows compute(FaceStrips faces, List<PencilSolver> solvers) {
    Range tiles = new Range(0, whole.tiles());
    Range all = new Range(0, whole.x().nodes());
    int length = whole.spectrumLength();
    workers.run(
        whole.y().padded(),
        (worker, row) ->
            solvers
                .get(worker)
                .solveHarmonic(faces, row, tiles, harmonic.from(row * whole.rowLength())));
    workers.runBatches(
        all, whole.batch(), (worker, planes) -> correctors.get(worker).toValues(harmonic, planes));
    workers.runBatches(
        all,
        whole.batch(),
        (worker, planes) -> {
          Rows spectra = correctors.get(worker).rightSide(harmonic, planes);
          for (int n = 0; n < planes.size(); n++) {
            correction.write(planes.first() + n, spectra.array(n), spectra.start(n), length);
          }
        });
    return correction;
  }
}
