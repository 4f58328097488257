package org.freefield.engine.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.PoissonSolver;
import org.freefield.Settings;
import org.freefield.Solution;
import org.freefield.engine.internal.particles.LocalParticleEngine;
import org.freefield.engine.internal.particles.ParticleEngine;
import org.freefield.io.internal.field.FieldCopy;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldOutput.Parts;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Fields;
import org.jspecify.annotations.Nullable;

/** Works in this JVM with the library's solver. It holds the volume once and starts no Spark. */
public final class LocalEngine implements Engine {
  private static final int NODES_PER_REPORT = 1 << 16;

  private final int threads;
  private final Progress copyProgress;
  private @Nullable Plan plan;

  private record Plan(Grid grid, Settings settings, PoissonSolver solver) {}

  public LocalEngine(int threads, Progress copyProgress) {
    this.threads = threads;
    this.copyProgress = copyProgress;
  }

  @Override
  public String name() {
    return "local";
  }

  @Override
  public ParticleEngine particles() {
    return new LocalParticleEngine(threads);
  }

  @Override
  public Outcome solve(Task task) throws IOException {
    StageTimer stages = new StageTimer(task.progress());
    // Planning comes first because it refuses a grid that the heap cannot hold.
    PoissonSolver solver = stages.time("plan", () -> solverFor(task.grid(), task.settings()));
    Field field =
        stages.time(
            "read", () -> Fields.load(task.source(), task.grid(), threads, counter("read", task)));
    Solution solution = stages.time("solve", () -> solver.solveInPlace(field));

    Yardstick exact = task.exact();
    OptionalDouble error = OptionalDouble.empty();
    if (exact != null) {
      error = OptionalDouble.of(stages.time("compare", () -> exact.relativeError(field)));
    }

    Parts output = task.output();
    List<Part> parts = List.of();
    if (output != null) {
      List<Field> columns = new ArrayList<>(List.of(solution.potential()));
      columns.addAll(solution.gradient());
      parts =
          stages.time(
              "write", () -> Fields.write(columns, output, threads, counter("write", task)));
    }
    return new Outcome(solution.report(), parts, stages.seconds(), OptionalLong.empty(), error);
  }

  /** Adds up runs of nodes, which may be as short as one, and reports now and then. */
  private static IntConsumer counter(String stage, Task task) {
    long nodes = task.grid().nodeCount();
    AtomicLong done = new AtomicLong();
    return length -> {
      long now = done.addAndGet(length);
      if (now / NODES_PER_REPORT != (now - length) / NODES_PER_REPORT) {
        task.progress().update(stage, now, nodes);
      }
    };
  }

  private PoissonSolver solverFor(Grid grid, Settings settings) {
    if (plan == null || !plan.grid().equals(grid) || !plan.settings().equals(settings)) {
      close();
      plan = new Plan(grid, settings, PoissonSolver.plan(grid, settings, threads));
    }
    return plan.solver();
  }

  @Override
  public List<Part> copy(FieldSource source, Parts output) throws IOException {
    long nodes = source.header().nodeCount();
    return FieldCopy.copy(source, output, done -> copyProgress.update("write", done, nodes));
  }

  @Override
  public void close() {
    if (plan != null) {
      plan.solver().close();
      plan = null;
    }
  }
}
