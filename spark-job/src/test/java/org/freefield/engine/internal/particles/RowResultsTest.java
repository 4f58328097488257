package org.freefield.engine.internal.particles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.freefield.internal.particles.Particles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowResultsTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 1 << 30})
  void sharesAddUpOnTheHeapAndInAFile(long heapBytes) throws IOException {
    Tally tally = new Tally();
    tally.add(Particles.allocate(2, 1 << 14));
    RowResults results = new RowResults(tally, 2, heapBytes);
    double[][] shares = {{1, 2, Double.NaN}, {10, 20, Double.NaN}};

    results.add(n -> new int[] {16_383, 16_383, 16_382}[n], shares, 3);
    results.add(n -> 16_381, shares, 1);

    double[] read = new double[3];
    results.read(1, 16_381, read, 3);
    assertThat(read).containsExactly(10, Double.NaN, 30);
    assertThat(results.get(16_383, 0)).isEqualTo(3);
  }
}
