package org.freefield.spark.internal.stages;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.freefield.engine.internal.layout.Split;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.equation.Nuclei;
import org.freefield.internal.loops.Backend;
import org.freefield.internal.plan.Box;
import org.freefield.internal.planes.PlaneTransformer;
import org.freefield.internal.survey.Extremes;
import org.freefield.spark.internal.shuffle.Sheet;

/** A slab of the result's spectra, which are transformed back as they are asked for. */
public final class InverseSlab implements SolvedSlab {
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

  /** Returns the planes of φ and of any derivatives by x index, in the place of their spectra. */
  public List<Rows> inPlace(Extremes extremes) {
    List<Rows> fields =
        IntStream.range(0, columns.length)
            .mapToObj(component -> spectra.rows().from(component * box.spectrumLength()))
            .map(planes -> planes.placed(indices().first(), indices().end()))
            .toList();
    int length = box.planeLength();
    for (Iterator<Batch> all = batches(); all.hasNext(); ) {
      Range batch = all.next().indices();
      for (int component = 0; component < columns.length; component++) {
        extremes.add(Backend.loops(), component, columns[component], 0, batch.size() * length);
        for (int n = 0; n < batch.size(); n++) {
          fields.get(component).write(batch.first() + n, columns[component], n * length, length);
        }
      }
    }
    return fields;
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
