package org.freefield.internal.faces;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.freefield.Grid;
import org.freefield.Settings;
import org.freefield.internal.Rows;
import org.freefield.internal.loops.Backend;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;
import org.junit.jupiter.api.Test;

class FacePlanTest {
  private final Box box = Box.of(Grid.spanning(-1, 1, 40, 40, 40), Settings.defaults());
  private final Plan plan = Plan.of(box, Settings.defaults(), Backend.loops());

  @Test
  void aStoredStripAndOneWorkedOutGiveTheSameBits() {
    FacePlan stored = FacePlan.all(plan, box.everywhere()).get(0);
    stored.storeTable();
    FacePlan unstored = FacePlan.all(plan, box.everywhere()).get(0);

    assertThat(stored.strips.isSet(3)).isTrue();
    assertThat(unstored.strips.isSet(3)).isFalse();
    assertThat(convolveNoise(stored, 3)).isEqualTo(convolveNoise(unstored, 3)).doesNotContain(0);
  }

  @Test
  void equalAxesShareOneTable() {
    List<FacePlan> faces = FacePlan.all(plan, box.everywhere());

    assertThat(faces).hasSize(3).allMatch(face -> face.table == faces.get(0).table);
  }

  @Test
  void toleranceZeroConvolvesEverySliceAndTheDefaultFewer() {
    Box unpadded = Box.of(Grid.spanning(-1, 1, 256, 200, 100), Settings.paper());

    assertThat(FaceLayout.all(unpadded, unpadded.everywhere(), 0))
        .extracting(FaceLayout::sliceCount)
        .containsExactly(255, 199, 99);
    assertThat(FaceLayout.all(unpadded, unpadded.everywhere(), 1e-14))
        .allMatch(layout -> layout.sliceCount() <= 42);
  }

  private static double[] convolveNoise(FacePlan face, int frequency) {
    FaceLayout layout = face.layout();
    int rows = layout.outer().axis().nodes();
    int length = 2 * layout.nodeLength();
    double[] result = new double[layout.faceRows() * 24];
    new FaceConvolver(face, false)
        .convolve(
            frequency,
            Rows.over(new Random(1).doubles((long) rows * length).toArray(), rows, length),
            Rows.over(result, layout.faceRows(), 24));
    return result;
  }
}
