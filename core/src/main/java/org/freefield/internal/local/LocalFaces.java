package org.freefield.internal.local;

import static org.freefield.internal.equation.Modes.FACE_VALUES;

import java.util.ArrayList;
import java.util.List;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.Workers;
import org.freefield.internal.faces.FaceLayout;
import org.freefield.internal.faces.FacePlan;
import org.freefield.internal.faces.FaceWorker;
import org.freefield.internal.pencils.FaceStrips;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;
import org.freefield.internal.report.StageClock;

/**
 * Shares out the face stages among threads, one axis after another so that they share their
 * buffers. The plans cover the source's support only, and are kept while it stays the same.
 */
final class LocalFaces {
  /** Larger tables are worked out in each solve; on grids that large it costs little. */
  private static final long TABLE_BYTES = 160L << 20;

  /** Neighbouring frequencies share cache lines, so one worker takes several. */
  private static final int FREQUENCIES_PER_ITEM = 4;

  private final Plan plan;
  private final Workers workers;
  private final Rows.Arena spectra;
  private final Rows.Arena convolved = new Rows.Arena();
  private final Rows[] results = {Rows.unset(0), Rows.unset(0), Rows.unset(0)};
  private final List<Team> teams = new ArrayList<>();
  private final long tableBudget;
  private List<Range> plannedSupport = List.of();
  private boolean tablesDue;

  private record Team(FacePlan face, List<FaceWorker> members) {
    FaceLayout layout() {
      return face.layout();
    }
  }

  /** Takes an arena that it needs only during {@link #compute}. */
  LocalFaces(Plan plan, Workers workers, Rows.Arena spectra) {
    this.spectra = spectra;
    this.plan = plan;
    this.workers = workers;
    Box box = plan.box();
    this.tableBudget =
        storedBytes(FaceLayout.all(box, box.everywhere(), plan.settings().tolerance()));
  }

  /**
   * Returns the heap needed for a source that fills its box, the plans and the arena included.
   *
   * @param arenaBytes what others take of the arena
   */
  static long bytes(Box box, double tolerance, int threads, long arenaBytes) {
    List<FaceLayout> layouts = FaceLayout.all(box, box.everywhere(), tolerance);
    long kept = FacePlan.bytes(box, layouts);
    long spectra = arenaBytes;
    long convolved = 0;
    for (FaceLayout layout : layouts) {
      kept +=
          Rows.Arena.bytes(layout.faceRows(), layout.faceLength()) + threads * layout.workBytes();
      spectra =
          Math.max(
              spectra, Rows.Arena.bytes(layout.outer().axis().nodes(), layout.spectrumLength()));
      convolved =
          Math.max(convolved, Rows.Arena.bytes(layout.faceRows(), layout.convolvedLength()));
    }
    return kept + storedBytes(layouts) + spectra + convolved;
  }

  private static long storedBytes(List<FaceLayout> layouts) {
    long tables = FacePlan.tableBytes(layouts);
    return tables <= TABLE_BYTES ? tables : 0;
  }

  FaceStrips compute(Rows source, List<Range> support, StageClock clock) {
    if (!support.equals(plannedSupport)) {
      replan(support);
      clock.lap("plan");
    } else if (tablesDue) {
      // Storing pays only for a support that comes again.
      teams.forEach(team -> team.face().storeTable());
      tablesDue = false;
      clock.lap("plan");
    }
    for (Team team : teams) {
      FaceLayout layout = team.layout();
      Rows rows = foldAndTransform(team, source);
      clock.lap("fold");
      Rows sums = convolved.rows(layout.faceRows(), layout.convolvedLength());
      workers.runBatches(
          new Range(0, layout.inner().frequencies()),
          FREQUENCIES_PER_ITEM,
          (worker, frequencies) -> {
            Range positions = layout.inner().positions(frequencies);
            team.members()
                .get(worker)
                .convolve(
                    positions,
                    rows.from(positions.first() * layout.nodeLength()),
                    sums.from(positions.first() * FACE_VALUES));
          });
      Rows face = results[layout.normal()];
      workers.run(
          face.count(),
          (worker, row) ->
              team.members()
                  .get(worker)
                  .finishRow(sums.array(row), sums.start(row), face.array(row), face.start(row)));
      clock.lap("convolve");
    }
    return new FaceStrips(results[Box.X], results[Box.Y], results[Box.Z], 0, 0);
  }

  private void replan(List<Range> support) {
    plannedSupport = List.of();
    teams.clear();
    for (FacePlan face : FacePlan.all(plan, support)) {
      FaceLayout layout = face.layout();
      teams.add(new Team(face, workers.each(worker -> new FaceWorker(face, false))));
      if (results[layout.normal()].count() == 0) {
        results[layout.normal()] = Rows.allocate(layout.faceRows(), layout.faceLength());
      }
    }
    plannedSupport = support;
    tablesDue = FacePlan.tableBytes(teams.stream().map(Team::layout).toList()) <= tableBudget;
  }

  /** Returns the spectrum rows by the user's outer index. */
  private Rows foldAndTransform(Team team, Rows source) {
    FaceLayout layout = team.layout();
    Range support = layout.outer().support();
    Rows rows =
        spectra
            .rows(support.size(), layout.spectrumLength())
            .placed(support.first(), layout.outer().axis().nodes());
    workers.runBatches(
        support,
        layout.batch(),
        (worker, outer) ->
            team.members().get(worker).foldPlanes(source, outer, rows, outer.first()));
    return rows;
  }
}
