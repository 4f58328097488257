package org.freefield.internal.local;

import java.util.ArrayList;
import java.util.List;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.Workers;
import org.freefield.internal.loops.Tile;
import org.freefield.internal.pencils.FaceStrips;
import org.freefield.internal.pencils.PencilSolver;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;
import org.freefield.internal.survey.SpectrumSurvey;
import org.jspecify.annotations.Nullable;

/**
 * Shares out the pencils among threads. Each is every other row of a block of the spectrum: those
 * rows read the same part of the faces normal to y, which then stays in the cache.
 */
final class LocalPencils {
  private static final int BLOCK_ROWS = 64;
  private static final int BLOCK_TILES = 9;

  final List<PencilSolver> solvers;
  private final Box box;
  private final Workers workers;

  LocalPencils(Plan plan, Workers workers) {
    this.box = plan.box();
    this.workers = workers;
    this.solvers = workers.each(worker -> new PencilSolver(plan));
  }

  SpectrumSurvey solve(
      FaceStrips faces,
      SpectrumStore source,
      @Nullable Rows correction,
      List<SpectrumStore> results) {
    List<SpectrumSurvey> surveys = workers.each(worker -> new SpectrumSurvey(box));
    int rows = box.y().padded();
    int across = (box.tiles() + BLOCK_TILES - 1) / BLOCK_TILES;
    workers.run(
        2 * across * ((rows + BLOCK_ROWS - 1) / BLOCK_ROWS),
        (worker, item) -> {
          int firstTile = item / 2 % across * BLOCK_TILES;
          int firstRow = item / 2 / across * BLOCK_ROWS;
          Range tiles = new Range(firstTile, Math.min(box.tiles(), firstTile + BLOCK_TILES));
          for (int row = firstRow + item % 2;
              row < Math.min(rows, firstRow + BLOCK_ROWS);
              row += 2) {
            for (Range run : source.runs(row, tiles)) {
              int tile = row * box.tiles() + run.first();
              List<Rows> into = new ArrayList<>(results.size());
              results.forEach(store -> into.add(store.fromTile(tile)));
              Rows sixth = correction == null ? null : correction.from(tile * Tile.LANES);
              solvers
                  .get(worker)
                  .solve(faces, row, run, source.fromTile(tile), sixth, into, surveys.get(worker));
            }
          }
        });
    return surveys.stream().reduce(SpectrumSurvey::merge).orElseThrow();
  }
}
