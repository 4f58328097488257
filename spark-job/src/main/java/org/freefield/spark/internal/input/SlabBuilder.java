package org.freefield.spark.internal.input;

import org.freefield.engine.internal.layout.Region;
import org.freefield.engine.internal.layout.Slabs;
import org.freefield.io.internal.field.Coverage;
import org.freefield.io.internal.field.RunSink;
import org.freefield.spark.internal.shuffle.Sheet;

/**
 * Puts runs that come in any order into the planes of one slab, and checks that each node comes
 * once.
 */
final class SlabBuilder implements RunSink {
  private final int planeLength;
  private final Sheet planes;
  private final Coverage coverage;

  SlabBuilder(Slabs slabs, int slab) {
    Region region = slabs.tiling().region(slab);
    this.planeLength = slabs.planeLength();
    this.planes = Sheet.zeros(region);
    this.coverage =
        new Coverage(slabs.shape(), slabs.firstNode(region.rows().first()), region.size());
  }

  @Override
  public void accept(long firstNode, double[] values, int offset, int length) {
    coverage.mark(firstNode, length);
    int plane = (int) (firstNode / planeLength);
    int at = (int) (firstNode % planeLength);
    for (int done = 0; done < length; plane++) {
      int count = Math.min(length - done, planeLength - at);
      System.arraycopy(values, offset + done, planes.array(plane), planes.start(plane) + at, count);
      done += count;
      at = 0;
    }
  }

  Sheet finish(boolean sparse) {
    if (!sparse) {
      coverage.requireComplete();
    }
    return planes;
  }
}
