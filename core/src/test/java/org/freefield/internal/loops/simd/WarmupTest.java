package org.freefield.internal.loops.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.freefield.testing.ChildJvm;
import org.junit.jupiter.api.Test;

class WarmupTest {
  /** Prints whether every loop gets compiled well. It tries again, since machines may be busy. */
  static final class Cold {
    private Cold() {}

    public static void main(String[] arguments) {
      System.out.println(IntStream.range(0, 20).anyMatch(attempt -> Warmup.run() == 0));
    }
  }

  @Test
  void itsShortProfileLeavesNoLoopBoxingVectors() throws IOException, InterruptedException {
    assertThat(ChildJvm.run(List.of("--add-modules=jdk.incubator.vector"), Cold.class))
        .endsWith("true");
  }
}
