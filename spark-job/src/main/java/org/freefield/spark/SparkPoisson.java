package org.freefield.spark;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.engine.internal.particles.Census;
import org.freefield.engine.internal.particles.GridWish;
import org.freefield.io.internal.field.Indexing;
import org.freefield.io.internal.particles.ParticleOptions;
import org.freefield.spark.internal.ClusterPlan;
import org.freefield.spark.internal.SparkEngine;
import org.freefield.spark.internal.input.SlabInput;
import org.freefield.spark.internal.particles.ParticleInput;
import org.freefield.spark.internal.particles.ParticlePipeline;
import org.freefield.spark.internal.run.Executors;
import org.freefield.spark.internal.run.Jobs;
import org.freefield.spark.internal.stages.Delivery;
import org.freefield.spark.internal.stages.Solved;
import org.freefield.spark.internal.table.ParticleTable;
import org.freefield.spark.internal.table.ResultTable;
import org.freefield.spark.internal.table.SourceTable;
import org.jspecify.annotations.Nullable;

/**
 * Solves Δφ − κ²φ = Cρ for a DataFrame of nodes or of particles, on that DataFrame's session and
 * without changing its settings. Neither the driver nor any task holds the volume or the particles.
 *
 * <p>An instance is immutable, and threads may share it. It needs a classic session, not Spark
 * Connect.
 */
public final class SparkPoisson {
  /** Null if it is fitted round particles. */
  private final @Nullable Grid grid;

  private final int[] shape;
  private final Settings settings;
  private @Nullable String column;
  private Indexing indexing = Indexing.USUAL;
  private OptionalInt partitions = OptionalInt.empty();
  private List<String> position = List.of();
  private @Nullable String weight;

  private SparkPoisson(@Nullable Grid grid, int[] shape, Settings settings) {
    this.grid = grid;
    this.shape = shape;
    this.settings = Objects.requireNonNull(settings, "settings");
  }

  private SparkPoisson with(Consumer<SparkPoisson> change) {
    SparkPoisson copy = new SparkPoisson(grid, shape, settings);
    copy.column = column;
    copy.indexing = indexing;
    copy.partitions = partitions;
    copy.position = position;
    copy.weight = weight;
    change.accept(copy);
    return copy;
  }

  /** Returns a solver for this grid with {@link Settings#defaults}. */
  public static SparkPoisson on(Grid grid) {
    return on(grid, Settings.defaults());
  }

  /** Returns a solver for this grid and method. */
  public static SparkPoisson on(Grid grid, Settings settings) {
    return new SparkPoisson(grid, Objects.requireNonNull(grid, "grid").shape(), settings);
  }

  /**
   * Returns a solver for particles, which fits a grid of this shape round each table that it gets.
   *
   * @throws InvalidInputException unless all boundaries are open, and the shape has two or three
   *     axes that each hold a cloud
   */
  public static SparkPoisson fitting(int[] shape, Settings settings) {
    return new SparkPoisson(null, GridWish.fitted(shape, settings).shape(), settings);
  }

  /**
   * Returns a solver that takes ρ from this column. Without it the column is {@code rho} or {@code
   * phi}, or else the only numeric one besides the indices.
   */
  public SparkPoisson withColumn(String name) {
    return with(copy -> copy.column = Objects.requireNonNull(name, "name"));
  }

  /**
   * Returns a solver that takes the indices along x, y and z from these columns, in place of {@code
   * i}, {@code j} and {@code k}.
   *
   * @throws InvalidInputException unless there is one name for each axis of the grid, all different
   */
  public SparkPoisson withIndexColumns(String... names) {
    if (names.length != shape.length) {
      throw new InvalidInputException(
          "the index columns are "
              + List.of(names)
              + ", but the grid is "
              + StringUtils.join(shape, 'x'));
    }
    return with(copy -> copy.indexing = new Indexing(List.of(names), indexing.first()));
  }

  /**
   * Returns a solver for sources whose first node has this index along every axis, such as 1. It
   * may be negative. The result's indices start at 0 all the same.
   */
  public SparkPoisson withFirstIndex(int first) {
    return with(copy -> copy.indexing = new Indexing(indexing.columns(), first));
  }

  /**
   * Returns a solver that cuts each array into at most this many tasks. Without it the count
   * follows from the grid and the executors' memory. The result is the same to the bit; for
   * particles, to rounding.
   */
  public SparkPoisson withPartitions(int count) {
    if (count < 1) {
      throw new InvalidInputException("the partition count is " + count + "; it must be positive");
    }
    return with(copy -> copy.partitions = OptionalInt.of(count));
  }

  /**
   * Returns a solver that takes the particles' positions from these columns, in place of {@code x},
   * {@code y} and {@code z}.
   */
  public SparkPoisson withPosition(String... names) {
    return with(copy -> copy.position = List.of(names));
  }

  /**
   * Returns a solver that takes each particle's mass or charge from this column. Without it that is
   * the only one named {@code mass}, {@code charge} or {@code weight}, or {@code m}, {@code q} or
   * {@code w}; if the table has no real numbers but the position, it is 1.
   */
  public SparkPoisson withWeight(String name) {
    return with(copy -> copy.weight = Objects.requireNonNull(name, "name"));
  }

  /**
   * Returns a solver that gives every particle this mass or charge.
   *
   * @throws InvalidInputException unless it is finite
   */
  public SparkPoisson withWeight(double value) {
    if (!Double.isFinite(value)) {
      throw new InvalidInputException("the weight is " + value + "; it must be finite");
    }
    return withWeight(Double.toString(value));
  }

  /**
   * Runs the solve, which reads the source once.
   *
   * @param source columns of whole numbers {@code i}, {@code j} and {@code k}, one per axis and in
   *     any letter case, and in each row one number or a list of those at consecutive nodes along
   *     the last axis. In place of indices, {@code x}, {@code y} and {@code z} may hold coordinates
   *     within a hundredth of a cell of the grid's nodes. Rows may come in any order, and nodes
   *     that have no row are zero.
   * @throws InvalidInputException if a column is missing or ambiguous, a value is null or not
   *     finite, a node is outside the grid or given twice, the executors have too little memory, or
   *     the precision is single and floats cannot hold the result
   */
  public Result solve(Dataset<Row> source) {
    if (grid == null) {
      throw new InvalidInputException(
          "a grid is fitted only round particles; give this table's with SparkPoisson.on");
    }
    JavaSparkContext spark = contextOf(source);
    ClusterPlan plan = ClusterPlan.of(grid, settings, Executors.of(spark), partitions);
    SlabInput input = SourceTable.read(source, grid, indexing, column);
    try (Jobs jobs = Jobs.guest(spark)) {
      Solved solved = SparkEngine.run(plan, jobs, input, new Delivery(grid, null, null));
      return new Result(
          ResultTable.of(source.sparkSession(), solved, grid, settings), solved.report(), grid);
    }
  }

  /**
   * Gives each particle φ and its gradient, as {@link org.freefield.ParticleSolver} does. It reads
   * the table twice, and each action on the result once more, so cache one that is costly. The rows
   * keep their order, unless they come from a shuffle.
   *
   * @return every row with its own columns, then {@code phi}, {@code grad_x} and so on; null for a
   *     skipped particle. A column that had such a name gets the suffix {@code _input}.
   * @throws InvalidInputException if a column is missing or ambiguous, a position or weight is null
   *     or not finite, a particle is off the grid and not skipped, the table differs from one
   *     reading to the next, the executors have too little memory, or the precision is single and
   *     floats cannot hold φ
   */
  public Result particles(Dataset<Row> particles) {
    return onParticles(
        particles,
        (table, pipeline) -> {
          ParticlePipeline.Gathered gathered = pipeline.solve();
          return new Result(
              table.with(gathered, pipeline.mesh()), gathered.report(), pipeline.mesh().grid());
        });
  }

  /**
   * Returns the particles' density, in rows like those of {@link Result#table}, with the list of
   * doubles {@code rho}. Solve it as {@link org.freefield.Values#CELLS}.
   *
   * @throws InvalidInputException as {@link #particles} does, or if this solver has no grid; {@link
   *     #gridFor} fits one
   */
  public Dataset<Row> deposit(Dataset<Row> particles) {
    if (grid == null) {
      throw new InvalidInputException(
          "a density does not tell its grid; get one with gridFor, and give it to SparkPoisson.on");
    }
    return onParticles(
        particles,
        (table, pipeline) ->
            ResultTable.ofDensity(
                particles.sparkSession(), pipeline.density(), pipeline.mesh().grid()));
  }

  /**
   * Checks the particles in one pass, and returns the grid that they would be solved on.
   *
   * @throws InvalidInputException as {@link #particles} does
   */
  public Grid gridFor(Dataset<Row> particles) {
    return onParticles(particles, (table, pipeline) -> pipeline.mesh().grid());
  }

  private <T> T onParticles(
      Dataset<Row> particles, BiFunction<ParticleTable, ParticlePipeline, T> work) {
    JavaSparkContext spark = contextOf(particles);
    GridWish wish = grid == null ? GridWish.fitted(shape, settings) : GridWish.of(grid, settings);
    ParticleTable table =
        new ParticleTable(particles, new ParticleOptions(position, weight, null, null), wish);
    ParticleInput input = table.input();
    try (Jobs jobs = Jobs.guest(spark)) {
      Census census = input.survey(jobs, wish);
      return work.apply(
          table,
          new ParticlePipeline(
              jobs, Executors.of(spark), partitions, input, census, wish.mesh(census)));
    }
  }

  private static JavaSparkContext contextOf(Dataset<Row> table) {
    return JavaSparkContext.fromSparkContext(table.sparkSession().sparkContext());
  }

  /** A finished solve. Its shuffle files stay on the executors while it or its table is in use. */
  public static final class Result {
    private final Dataset<Row> table;
    private final Report report;
    private final Grid grid;

    private Result(Dataset<Row> table, Report report, Grid grid) {
      this.grid = grid;
      this.table = table;
      this.report = report;
    }

    /**
     * Returns the rows that the Parquet output has. On a grid they are {@code i}, {@code j} and
     * {@code k} of a run's first node, the list {@code phi}, and with the gradient {@code grad_x}
     * and so on. In single precision they are lists of floats. Each action on it repeats only the
     * last stage of the solve.
     */
    public Dataset<Row> table() {
      return table;
    }

    /** Returns the grid, whether it was given or fitted. */
    public Grid grid() {
      return grid;
    }

    /** Returns the integral, the energy, the extremes and the warnings. */
    public Report report() {
      return report;
    }
  }
}
