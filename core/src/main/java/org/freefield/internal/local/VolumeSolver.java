package org.freefield.internal.local;

import java.util.List;
import org.freefield.InvalidInputException;
import org.freefield.Order;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.internal.Heap;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.Workers;
import org.freefield.internal.equation.Nuclei;
import org.freefield.internal.pencils.FaceStrips;
import org.freefield.internal.pencils.PencilSolver;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;
import org.freefield.internal.planes.PlaneTransformer;
import org.freefield.internal.report.Findings;
import org.freefield.internal.report.StageClock;
import org.freefield.internal.survey.Extremes;
import org.freefield.internal.survey.SourceSurvey;
import org.freefield.internal.survey.SpectrumSurvey;
import org.jspecify.annotations.Nullable;

/** A 2D or 3D solve in memory: survey, faces, planes forward, pencils, planes back. */
final class VolumeSolver {
  private final Plan plan;
  private final Box box;
  private final Workers workers;
  private final boolean wholeBox;
  private final LocalFaces faces;
  private final @Nullable LocalCorrection sixthOrder;
  private final List<PlaneTransformer> transformers;
  private final LocalPencils pencils;

  /** Holds the spectra of the faces' slices, and then the spill of the planes' spectra. */
  private final Rows.Arena scratch = new Rows.Arena();

  VolumeSolver(Plan plan, Workers workers, boolean wholeBox) {
    this.wholeBox = wholeBox;
    this.plan = plan;
    this.box = plan.box();
    this.workers = workers;
    this.faces = new LocalFaces(plan, workers, scratch);
    this.sixthOrder =
        plan.settings().order() == Order.SIXTH ? new LocalCorrection(plan, workers) : null;
    this.transformers = workers.each(worker -> new PlaneTransformer(plan, box));
    this.pencils = new LocalPencils(plan, workers);
  }

  /** Returns the heap needed besides the results. */
  static long bytes(Box box, Settings settings, int threads) {
    long spill = (long) Plan.components(box, settings) * SpectrumStore.spillLength(box);
    return LocalFaces.bytes(
            box, settings.tolerance(), threads, Rows.Arena.bytes(box.x().nodes(), spill))
        + (settings.order() == Order.SIXTH ? LocalCorrection.bytes(box, threads) : 0)
        + threads * (PlaneTransformer.bytes(box) + PencilSolver.bytes(box));
  }

  Report solve(Rows source, List<Rows> results) {
    StageClock clock = new StageClock();
    SourceSurvey survey = survey(source);
    clock.lap("survey");
    if (results.get(0) != source || !survey.mayOverflow()) {
      return solve(source, results, survey, clock);
    }
    // An overflow shows only once the source is overwritten, and a refused source must be kept.
    Heap.require(
        LocalSolver.bytesNeeded(box, plan.settings(), transformers.size())
            + Rows.Arena.bytes(source.count(), box.planeLength()),
        "keeping a copy of a source so large that it may overflow");
    Rows copy = Rows.allocate(source.count(), box.planeLength());
    copy.copyFrom(source, box.planeLength());
    try {
      return solve(source, results, survey, clock);
    } catch (InvalidInputException refusal) {
      source.copyFrom(copy, box.planeLength());
      throw refusal;
    }
  }

  private Report solve(Rows source, List<Rows> results, SourceSurvey survey, StageClock clock) {
    List<Range> support = wholeBox ? box.everywhere() : survey.support();
    FaceStrips strips = faces.compute(source, support, clock);
    Rows correction = null;
    if (sixthOrder != null) {
      correction = sixthOrder.compute(strips, pencils.solvers);
      clock.lap("correction");
    }
    List<SpectrumStore> stores = SpectrumStore.of(box, results, scratch);
    SpectrumStore spectra = forward(source, support, stores.get(0));
    clock.lap("forward");
    SpectrumSurvey spectrum = pencils.solve(strips, spectra, correction, stores);
    clock.lap("columns");
    Extremes extremes = inverse(stores);
    clock.lap("inverse");
    return new Findings(survey, spectrum, extremes)
        .report(box, plan.settings(), plan.loops().name(), clock.seconds());
  }

  private SourceSurvey survey(Rows source) {
    List<SourceSurvey> surveys = workers.each(worker -> new SourceSurvey(box));
    workers.runBatches(
        new Range(0, source.count()),
        box.batch(),
        (worker, planes) -> {
          for (int plane = planes.first(); plane < planes.end(); plane++) {
            surveys.get(worker).add(plan.loops(), plane, source.array(plane), source.start(plane));
          }
        });
    return surveys.stream().reduce(SourceSurvey::merge).orElseThrow();
  }

  private SpectrumStore forward(Rows source, List<Range> support, SpectrumStore store) {
    Range planes = support.get(Box.X);
    workers.runBatches(
        planes,
        box.batch(),
        (worker, batch) -> {
          PlaneTransformer transformer = transformers.get(worker);
          transformer.forward(source, batch.first(), batch.size(), support.get(Box.Y));
          store.write(batch, transformer.spectra());
        });
    return store.only(planes.first(), planes.end());
  }

  private Extremes inverse(List<SpectrumStore> stores) {
    List<Extremes> extremes = workers.each(worker -> new Extremes());
    workers.runBatches(
        new Range(0, box.x().nodes()),
        box.batch(),
        (worker, batch) -> {
          PlaneTransformer transformer = transformers.get(worker);
          for (int component = 0; component < stores.size(); component++) {
            SpectrumStore store = stores.get(component);
            store.read(batch, transformer.spectra());
            Rows planes = store.planes();
            transformer.inverse(component, planes, batch.first(), batch.size());
            for (int plane = batch.first(); plane < batch.end(); plane++) {
              Nuclei.add(
                  box.equation(), component, plane, planes.array(plane), planes.start(plane));
              extremes
                  .get(worker)
                  .add(
                      plan.loops(),
                      component,
                      planes.array(plane),
                      planes.start(plane),
                      box.planeLength());
            }
          }
        });
    return extremes.stream().reduce(Extremes::merge).orElseThrow();
  }
}
