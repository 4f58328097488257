package org.freefield.spark.internal.stages;

import java.io.Serializable;
import java.util.List;
import org.freefield.Precision;
import org.freefield.Settings;
import org.freefield.engine.internal.layout.FaceRoute;
import org.freefield.engine.internal.layout.Tiling;
import org.freefield.internal.faces.FaceLayout;
import org.freefield.internal.faces.FacePlan;
import org.freefield.internal.loops.Backend;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;
import org.freefield.spark.internal.shuffle.Packing;
import org.freefield.spark.internal.shuffle.Shuffle;

/** What tasks are told of a solve. Each JVM makes the plan from it once. */
record Problem(Box box, Settings settings) implements Serializable {
  private static final PlanCache<Problem, Plans> PLANS = new PlanCache<>(Problem::plans);

  private record Plans(Plan plan, List<FacePlan> faces) {}

  Plan plan() {
    return PLANS.get(this).plan();
  }

  FacePlan face(int normal) {
    return PLANS.get(this).faces().stream()
        .filter(face -> face.layout().normal() == normal)
        .findFirst()
        .orElseThrow();
  }

  int components() {
    return Plan.components(box, settings);
  }

  /** Starts a shuffle in this solve's precision. */
  Shuffle.Builder shuffle() {
    return new Shuffle.Builder(settings.precision());
  }

  /**
   * Rounds some folded or spectrum rows as a shuffle would. Each route of the faces sends only one
   * of the two kinds, and both must give the same bits.
   */
  void roundAsIfSent(FaceLayout face, double[] values, int at, int length) {
    int group = FaceRoute.group(face);
    if (settings.precision() == Precision.SINGLE && group != Tiling.EXACT) {
      Packing.round(values, at, length, group);
    }
  }

  private Plans plans() {
    Plan plan = Plan.of(box, settings, Backend.loops());
    return new Plans(plan, FacePlan.all(plan, box.everywhere(), 0));
  }
}
