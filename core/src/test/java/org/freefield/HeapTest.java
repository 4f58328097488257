package org.freefield;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.freefield.testing.Accuracy;
import org.freefield.testing.ChildJvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds {@link PoissonSolver#bytesNeeded} against a real heap. */
class HeapTest {
  /** What an idle JVM holds, with room for its collector. */
  private static final long IDLE_BYTES = 24 << 20;

  /** Solves a source that fills its box, and prints the heap that is then in use. */
  static final class Filled {
    private Filled() {}

    public static void main(String[] arguments) {
      Grid grid = Accuracy.grid(arguments[0], arguments[1]);
      long before = liveBytes();
      try (PoissonSolver solver = PoissonSolver.plan(grid, settings(arguments[2]), 2)) {
        Field field = Field.sample(grid, x -> 1);
        // The second solve stores tables.
        solver.solveInPlace(field);
        Solution solution = solver.solveInPlace(field);
        System.out.println((liveBytes() - before) + " " + solution.report().min());
      }
    }

    private static long liveBytes() {
      System.gc();
      return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
  }

  private static Settings settings(String order) {
    return Settings.defaults().withOrder(Order.valueOf(order)).withGradient(order.equals("SIXTH"));
  }

  @Test
  void aLargeGridTakesHalfACopyMore() {
    Grid grid = Grid.spanning(0, 1, 511, 511, 511);
    assertThat(PoissonSolver.bytesNeeded(grid, Settings.defaults(), 2))
        .isLessThan(12 * grid.nodeCount());
  }

  @ParameterizedTest
  @CsvSource({"150 140 130, 1 2 3, SPECTRAL", "1200 1100, 1 1, SIXTH"})
  void aSolveFitsInWhatItAsksForAndUsesMostOfIt(String shape, String spacing, String order)
      throws IOException, InterruptedException {
    long needed = PoissonSolver.bytesNeeded(Accuracy.grid(shape, spacing), settings(order), 2);
    List<String> flags =
        List.of(
            "--add-modules=jdk.incubator.vector", "-XX:+UseG1GC", "-Xmx" + (needed + IDLE_BYTES));
    List<String> lines = ChildJvm.run(flags, Filled.class, shape, spacing, order);
    double live = Double.parseDouble(lines.get(lines.size() - 1).split(" ", -1)[0]);
    assertThat(live / needed).isBetween(0.85, 1.15);
  }
}
