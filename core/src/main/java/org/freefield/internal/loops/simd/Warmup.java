package org.freefield.internal.loops.simd;

import static org.freefield.internal.loops.Tile.LANES;
import static org.freefield.internal.loops.simd.VectorShape.WIDTH;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.freefield.internal.Rows;
import org.freefield.internal.Workers;
import org.freefield.internal.loops.Tile;

/**
 * Has HotSpot compile the vector loops before they are needed.
 *
 * <p>Until C2 has compiled it, a vector loop is hundreds of times slower, and C2 starts only after
 * some thousand calls. Empty calls count too, and cost nothing. A few real ones take every branch,
 * since one that was never taken would have the loop compiled again.
 */
final class Warmup {
  private static final int TRIPS = 6;
  private static final int EMPTY_CALLS = 500;
  private static final long PAUSE_NANOS = 5_000_000;
  private static final int MOST_ROUNDS = 400;

  private Warmup() {}

  static void start() {
    try (Workers background = new Workers(1)) {
      background.start(Warmup::run);
    }
  }

  /** Calls each loop until it no longer boxes its vectors, and returns how many still do. */
  static int run() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    List<IntConsumer> waiting = new ArrayList<>(loops());
    for (int round = 0; round < MOST_ROUNDS && !waiting.isEmpty(); round++) {
      for (IntConsumer loop : List.copyOf(waiting)) {
        long before = threads.getCurrentThreadAllocatedBytes();
        loop.accept(TRIPS);
        if (threads.getCurrentThreadAllocatedBytes() == before) {
          waiting.remove(loop);
        }
        for (int call = 0; call < EMPTY_CALLS; call++) {
          loop.accept(0);
        }
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    return waiting.size();
  }

  /** Returns a call of each loop that takes so many trips. */
  private static List<IntConsumer> loops() {
    double[] tile = Tile.allocate(8 * TRIPS);
    double[][] turns = {new double[4], new double[8], new double[12]};
    int[][] outputs = {new int[10], new int[14]};
    int[][] sources = {new int[0], new int[4 * TRIPS]};
    Rows[] rows = {Rows.unset(0), Rows.over(tile, TRIPS, LANES)};
    Rows gapped = rows[1].only(1, TRIPS);
    return List.of(
        n -> Reductions.survey(tile, 0, n * WIDTH, tile, tile),
        n -> Moves.gather(gapped, 0, n, 0, tile, 0),
        n -> Moves.copyRows(tile, 0, LANES, tile, 0, LANES, n),
        n -> Moves.mirror(tile, 0, n, n, tile, tile),
        n -> Moves.scatter(tile, 0, rows[n / TRIPS], 0),
        n ->
            Transposes.squares(
                tile, 0, LANES, tile, 0, LANES, WIDTH == Transposes.SIDE ? 2 * n : 0, 12),
        n -> FirstPass.radix2(tile, sources[n / TRIPS], tile, 0, tile, 0),
        n -> FirstPass.radix4(tile, sources[n / TRIPS], tile, 0, tile, 0),
        n -> TurningButterflies.radix2(tile, 0, n, LANES, turns[0]),
        n -> TurningButterflies.radix3(tile, 0, n, LANES, turns[1]),
        n -> TurningButterflies.radix4(tile, 0, n, LANES, turns[2]),
        n -> PrimeButterflies.radix5(tile, 0, n, LANES, outputs[0]),
        n -> PrimeButterflies.radix7(tile, 0, n, LANES, outputs[1]),
        n -> SimdReflected.timesI(tile, 0, n),
        n -> SimdReflected.join(tile, 0, 2 * n, tile, 1),
        n -> {
          Products.block(tile, 0, 1, tile, 0, tile, 0, LANES, n, true);
          Products.block(tile, 0, 1, tile, 0, tile, 0, LANES, n, false);
        },
        n -> {
          Products.convolve(tile, n - 2, tile, 0, tile, true, 0);
          Products.convolve(tile, n - 2, tile, 0, tile, false, 0);
        },
        n -> Products.addDifferences(rows[n / TRIPS], 0, tile, 0, tile),
        n -> Products.weigh(tile, tile, tile, n, tile, 0),
        n -> Reductions.divide(tile, 1, tile, tile, tile, 0, n, tile, 0),
        n -> Reductions.dot(tile, tile, n, tile, 0),
        n -> Reductions.widen(tile, tile, 0, 4 * n * WIDTH));
  }
}
