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
import org.freefield.internal.particles.Mesh;
import org.freefield.internal.particles.Particles;
import org.freefield.internal.particles.SlabClouds;
import org.freefield.internal.plan.Box;

/** Deposits, solves and gathers in one JVM. The particles may come a batch at a time. */
public final class LocalParticles implements AutoCloseable {
  private final long bytes;
  private final Workers workers;
  private final SlabClouds clouds;
  private final LocalSolver solver;

  /** The density, which φ replaces, and the derivatives. */
  private final List<Rows> fields;

  public LocalParticles(Mesh mesh, int threads) {
    Box box = Box.of(mesh.grid(), mesh.settings());
    Range planes = mesh.planes();
    this.bytes =
        LocalSolver.bytesNeeded(box, mesh.settings(), threads) + SlabClouds.bytes(mesh, planes);
    Heap.require(bytes, "solving for particles on " + mesh.grid() + " nodes");
    this.workers = new Workers(threads);
    this.clouds = new SlabClouds(mesh, planes, workers);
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

  public void deposit(Particles particles, Rows density) {
    clouds.deposit(particles, density);
  }

  public Report solve() {
    return solver.solve(density(), fields);
  }

  /** Writes φ and its derivatives at the particles, and adds each weight times φ to a sum. */
  public void gather(Particles particles, double[][] results, CompensatedSum products) {
    clouds.gather(particles, fields, results);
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
