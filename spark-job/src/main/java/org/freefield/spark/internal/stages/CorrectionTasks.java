package org.freefield.spark.internal.stages;

import java.io.Serializable;
import org.freefield.engine.internal.layout.Region;
import org.freefield.engine.internal.layout.Split;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.correction.CorrectionWorker;
import org.freefield.internal.pencils.FaceStrips;
import org.freefield.internal.pencils.PencilSolver;
import org.freefield.internal.plan.Box;
import org.freefield.spark.internal.shuffle.Channel;
import org.freefield.spark.internal.shuffle.Outbox;
import org.freefield.spark.internal.shuffle.Sheet;

/** The tasks of the two extra stages of order 6. Their planes are those of the padded box. */
record CorrectionTasks(Problem problem) implements Serializable {
  /** Solves one pencil of the fourth-order harmonic correction. */
  Outbox harmonic(Region pencil, FaceStrips faces, Channel haloSlabs) {
    Sheet result = Sheet.zeros(pencil);
    PencilSolver solver = new PencilSolver(problem.plan());
    for (int row = pencil.lines().first(); row < pencil.lines().end(); row++) {
      Rows rows = result.rows().from(PencilTask.rowStart(pencil, row));
      solver.solveHarmonic(faces, row, PencilTask.tiles(pencil), rows);
    }
    return Outbox.atOnce(out -> out.send(haloSlabs, result));
  }

  /** Works out some planes of the deferred correction's right side, and sends their spectra. */
  Outbox rightSide(Range planes, Sheet haloSlab, Channel pencils) {
    Box box = problem.box();
    CorrectionWorker worker = new CorrectionWorker(problem.plan());
    Range held = haloSlab.region().rows();
    Rows harmonic = haloSlab.rows().placed(held.first(), box.x().padded());
    Split.inBatches(held, box.batch()).forEach(batch -> worker.toValues(harmonic, batch));
    return new Outbox(
        planes,
        box.batch(),
        (out, batch) ->
            out.send(pencils, ForwardTask.spectra(box, batch, worker.rightSide(harmonic, batch))));
  }
}
