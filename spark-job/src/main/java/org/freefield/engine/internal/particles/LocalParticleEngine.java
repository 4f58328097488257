package org.freefield.engine.internal.particles;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.freefield.Report;
import org.freefield.engine.internal.Outcome;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.StageTimer;
import org.freefield.internal.CompensatedSum;
import org.freefield.internal.Heap;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.local.LocalParticles;
import org.freefield.internal.particles.Cloud;
import org.freefield.internal.particles.Mesh;
import org.freefield.internal.particles.ParticleReport;
import org.freefield.internal.particles.Particles;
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
          (particles, first) ->
              one.add(split, particles, wish.given(), row -> source.nameOf(split, row)));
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
    Cloud cloud = new Cloud(mesh);
    readAll(task, particles -> cloud.deposit(particles, new Range(0, density.count()), density));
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
    for (int split = 0; split < task.source().splits(); split++) {
      task.progress().update("deposit", split, task.source().splits());
      read(task.source(), split, (particles, first) -> sink.accept(particles))
          .requireSameAs(task.census().tally(split));
    }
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
          ParticleReport.of(solved, task.census().survey(), task.mesh(), products.value());
      return new Outcome(
          report, parts, stages.seconds(), OptionalLong.empty(), OptionalDouble.empty());
    }
  }

  private static List<Part> write(
      ParticleTask task, LocalParticles grid, ParticleOutput.Parts output, CompensatedSum products)
      throws IOException {
    double[][] gathered = new double[task.mesh().components()][ParticleSource.Reader.BATCH];
    long spare = (Runtime.getRuntime().maxMemory() - grid.bytesNeeded()) / 3;
    Part[] parts = new Part[task.source().splits()];
    for (int split = 0; split < parts.length; split++) {
      task.progress().update("write", split, parts.length);
      Tally tally = task.census().tally(split);
      RowResults results = new RowResults(tally, gathered.length, spare);
      read(
              task.source(),
              split,
              (particles, first) -> {
                grid.gather(particles, gathered, products);
                for (int n = 0; n < Math.min(particles.count(), tally.rows() - first); n++) {
                  results.add(first + n, gathered, n);
                }
              })
          .requireSameAs(tally);
      parts[split] = output.write(split, results);
    }
    return Arrays.asList(parts);
  }

  /** Gives a split's batches, each with the number of its first row. */
  private static Tally read(ParticleSource source, int split, ObjIntConsumer<Particles> sink)
      throws IOException {
    Tally tally = new Tally();
    try (ParticleSource.Reader reader = source.open(split)) {
      for (Particles particles = reader.next(); particles != null; particles = reader.next()) {
        sink.accept(particles, tally.add(particles));
      }
    }
    return tally;
  }
}
