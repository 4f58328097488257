package org.freefield.internal.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.freefield.Report;
import org.freefield.internal.CompensatedSum;
import org.freefield.internal.Heap;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.Workers;
import org.freefield.internal.loops.Backend;
import org.freefield.internal.particles.Cloud;
import org.freefield.internal.particles.Mesh;
import org.freefield.internal.particles.Particles;
import org.freefield.internal.plan.Box;

/** Deposits, solves and gathers in one JVM. The particles may come a batch at a time. */
public final class LocalParticles implements AutoCloseable {
  private static final int PARTICLES_PER_ITEM = 1 << 12;

  private final long bytes;
  private final Range planes;
  private final int threads;
  private final Workers workers;
  private final List<Cloud> clouds;
  private final LocalSolver solver;

  /** The density, which φ replaces, and the derivatives. */
  private final List<Rows> fields;

  public LocalParticles(Mesh mesh, int threads) {
    Box box = Box.of(mesh.grid(), mesh.settings());
    this.bytes = LocalSolver.bytesNeeded(box, mesh.settings(), threads);
    Heap.require(bytes, "solving for particles on " + mesh.grid() + " nodes");
    this.planes = new Range(0, mesh.grid().nodes(0));
    this.threads = threads;
    this.workers = new Workers(threads);
    this.clouds = workers.each(worker -> new Cloud(mesh));
    this.solver = new LocalSolver(box, mesh.settings(), Backend.loops(), threads, true);
    this.fields =
        Stream.generate(() -> Rows.allocate(planes.size(), mesh.planeLength()))
            .limit(mesh.components())
            .toList();
  }

  /** Sets planes to zero. */
  public static void clear(Rows density, int planeLength) {
    for (int plane = 0; plane < density.count(); plane++) {
      Arrays.fill(
          density.array(plane), density.start(plane), density.start(plane) + planeLength, 0);
    }
  }

  /** Returns the planes that {@link #solve} takes its source from; at first they are zero. */
  public Rows density() {
    return fields.get(0);
  }

  /** Each thread goes through all particles for a slab of its own, so sums keep their order. */
  public void deposit(Particles particles, Rows density) {
    workers.runBatches(
        planes,
        (planes.size() - 1) / threads + 1,
        (worker, slab) -> clouds.get(worker).deposit(particles, slab, density));
  }

  public Report solve() {
    return solver.solve(density(), fields);
  }

  /** Writes φ and its derivatives at the particles, and adds each weight times φ to a sum. */
  public void gather(Particles particles, double[][] results, CompensatedSum products) {
    workers.runBatches(
        new Range(0, particles.count()),
        PARTICLES_PER_ITEM,
        (worker, batch) -> clouds.get(worker).gather(particles, batch, planes, fields, results));
    particles.addProducts(results[0], products);
  }

  public long bytesNeeded() {
    return bytes;
  }

  @Override
  public void close() {
    solver.close();
    workers.close();
  }
}
