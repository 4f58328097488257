package org.freefield.spark.internal.stages;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.freefield.engine.internal.layout.Region;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.faces.FaceLayout;
import org.freefield.internal.faces.FacePlan;
import org.freefield.internal.faces.FaceWorker;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;
import org.freefield.internal.planes.PlaneTransformer;
import org.freefield.internal.survey.SourceSurvey;
import org.freefield.spark.internal.shuffle.Channel;
import org.freefield.spark.internal.shuffle.Outbox;
import org.freefield.spark.internal.shuffle.Packing;
import org.freefield.spark.internal.shuffle.Sheet;

/**
 * Does all that needs the source, so that it is read once. Planes of zeros send nothing.
 *
 * @param pencils where the plane spectra go
 * @param exactModes those of them that are not rounded
 * @param faces where the rows of the faces normal to y and z go, by axis
 * @param wholeFaces whether those go as folded rows, not as spectrum rows
 * @param surveys where the slab's survey goes
 */
record ForwardTask(
    Problem problem,
    Channel pencils,
    Region exactModes,
    Map<Integer, Channel> faces,
    boolean wholeFaces,
    Channel surveys)
    implements Serializable {
  Outbox run(Sheet slab) {
    Plan plan = problem.plan();
    Box box = problem.box();
    Range planes = slab.region().rows();
    SourceSurvey survey = new SourceSurvey(box);
    PlaneTransformer transformer = new PlaneTransformer(plan, box);
    List<FaceRows> faceRows = new ArrayList<>();
    faces.forEach((axis, channel) -> faceRows.add(faceRows(problem.face(axis), channel)));
    return new Outbox(
        planes,
        box.batch(),
        (out, batch) -> {
          boolean filled = false;
          for (int plane = batch.first(); plane < batch.end(); plane++) {
            filled |= survey.add(plan.loops(), plane, slab.array(plane), slab.start(plane));
          }
          if (filled) {
            int first = batch.first() - planes.first();
            faceRows.forEach(
                rows -> rows.send(out, slab.rows(), new Range(first, first + batch.size()), batch));
            transformer.forward(slab.rows(), first, batch.size(), new Range(0, box.y().nodes()));
            Sheet spectra = spectra(box, batch, transformer.spectra());
            Region exact = spectra.region().intersect(exactModes);
            out.send(pencils.exact(), spectra, exact);
            spectra.region().without(exact).forEach(rest -> out.send(pencils, spectra, rest));
          }
          if (batch.end() == planes.end()) {
            out.sendNote(surveys, survey);
          }
        });
  }

  /** Returns a view of the spectra of a batch of planes. */
  static Sheet spectra(Box box, Range batch, Rows spectra) {
    return new Sheet(
        new Region(batch, new Range(0, box.y().padded()), new Range(0, box.rowLength())), spectra);
  }

  /** Folds some rows of a slab, which are a batch of planes, for the faces normal to one axis. */
  private interface FaceRows {
    void send(Outbox out, Rows slab, Range rows, Range batch);
  }

  private FaceRows faceRows(FacePlan face, Channel channel) {
    FaceWorker worker = new FaceWorker(face, false);
    FaceLayout layout = face.layout();
    int length = layout.foldedLength() / layout.batch();
    if (wholeFaces) {
      return (out, slab, rows, batch) ->
          out.send(channel, Sheet.over(Region.flat(batch, length), worker.foldRows(slab, rows)));
    }
    double[] spectra = new double[layout.batch() * layout.spectrumLength()];
    return (out, slab, rows, batch) -> {
      double[] folded = worker.foldRows(slab, rows);
      // The other route sends these rows, and both must give the same bits.
      Packing.round(folded, 0, batch.size() * length, channel.tiling().group());
      for (int row = 0; row < batch.size(); row++) {
        worker.transformRow(folded, row * length, spectra, row * layout.spectrumLength());
      }
      out.send(channel, Sheet.over(Region.flat(batch, layout.spectrumLength()), spectra));
    };
  }
}
