package org.freefield.spark.internal.stages;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.freefield.Report;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.line.LineSolver;
import org.freefield.spark.internal.shuffle.Sheet;

/** A whole 1D solve, which is one task. */
record SolvedLine(double[][] columns, Report report) implements SolvedSlab {
  static SolvedLine of(Problem problem, Sheet source) {
    int nodes = problem.box().planeLength();
    double[][] columns = new double[problem.components()][nodes];
    List<Rows> results = Arrays.stream(columns).map(line -> Rows.over(line, 1, nodes)).toList();
    LineSolver solver = new LineSolver(problem.box(), problem.settings());
    return new SolvedLine(columns, solver.solve(source.rows(), results));
  }

  @Override
  public Range indices() {
    return new Range(0, columns[0].length);
  }

  @Override
  public Iterator<Batch> batches() {
    return List.of(new Batch(indices(), columns)).iterator();
  }
}
