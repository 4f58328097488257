package org.freefield.spark.internal.stages;

import java.io.Serializable;
import java.util.List;
import org.freefield.Settings;
import org.freefield.internal.faces.FacePlan;
import org.freefield.internal.loops.Backend;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;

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

  private Plans plans() {
    Plan plan = Plan.of(box, settings, Backend.loops());
    return new Plans(plan, FacePlan.all(plan, box.everywhere()));
  }
}
