package org.freefield.spark.internal.stages;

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
  public int batches() {
    return (int) Split.ceilDiv(indices().size(), box.batch());
  }

  @Override
  public Batch batch(int number) {
    int first = number * box.batch();
    int count = Math.min(box.batch(), indices().size() - first);

    for (int component = 0; component < columns.length; component++) {
      transformer.load(spectra.rows().from(component * box.spectrumLength()), first, count);
      Rows planes = Rows.over(columns[component], count, box.planeLength());
      transformer.inverse(component, planes, 0, count);
      for (int n = 0; n < count; n++) {
        Nuclei.add(
            box.equation(),
            component,
            indices().first() + first + n,
            planes.array(n),
            planes.start(n));
      }
    }
    long firstNode = (long) (indices().first() + first) * box.planeLength();
    return new Batch(firstNode, columns, count * box.planeLength());
  }
}
