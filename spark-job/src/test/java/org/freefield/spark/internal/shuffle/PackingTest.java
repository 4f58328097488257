package org.freefield.spark.internal.shuffle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackingTest {
  private static double[] sent(double[] values, int group) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
    Packing.pack(values, 0, values.length, group, bytes);
    double[] back = new double[values.length];
    Packing.unpack(back, 0, values.length, group, bytes.flip());
    double[] rounded = values.clone();
    Packing.round(rounded, 0, values.length, group);
    assertThat(Arrays.equals(rounded, back)).as("rounding in place gives the same bits").isTrue();
    return back;
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 16, 78})
  void eachGroupKeepsThirtyBitsAtAnySize(int group) {
    double[] sizes = {1e-298, 1e300, 1e-40, 1, 0, 1e40};
    Random random = new Random(group);
    double[] values = new double[sizes.length * group];
    Arrays.setAll(values, n -> sizes[n / group] * random.nextDouble(-1, 1));
    double[] back = sent(values, group);
    for (int n = 0; n < values.length; n++) {
      assertThat(back[n]).isCloseTo(values[n], within(0x1p-30 * sizes[n / group]));
    }
  }

  @Test
  void aValueThatRoundsUpToAPowerOfTwoKeepsItsSign() {
    double[] values = new double[16];
    values[3] = 2 - 0x1p-30;
    values[4] = -Math.nextDown(2.0);
    assertThat(sent(values, 16)).startsWith(0, 0, 0, 2, -2, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY, Double.MAX_VALUE})
  void anOverflowStaysVisibleAndSparesOtherGroups(double overflow) {
    double[] values = new double[32];
    Arrays.fill(values, 3);
    values[5] = overflow;
    double[] back = sent(values, 16);
    assertThat(back[5]).isNaN();
    assertThat(Arrays.copyOfRange(back, 16, 32)).containsOnly(3);
  }
}
