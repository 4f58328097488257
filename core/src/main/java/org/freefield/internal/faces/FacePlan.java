package org.freefield.internal.faces;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.equation.Axis;
import org.freefield.internal.equation.Image;
import org.freefield.internal.loops.RowMix;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;
import org.jspecify.annotations.Nullable;

/** The weights, transforms and kernel of the two faces normal to one axis. Threads may share it. */
public final class FacePlan {
  final Plan plan;
  final FoldWeights fold;
  final Direction outer;
  final Direction inner;

  /** Lays a line and its images between the two faces. */
  final @Nullable RowMix unfolding;

  final KernelTable table;

  /** The table's strips, where they are stored; set while no thread uses the plan. */
  final Rows strips;

  private final FaceLayout layout;

  private FacePlan(Plan plan, FaceLayout layout, @Nullable FacePlan twin) {
    Axis axis = layout.axis();
    this.plan = plan;
    this.layout = layout;
    this.outer = Direction.of(layout.outer(), plan);
    this.inner = Direction.of(layout.inner(), plan);
    this.unfolding = Image.unfolding(axis, axis.shift(), axis.panels() + 1);
    this.fold = twin == null ? FoldWeights.of(layout) : twin.fold;
    this.table =
        twin == null ? new KernelTable(layout, plan, outer.fourier(), inner.fourier()) : twin.table;
    this.strips = twin == null ? Rows.unset(layout.inner().frequencies()) : twin.strips;
  }

  /**
   * Plans the faces of each axis that has any. Equal axes share their tables.
   *
   * @param support where along X, Y and Z the source may be non-zero
   */
  public static List<FacePlan> all(Plan plan, List<Range> support) {
    Map<Object, FacePlan> known = new HashMap<>();
    List<FacePlan> plans = new ArrayList<>();
    for (FaceLayout layout : FaceLayout.all(plan.box(), support, plan.settings().tolerance())) {
      FacePlan twin = known.get(KernelTable.identity(layout));
      FacePlan face = new FacePlan(plan, layout, twin);
      known.putIfAbsent(KernelTable.identity(layout), face);
      plans.add(face);
    }
    return plans;
  }

  /** Returns about how much heap a plan and those of its faces take, without stored tables. */
  public static long bytes(Box box, List<FaceLayout> layouts) {
    return Plan.bytes(box) + layouts.stream().mapToLong(FaceLayout::planBytes).sum();
  }

  /** Returns the heap that {@link #storeTable} takes for all of these layouts. */
  public static long tableBytes(List<FaceLayout> layouts) {
    Map<Object, Long> tables = new HashMap<>();
    for (FaceLayout layout : layouts) {
      tables.put(
          KernelTable.identity(layout),
          Rows.Arena.bytes(layout.inner().frequencies(), layout.stripLength()));
    }
    return tables.values().stream().mapToLong(bytes -> bytes).sum();
  }

  /** Keeps the strips of the kernel table, which are otherwise worked out whenever needed. */
  public void storeTable() {
    if (strips.isSet(0)) {
      return;
    }
    Rows stored = Rows.allocate(strips.count(), (int) layout.stripLength());
    double[] scratch = table.newScratch();
    for (int frequency = 0; frequency < strips.count(); frequency++) {
      table.writeStrip(frequency, scratch, stored.array(frequency), stored.start(frequency));
      strips.set(frequency, stored.array(frequency), stored.start(frequency));
    }
  }

  public FaceLayout layout() {
    return layout;
  }
}
