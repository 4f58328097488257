package org.freefield.spark.internal.stages;

import java.util.Iterator;
import org.freefield.internal.Range;

/** One slab of the result, inside its task. It gives its values a batch of planes at a time. */
public interface SolvedSlab {
  /**
   * The values at some x indices.
   *
   * @param columns φ, then any derivatives; the next batch overwrites them
   */
  record Batch(Range indices, double[][] columns) {}

  /** Returns the slab's x indices. */
  Range indices();

  /** Works out each batch as it is asked for. */
  Iterator<Batch> batches();
}
