package org.freefield;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.freefield.internal.CompensatedSum;
import org.freefield.internal.local.LocalParticles;
import org.freefield.internal.particles.GridFit;
import org.freefield.internal.particles.Mesh;
import org.freefield.internal.particles.ParticleReport;
import org.freefield.internal.particles.ParticleSurvey;
import org.freefield.internal.particles.Particles;
import org.freefield.internal.report.StageClock;
import org.jspecify.annotations.Nullable;

/**
 * Gives φ and ∇φ at particles in 2D or 3D, by way of one grid, for any number of time steps.
 *
 * <p>Each particle is shared among nodes by {@link Settings#assignment()}, the grid is solved as
 * {@link Values#CELLS} whatever the settings say, and the results are gathered with the same
 * shares. So momentum is conserved, and a particle feels neither its own cloud nor that cloud's
 * periodic copies; it does feel its images in walls. Forces within a few cells are too weak.
 *
 * <p>A position is one array for each axis of the grid, in the unit of its spacing. Periodic axes
 * wrap it. A step allocates nothing that grows with the particles, and no field. Threads may share
 * a solver; their steps take turns. The result does not depend on the thread count.
 */
public final class ParticleSolver implements AutoCloseable {
  private final LocalParticles engine;
  private final Mesh mesh;

  private ParticleSolver(Mesh mesh, int threads) {
    this.mesh = mesh;
    this.engine = new LocalParticles(mesh, threads);
  }

  /** As {@link #plan(Grid, Settings, int)}, on every core. */
  public static ParticleSolver plan(Grid grid, Settings settings) {
    return plan(grid, settings, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Plans a solver, which holds φ and its gradient on the grid. Close it to end its threads at
   * once.
   *
   * @throws InvalidInputException as {@link PoissonSolver#plan(Grid, Settings, int)} does, or if
   *     the grid is 1D or thinner than a cloud, or the settings have nuclei
   */
  public static ParticleSolver plan(Grid grid, Settings settings, int threads) {
    return new ParticleSolver(new Mesh(grid, settings), threads);
  }

  /**
   * Returns a grid of this shape that just holds every particle's cloud. Its cells are cubes,
   * unless that would more than double one of their sides.
   *
   * @throws InvalidInputException if a boundary is not open, there are no particles, a position is
   *     not finite, or the arrays do not match the shape or each other
   */
  public static Grid fit(int[] shape, Settings settings, double[][] position) {
    GridFit.requireFittable(shape, settings);
    requireArrays(
        "position", position, shape.length, position.length == 0 ? 0 : position[0].length);
    // Any finite numbers will do as weights.
    Particles particles = new Particles(position, position[0], position[0].length);
    return GridFit.around(survey(particles, null), shape, settings);
  }

  /**
   * Writes φ and its gradient at each particle. The acceleration, or the field, is −∇φ.
   *
   * @param weight the masses or charges; every other array must be as long
   * @param gradient one array for each axis
   * @return the report, whose integral is the total weight and whose energy is ½ Σ weight · φ
   * @throws InvalidInputException if the arrays do not match, a result would overwrite another
   *     array, or a position or weight is not finite; or if a particle is off the grid, unless the
   *     settings skip it, when its results are NaN. No array is then changed.
   * @throws IllegalStateException if the solver is closed
   */
  public synchronized Report solve(
      double[][] position, double[] weight, double[] potential, double[][] gradient) {
    Particles particles = particles(position, weight);
    requireArrays("gradient", gradient, position.length, weight.length);
    requireArrays("potential", new double[][] {potential}, 1, weight.length);
    double[][] results = new double[mesh.components()][];
    Arrays.setAll(results, component -> component == 0 ? potential : gradient[component - 1]);
    Set<double[]> taken = Collections.newSetFromMap(new IdentityHashMap<>());
    taken.addAll(List.of(position));
    taken.add(weight);
    if (weight.length > 0 && !Arrays.stream(results).allMatch(taken::add)) {
      throw new InvalidInputException("each result needs an array of its own");
    }
    StageClock clock = new StageClock();
    ParticleSurvey survey = survey(particles, mesh);
    clock.lap("check");
    LocalParticles.clear(engine.density(), mesh.planeLength());
    engine.deposit(particles, engine.density());
    clock.lap("deposit");
    Report grid = engine.solve();
    clock.lap("solve");
    CompensatedSum products = new CompensatedSum();
    engine.gather(particles, results, products);
    clock.lap("gather");
    return ParticleReport.of(grid, survey, mesh, products.value(), clock.seconds());
  }

  /**
   * Replaces a field's values with the particles' density: weight over cell volume.
   *
   * @throws InvalidInputException as {@link #solve} does, or if the field is on another grid
   */
  public synchronized void deposit(double[][] position, double[] weight, Field density) {
    Particles particles = particles(position, weight);
    density.requireGrid(mesh.grid());
    survey(particles, mesh);
    LocalParticles.clear(density.planes, mesh.planeLength());
    engine.deposit(particles, density.planes);
  }

  private Particles particles(double[][] position, double[] weight) {
    requireArrays("position", position, mesh.grid().dimensions(), weight.length);
    return new Particles(position, weight, weight.length);
  }

  private static ParticleSurvey survey(Particles particles, @Nullable Mesh mesh) {
    ParticleSurvey survey = new ParticleSurvey(particles.position().length);
    survey.add(particles, mesh, particle -> "particle " + particle);
    return survey;
  }

  private static void requireArrays(String name, double[][] arrays, int count, int length) {
    if (arrays.length != count || Arrays.stream(arrays).anyMatch(array -> array.length != length)) {
      throw new InvalidInputException(
          "the "
              + name
              + " needs "
              + count
              + (count == 1 ? " array" : " arrays, one for each axis,")
              + " of "
              + length
              + " values");
    }
  }

  /** Ends the solver's threads. It cannot solve afterwards. */
  @Override
  public void close() {
    engine.close();
  }
}
