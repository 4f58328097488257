package org.freefield.internal.loops;

import static org.freefield.internal.loops.Tile.LANES;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The hot loops on one tile of 16 lines, at the sizes that a solve on 256³ gives them. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgs = {"--add-modules=jdk.incubator.vector", "-XX:ObjectAlignmentInBytes=64"})
public class LoopBenchmarks {
  private static final int PANELS = 280;
  private static final int SLICES = 32;

  @Param({"simd", "jtransforms"})
  public String backend;

  private final double[] in = new Random(1).doubles(Tile.at(6 * PANELS)).toArray();
  private final double[] weights = new Random(2).doubles(in.length).toArray();
  private final double[] out = new double[in.length];
  private Loops loops;
  private TileTransform sine;
  private TileTransform fourier;
  private TileTransform prime;

  @Setup
  public void plan() {
    loops = backend.equals("simd") ? Backend.loops() : new PlainLoops();
    sine = loops.sine(PANELS);
    fourier = loops.fourier(2 * PANELS);
    prime = loops.fourier(PANELS + 1);
  }

  @Benchmark
  public void sine() {
    sine.apply(in, out);
  }

  @Benchmark
  public void fourier() {
    fourier.apply(in, out);
  }

  @Benchmark
  public void primeFourier() {
    prime.apply(in, out);
  }

  @Benchmark
  public void fold() {
    loops.multiply(
        weights, 0, PANELS / 2, in, Tile.at(0), out, Tile.at(0), LANES, SLICES, PANELS / 2, false);
  }

  @Benchmark
  public void convolve() {
    loops.convolve(in, 2 * PANELS, weights, Tile.at(0), out, true);
  }

  @Benchmark
  public void transpose() {
    loops.transpose(in, 0, PANELS + 1, out, Tile.at(0), LANES, LANES, PANELS + 1);
  }
}
