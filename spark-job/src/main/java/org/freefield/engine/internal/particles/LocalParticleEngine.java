package org.freefield.engine.internal.particles;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.freefield.Report;
import org.freefield.engine.internal.Outcome;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.StageTimer;
import org.freefield.internal.CompensatedSum;
import org.freefield.internal.Heap;
import org.freefield.internal.Rows;
import org.freefield.internal.Workers;
import org.freefield.internal.local.LocalParticles;
import org.freefield.internal.particles.Hopper;
import org.freefield.internal.particles.Mesh;
import org.freefield.internal.particles.ParticleReport;
import org.freefield.internal.particles.Particles;
import org.freefield.internal.particles.SlabClouds;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.SlabCutter;
import org.freefield.io.internal.particles.ParticleOutput;
import org.freefield.io.internal.particles.ParticleSource;

/** Holds the grid in this JVM, and streams the particles past it. */
public record LocalParticleEngine(int threads) implements ParticleEngine {
  @Override
  public ParticleTask survey(ParticleSource source, GridWish wish, Progress progress)
      throws IOException {
    Census all = Census.ofSplit(0, wish.shape().length);
    for (int number = 0; number < source.splits(); number++) {
      int split = number;
      progress.update("check", split, source.splits());
      Census one = Census.ofSplit(split, wish.shape().length);
      read(
          source,
          split,
          particles -> one.add(split, particles, wish.given(), row -> source.nameOf(split, row)));
      all.merge(one);
    }
    return new ParticleTask(source, all, wish.mesh(all), progress);
  }

  @Override
  public List<Part> deposit(ParticleTask task, FieldOutput.Parts output) throws IOException {
    Mesh mesh = task.mesh();
    Heap.require(
        Rows.Arena.bytes(mesh.grid().nodes(0), mesh.planeLength()),
        "a density on " + mesh.grid() + " nodes");
    Rows density = Rows.allocate(mesh.grid().nodes(0), mesh.planeLength());
    try (Workers workers = new Workers(threads)) {
      SlabClouds clouds = new SlabClouds(mesh, mesh.planes(), workers);
      readAll(task, particles -> clouds.deposit(particles, density));
    }
    try (SlabCutter slabs = new SlabCutter(output, density.count(), mesh.planeLength())) {
      for (int plane = 0; plane < density.count(); plane++) {
        task.progress().update("write", plane, density.count());
        slabs.append(density.array(plane), density.start(plane), mesh.planeLength());
      }
      return slabs.finished();
    }
  }

  private static ParticleTask readAll(ParticleTask task, Consumer<Particles> sink)
      throws IOException {
    Hopper hopper = new Hopper(task.mesh(), task.mesh().planes());
    for (int split = 0; split < task.source().splits(); split++) {
      task.progress().update("deposit", split, task.source().splits());
      read(task.source(), split, particles -> hopper.add(particles, sink))
          .requireSameAs(task.census().tally(split));
    }
    hopper.drain(sink);
    return task;
  }

  @Override
  public Outcome solve(ParticleTask task, ParticleOutput.Parts output) throws IOException {
    StageTimer stages = new StageTimer(task.progress());
    try (LocalParticles grid =
        stages.time("plan", () -> new LocalParticles(task.mesh(), threads))) {
      stages.time(
          "deposit", () -> readAll(task, particles -> grid.deposit(particles, grid.density())));
      Report solved = stages.time("solve", grid::solve);
      CompensatedSum products = new CompensatedSum();
      List<Part> parts = stages.time("write", () -> write(task, grid, output, products));
      Report report =
          ParticleReport.of(
              solved, task.census().survey(), task.mesh(), products.value(), stages.seconds());
      return new Outcome(
          report, parts, stages.seconds(), OptionalLong.empty(), OptionalDouble.empty());
    }
  }

  private static List<Part> write(
      ParticleTask task, LocalParticles grid, ParticleOutput.Parts output, CompensatedSum products)
      throws IOException {
    Hopper hopper = new Hopper(task.mesh(), task.mesh().planes());
    double[][] gathered = new double[task.mesh().components()][hopper.capacity()];
    long spare = (Runtime.getRuntime().maxMemory() - grid.bytesNeeded()) / 4;
    List<Part> parts = new ArrayList<>();
    for (int split = 0; split < task.source().splits(); split++) {
      task.progress().update("write", split, task.source().splits());
      RowResults results = new RowResults(task.census().tally(split), gathered.length, spare);
      AtomicInteger next = new AtomicInteger();
      Consumer<Particles> gather =
          particles -> {
            grid.gather(particles, gathered, products);
            int first = next.getAndAdd(particles.count());
            results.add(
                n -> first + n, gathered, Math.min(particles.count(), results.rows() - first));
          };
      read(task.source(), split, particles -> hopper.add(particles, gather))
          .requireSameAs(results.tally());
      hopper.drain(gather);
      parts.add(output.write(split, results));
    }
    return parts;
  }

  private static Tally read(ParticleSource source, int split, Consumer<Particles> sink)
      throws IOException {
    Tally tally = new Tally();
    try (ParticleSource.Reader reader = source.open(split)) {
      for (Particles particles = reader.next(); particles != null; particles = reader.next()) {
        tally.add(particles);
        sink.accept(particles);
      }
    }
    return tally;
  }
}
