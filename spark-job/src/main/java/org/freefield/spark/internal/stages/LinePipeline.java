package org.freefield.spark.internal.stages;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.freefield.Report;
import org.freefield.Settings;
import org.freefield.engine.internal.layout.Slabs;
import org.freefield.engine.internal.layout.Split;
import org.freefield.engine.internal.layout.Stage;
import org.freefield.internal.plan.Box;
import org.freefield.spark.internal.input.SlabInput;
import org.freefield.spark.internal.run.Jobs;
import org.freefield.spark.internal.stages.Delivery.Receipt;

/** A 1D solve on Spark. */
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
public final class LinePipeline {
  private record Result(Receipt receipt, Report report) implements Serializable {}

  private LinePipeline() {}

  public static Solved solve(Jobs jobs, Settings settings, SlabInput input, Delivery delivery) {
    Problem problem = new Problem(Box.of(delivery.grid(), settings), settings);
    Slabs whole = new Slabs(delivery.grid().shape(), Split.whole(1), problem.box().planeLength());
    JavaRDD<SolvedLine> lines = input.read(jobs, whole).map(line -> SolvedLine.of(problem, line));
    JavaRDD<Result> results = lines.map(line -> new Result(delivery.deliver(line), line.report()));
    Result result = jobs.collect(Stage.LINE, results, Result.class).get(0);
    return new Solved(lines, result.report(), List.of(result.receipt()));
  }
}
