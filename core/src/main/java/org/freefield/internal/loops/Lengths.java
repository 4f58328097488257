package org.freefield.internal.loops;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Which transform lengths are fast. The choices are the same on every backend. */
public final class Lengths {
  private static final int[] RADICES = {4, 2, 3, 5, 7};

  /** What a row of a convolution costs apart from its butterflies, in passes. */
  private static final double FOURIER_OVERHEAD = 16;

  /** The same for a row of the volume, which is also kept in memory and shuffled. */
  private static final double SINE_OVERHEAD = 64;

  private Lengths() {}

  /** Returns whether the length has no prime factor above 7. */
  public static boolean isSmooth(int length) {
    return IntStream.of(radices(length)).reduce(1, (a, b) -> a * b) == length;
  }

  /** Returns the radix of each pass of a transform of a smooth length. */
  public static int[] radices(int length) {
    IntStream.Builder radices = IntStream.builder();
    int rest = length;
    for (int radix : RADICES) {
      for (; rest % radix == 0; rest /= radix) {
        radices.add(radix);
      }
    }
    return radices.build().toArray();
  }

  /** Returns the cheapest even length of at least {@code least} for a Fourier transform. */
  public static int forFourier(int least) {
    return cheapest(least, 2, FOURIER_OVERHEAD, Lengths::fourierWork);
  }

  /** Returns the cheapest odd length of at least {@code least} for a Fourier transform. */
  public static int forOddFourier(int least) {
    return cheapest(least, 3, FOURIER_OVERHEAD, Lengths::fourierWork);
  }

  /** Returns the cheapest even panel count of at least {@code least} for a sine transform. */
  public static int forSine(int least) {
    return cheapest(least, 2, SINE_OVERHEAD, Lengths::sineWork);
  }

  private static double fourierWork(int length) {
    return (double) length * radices(length).length;
  }

  /** An even count splits in two halves; an odd one is transformed at twice its length. */
  private static double sineWork(int panels) {
    return panels % 2 == 1
        ? fourierWork(2 * panels)
        : panels + fourierWork(panels / 2) + sineWork(panels / 2);
  }

  /** Tries the smooth multiples of a radix that have no smaller factor. */
  private static int cheapest(int least, int radix, double overhead, IntToDoubleFunction work) {
    int best = 0;
    double bestCost = Double.POSITIVE_INFINITY;
    long limit = 2L * least;
    for (long sevens = radix; sevens <= limit; sevens *= 7) {
      for (long fives = sevens; fives <= limit; fives *= 5) {
        for (long threes = fives; threes <= limit; threes *= 3) {
          long length = threes;
          while (length < least) {
            length *= radix;
          }
          double cost = overhead * length + work.applyAsDouble(Math.toIntExact(length));
          if (cost < bestCost) {
            bestCost = cost;
            best = (int) length;
          }
        }
      }
    }
    return best;
  }
}
