package org.freefield;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.freefield.internal.Heap;
import org.freefield.internal.Rows;
import org.freefield.internal.local.LocalSolver;
import org.freefield.internal.loops.Backend;
import org.freefield.internal.plan.Box;

/**
 * Solves Δφ − κ²φ = Cρ at every node of one grid, for any number of sources.
 *
 * <p>By default space is open and κ is 0. The result is then φ = C · G ∗ ρ, where C is {@link
 * Settings#scale()} and G is |x|/2 in 1D, ln|x|/2π in 2D and −1/(4π|x|) in 3D, with lengths in the
 * unit of the grid's spacing. The source is the given values, and zero beyond them. The method
 * extends C. R. Anderson, "High Order Accurate Solution of Poisson's Equation in Infinite Domains
 * for Smooth Functions" (arXiv:2108.11871).
 *
 * <p>Threads may share a solver; their solves take turns, since they use one work space. The result
 * does not depend on the thread count or on earlier solves. Start the JVM with {@code
 * --add-modules=jdk.incubator.vector} for full speed.
 */
public final class PoissonSolver implements AutoCloseable {
  private final Grid grid;
  private final Settings settings;
  private final long bytes;
  private final LocalSolver engine;

  private PoissonSolver(Grid grid, Settings settings, int threads) {
    this.bytes = bytesNeeded(grid, settings, threads);
    Heap.require(bytes, "solving on " + grid + " nodes");
    this.grid = grid;
    this.settings = settings;
    this.engine =
        new LocalSolver(Box.of(grid, settings), settings, Backend.loops(), threads, false);
  }

  /** As {@link #plan(Grid, Settings, int)}, with the default settings and on every core. */
  public static PoissonSolver plan(Grid grid) {
    return plan(grid, Settings.defaults());
  }

  /** As {@link #plan(Grid, Settings, int)}, on every core. */
  public static PoissonSolver plan(Grid grid, Settings settings) {
    return plan(grid, settings, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Plans a solver. Close it to end its threads at once.
   *
   * @param threads at least 1; the calling thread is one of them
   * @throws InvalidInputException as {@link #bytesNeeded} does, or if the heap is smaller than
   *     that, before anything large is allocated
   */
  public static PoissonSolver plan(Grid grid, Settings settings, int threads) {
    return new PoissonSolver(grid, settings, threads);
  }

  /**
   * Returns the bytes of heap that {@link #solveInPlace} needs at most, the field and any gradient
   * included. Keeping the source as well takes 8 bytes per node more.
   *
   * @throws InvalidInputException if there are no threads, the settings do not suit each other or
   *     the grid, a spacing is outside 1e-90 to 1e90, or an axis has over 2^24 nodes (2^28 in 1D)
   */
  public static long bytesNeeded(Grid grid, Settings settings, int threads) {
    return LocalSolver.bytesNeeded(Box.of(grid, settings), settings, threads);
  }

  /**
   * Solves into a new field and leaves the source alone.
   *
   * @throws InvalidInputException as {@link #solveInto(Field, Field)} does, or if the heap cannot
   *     hold the field
   * @throws IllegalStateException if the solver is closed
   */
  public Solution solve(Field source) {
    Heap.require(
        bytes + Double.BYTES * grid.nodeCount(), "solving on " + grid + " nodes into a new field");
    return solveInto(source, Field.zeros(grid));
  }

  /**
   * Replaces the source with its potential. Values so large that they might overflow are copied
   * first.
   *
   * @throws InvalidInputException as {@link #solveInto(Field, Field)} does; the source then stays
   *     as it was
   * @throws IllegalStateException if the solver is closed
   */
  public Solution solveInPlace(Field source) {
    return solveInto(source, source);
  }

  /**
   * Solves into an existing field, as in time stepping. Any gradient is in new fields.
   *
   * @throws InvalidInputException if a field is on another grid, the source holds NaN or infinity,
   *     or the result overflows; after an overflow the values of {@code potential} mean nothing,
   *     unless it is the source
   * @throws IllegalStateException if the solver is closed
   */
  public Solution solveInto(Field source, Field potential) {
    return solveInto(
        source, potential, Stream.generate(() -> Field.zeros(grid)).limit(derivatives()).toList());
  }

  /**
   * Solves into existing fields, so that a step with a gradient allocates none.
   *
   * @param gradient one field per axis if the settings ask for a gradient, else none
   * @throws InvalidInputException as {@link #solveInto(Field, Field)} does, if the number of fields
   *     is wrong, or if one of them is also the source, the potential or another of them
   * @throws IllegalStateException if the solver is closed
   */
  public Solution solveInto(Field source, Field potential, List<Field> gradient) {
    if (gradient.size() != derivatives()) {
      throw new InvalidInputException(
          "the settings ask for "
              + derivatives()
              + " fields of the gradient, but "
              + gradient.size()
              + " were given");
    }
    List<Field> fields = Stream.concat(Stream.of(potential), gradient.stream()).toList();
    if (gradient.contains(source) || Set.copyOf(fields).size() < fields.size()) {
      throw new InvalidInputException(
          "each component of the gradient needs a field of its own, apart from the source and the potential");
    }
    source.requireGrid(grid);
    fields.forEach(field -> field.requireGrid(grid));
    List<Rows> outputs = fields.stream().map(field -> field.planes).toList();
    return new Solution(fields, engine.solve(source.planes, outputs));
  }

  private int derivatives() {
    return settings.gradient() ? grid.dimensions() : 0;
  }

  /** Ends the solver's threads. It cannot solve afterwards. */
  @Override
  public void close() {
    engine.close();
  }
}
