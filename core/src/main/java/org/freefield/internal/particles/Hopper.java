package org.freefield.internal.particles;

import java.util.function.Consumer;
import org.freefield.internal.Range;

/** Collects small batches of particles into ones of the size that suits a slab. */
public final class Hopper {
  private final double[][] columns;
  private int count;

  public Hopper(Mesh mesh, Range slab) {
    this.columns = new double[mesh.components()][SlabClouds.batchSize(mesh, slab)];
  }

  /** Takes at most 2^14 particles. If they do not fit, the earlier ones go to the sink first. */
  public void add(Particles particles, Consumer<Particles> sink) {
    if (count + particles.count() > capacity()) {
      drain(sink);
    }
    for (int column = 0; column < columns.length; column++) {
      System.arraycopy(particles.column(column), 0, columns[column], count, particles.count());
    }
    count += particles.count();
  }

  public void drain(Consumer<Particles> sink) {
    sink.accept(Particles.ofColumns(columns, count));
    count = 0;
  }

  public int capacity() {
    return columns[0].length;
  }
}
