package org.freefield.spark.internal.stages;

import static org.freefield.internal.loops.Tile.LANES;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.freefield.engine.internal.layout.Region;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.pencils.FaceStrips;
import org.freefield.internal.pencils.PencilSolver;
import org.freefield.internal.survey.SpectrumSurvey;
import org.freefield.spark.internal.shuffle.Channel;
import org.freefield.spark.internal.shuffle.Outbox;
import org.freefield.spark.internal.shuffle.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * Solves one pencil along x, with φ in place of the source.
 *
 * @param slabs where the spectra of φ and of any derivatives go
 * @param surveys where the pencil's survey goes
 */
record PencilTask(Problem problem, Channel slabs, Channel surveys) implements Serializable {
  Outbox run(Sheet pencil, FaceStrips faces, @Nullable Sheet correction) {
    Region region = pencil.region();
    List<Sheet> results = new ArrayList<>(List.of(pencil));
    for (int component = 1; component < problem.components(); component++) {
      int shift = component * problem.box().y().padded();
      Range lines = new Range(region.lines().first() + shift, region.lines().end() + shift);
      results.add(Sheet.zeros(new Region(region.rows(), lines, region.entries())));
    }
    PencilSolver solver = new PencilSolver(problem.plan());
    SpectrumSurvey survey = new SpectrumSurvey(problem.box());
    for (int row = region.lines().first(); row < region.lines().end(); row++) {
      int at = rowStart(region, row);
      List<Rows> rows = results.stream().map(result -> result.rows().from(at)).toList();
      Rows sixth = correction == null ? null : correction.rows().from(at);
      solver.solve(faces, row, tiles(region), rows.get(0), sixth, rows, survey);
    }
    return Outbox.atOnce(
        out -> {
          results.forEach(result -> out.send(slabs, result));
          out.sendNote(surveys, survey);
        });
  }

  /** Returns where a spectrum row begins among a pencil's values at one x index. */
  static int rowStart(Region pencil, int row) {
    return (row - pencil.lines().first()) * pencil.entries().size();
  }

  static Range tiles(Region pencil) {
    return new Range(pencil.entries().first() / LANES, pencil.entries().end() / LANES);
  }
}
