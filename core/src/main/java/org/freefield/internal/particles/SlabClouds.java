package org.freefield.internal.particles;

import java.util.Arrays;
import java.util.List;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.Workers;

/**
 * Deposits and gathers many particles on one slab. It takes them in batches, each sorted by line,
 * since in random order every share would wait for main memory.
 */
public final class SlabClouds {
  /** With a particle for every cache line of the slab, a batch reads it as a stream. */
  private static final int NODES_PER_PARTICLE = 8;

  /** With more nodes than this to a particle, few of a line's would be used. */
  private static final int SPARSE = 32;

  /** Neighbouring planes share nodes, so this many take turns, line by line. */
  private static final int PLANES_IN_TURN = 8;

  private static final int LEAST_BATCH = 1 << 14;
  private static final int MOST_BATCH = 1 << 21;

  private final Mesh mesh;
  private final Range slab;
  private final Workers workers;
  private final List<Cloud> clouds;
  private final int lineBins;
  private final int[] starts;

  /** For each particle of a batch, its place in the sorted columns. */
  private final int[] places;

  /** The position and weight, which the results replace. */
  private final double[][] sorted;

  public SlabClouds(Mesh mesh, Range slab, Workers workers) {
    int batch = batchSize(mesh, slab);
    this.mesh = mesh;
    this.slab = slab;
    this.workers = workers;
    this.clouds = workers.each(worker -> new Cloud(mesh));
    this.lineBins =
        Math.max(1, Math.min(mesh.grid().nodes(1), batch / NODES_PER_PARTICLE / slab.size()));
    this.starts = new int[(slab.size() + PLANES_IN_TURN) * lineBins];
    this.places = new int[batch];
    this.sorted = new double[mesh.components()][batch];
  }

  /** Returns how many particles to give at once, for full speed. */
  public static int batchSize(Mesh mesh, Range slab) {
    long nodes = (long) slab.size() * mesh.planeLength();
    return (int) Math.max(LEAST_BATCH, Math.min(MOST_BATCH, nodes / NODES_PER_PARTICLE));
  }

  public static long bytes(Mesh mesh, Range slab) {
    return (mesh.components() + 1L) * Double.BYTES * batchSize(mesh, slab);
  }

  /**
   * Adds to planes that are given by x index. Each thread has planes of its own, so sums keep their
   * order.
   */
  public void deposit(Particles particles, Rows density) {
    for (long first = 0; first < particles.count(); first += places.length) {
      Particles batch = sort(particles, (int) first);
      workers.runBatches(
          slab,
          (slab.size() - 1) / clouds.size() + 1,
          (worker, planes) -> clouds.get(worker).deposit(batch, planes, density, isDense(batch)));
    }
  }

  /** Does for all particles what {@link Cloud#gather} does. */
  public void gather(Particles particles, List<Rows> fields, double[][] results) {
    for (long next = 0; next < particles.count(); next += places.length) {
      int first = (int) next;
      Particles batch = sort(particles, first);
      workers.runBatches(
          new Range(0, batch.count()),
          batch.count() / clouds.size() + 1,
          (worker, some) ->
              clouds.get(worker).gather(batch, some, slab, fields, sorted, isDense(batch)));
      workers.run(
          sorted.length,
          (worker, column) -> unsort(sorted[column], results[column], first, batch.count()));
    }
  }

  private boolean isDense(Particles batch) {
    return mesh.axes.length == 3
        && lineBins == mesh.grid().nodes(1)
        && batch.count() > (long) slab.size() * mesh.planeLength() / SPARSE;
  }

  private Particles sort(Particles particles, int first) {
    int count = Math.min(places.length, particles.count() - first);
    findPlaces(particles.position()[0], particles.position()[1], first, count);
    workers.run(
        sorted.length,
        (worker, column) -> sort(particles.column(column), first, sorted[column], count));
    return Particles.ofColumns(sorted, count);
  }

  private void findPlaces(double[] x, double[] y, int first, int count) {
    CloudAxis alongX = mesh.axes[0];
    CloudAxis alongY = mesh.axes[1];
    Arrays.fill(starts, 0);
    for (int n = 0; n < count; n++) {
      int plane = (int) (alongX.share(x[first + n]) * alongX.nodes()) - slab.first();
      int line = (int) (alongY.share(y[first + n]) * lineBins);
      plane = Math.max(0, Math.min(slab.size() - 1, plane));
      line = Math.max(0, Math.min(lineBins - 1, line));
      places[n] =
          (plane / PLANES_IN_TURN * lineBins + line) * PLANES_IN_TURN + plane % PLANES_IN_TURN;
      starts[places[n] + 1]++;
    }
    for (int bin = 1; bin < starts.length; bin++) {
      starts[bin] += starts[bin - 1];
    }
    for (int n = 0; n < count; n++) {
      places[n] = starts[places[n]]++;
    }
  }

  private void sort(double[] from, int first, double[] to, int count) {
    for (int n = 0; n < count; n++) {
      to[places[n]] = from[first + n];
    }
  }

  private void unsort(double[] from, double[] to, int first, int count) {
    for (int n = 0; n < count; n++) {
      to[first + n] = from[places[n]];
    }
  }
}
