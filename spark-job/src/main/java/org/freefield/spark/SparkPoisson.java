package org.freefield.spark;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.io.internal.field.Indexing;
import org.freefield.spark.internal.ClusterPlan;
import org.freefield.spark.internal.SparkEngine;
import org.freefield.spark.internal.input.SlabInput;
import org.freefield.spark.internal.run.Executors;
import org.freefield.spark.internal.run.Jobs;
import org.freefield.spark.internal.stages.Delivery;
import org.freefield.spark.internal.stages.Solved;
import org.freefield.spark.internal.table.ResultTable;
import org.freefield.spark.internal.table.SourceTable;
import org.jspecify.annotations.Nullable;

/**
 * Solves Δφ = Cρ in free space for a source that is a DataFrame, on that DataFrame's session and
 * without changing its settings. Neither the driver nor any task holds the volume.
 *
 * <p>An instance is immutable, and threads may share it. It needs a classic session, not Spark
 * Connect.
 */
public final class SparkPoisson {
  private final Grid grid;
  private final Settings settings;
  private final @Nullable String column;
  private final Indexing indexing;
  private final OptionalInt partitions;

  private SparkPoisson(
      Grid grid,
      Settings settings,
      @Nullable String column,
      Indexing indexing,
      OptionalInt partitions) {
    this.grid = Objects.requireNonNull(grid, "grid");
    this.settings = Objects.requireNonNull(settings, "settings");
    this.column = column;
    this.indexing = indexing;
    this.partitions = partitions;
  }

  /** Returns a solver for this grid with {@link Settings#defaults}. */
  public static SparkPoisson on(Grid grid) {
    return on(grid, Settings.defaults());
  }

  /** Returns a solver for this grid and method. */
  public static SparkPoisson on(Grid grid, Settings settings) {
    return new SparkPoisson(grid, settings, null, Indexing.USUAL, OptionalInt.empty());
  }

  /**
   * Returns a solver that takes ρ from this column. Without it the column is {@code rho} or {@code
   * phi}, or else the only numeric one besides the indices.
   */
  public SparkPoisson withColumn(String name) {
    return new SparkPoisson(
        grid, settings, Objects.requireNonNull(name, "name"), indexing, partitions);
  }

  /**
   * Returns a solver that takes the indices along x, y and z from these columns, in place of {@code
   * i}, {@code j} and {@code k}.
   *
   * @throws InvalidInputException unless there is one name for each axis of the grid, all different
   */
  public SparkPoisson withIndexColumns(String... names) {
    if (names.length != grid.dimensions()) {
      throw new InvalidInputException(
          "the index columns are " + List.of(names) + ", but the grid is " + grid);
    }
    return new SparkPoisson(
        grid, settings, column, new Indexing(List.of(names), indexing.first()), partitions);
  }

  /**
   * Returns a solver for sources whose first node has this index along every axis, such as 1. It
   * may be negative. The result's indices start at 0 all the same.
   */
  public SparkPoisson withFirstIndex(int first) {
    return new SparkPoisson(
        grid, settings, column, new Indexing(indexing.columns(), first), partitions);
  }

  /**
   * Returns a solver that cuts each array into at most this many tasks. Without it the count
   * follows from the grid and the executors' memory. The result is the same to the bit.
   */
  public SparkPoisson withPartitions(int count) {
    if (count < 1) {
      throw new InvalidInputException("the partition count is " + count + "; it must be positive");
    }
    return new SparkPoisson(grid, settings, column, indexing, OptionalInt.of(count));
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
    JavaSparkContext spark =
        JavaSparkContext.fromSparkContext(source.sparkSession().sparkContext());
    ClusterPlan plan = ClusterPlan.of(grid, settings, Executors.of(spark), partitions);
    SlabInput input = SourceTable.read(source, grid, indexing, column);
    try (Jobs jobs = Jobs.guest(spark)) {
      Solved solved = SparkEngine.run(plan, jobs, input, new Delivery(grid, null, null));
      return new Result(
          ResultTable.of(source.sparkSession(), solved, grid, settings), solved.report());
    }
  }

  /** A finished solve. Its shuffle files stay on the executors while it or its table is in use. */
  public static final class Result {
    private final Dataset<Row> table;
    private final Report report;

    private Result(Dataset<Row> table, Report report) {
      this.table = table;
      this.report = report;
    }

    /**
     * Returns the rows that the Parquet output has: {@code i}, {@code j} and {@code k} of a run's
     * first node, the list {@code phi}, and with the gradient {@code grad_x} and so on. In single
     * precision they are lists of floats. Each action on it repeats only the last stage of the
     * solve.
     */
    public Dataset<Row> table() {
      return table;
    }

    /** Returns the integral, the energy, the extremes and the warnings. */
    public Report report() {
      return report;
    }
  }
}
