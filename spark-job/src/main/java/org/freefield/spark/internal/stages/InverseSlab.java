package org.freefield.spark.internal.stages;

import java.util.Iterator;
import org.freefield.engine.internal.layout.Split;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.equation.Nuclei;
import org.freefield.internal.plan.Box;
import org.freefield.internal.planes.PlaneTransformer;
import org.freefield.spark.internal.shuffle.Sheet;

/** A slab of the result's spectra, which are transformed back as they are asked for. */
final class InverseSlab implements SolvedSlab {
  private final Box box;
  private final Sheet spectra;
  private final PlaneTransformer transformer;
  private final double[][] columns;

  InverseSlab(Problem problem, Sheet spectra) {
    this.box = problem.box();
    this.spectra = spectra;
    this.transformer = new PlaneTransformer(problem.plan(), box);
    this.columns = new double[problem.components()][box.batch() * box.planeLength()];
  }

  @Override
  public Range indices() {
    return spectra.region().rows();
  }

  @Override
  public Iterator<Batch> batches() {
    return Split.inBatches(indices(), box.batch()).map(this::batch).iterator();
  }

  private Batch batch(Range batch) {
    int first = batch.first() - indices().first();
    int count = batch.size();
    for (int component = 0; component < columns.length; component++) {
      transformer.load(spectra.rows().from(component * box.spectrumLength()), first, count);
      Rows planes = Rows.over(columns[component], count, box.planeLength());
      transformer.inverse(component, planes, 0, count);
      for (int n = 0; n < count; n++) {
        Nuclei.add(box.equation(), component, batch.first() + n, planes.array(n), planes.start(n));
      }
    }
    return new Batch(batch, columns);
  }
}
