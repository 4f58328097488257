package org.freefield.internal.particles;

import java.util.Arrays;
import org.freefield.internal.CompensatedSum;

/**
 * The first {@code count} entries of some arrays, as particles.
 *
 * @param position one array for each axis
 * @param weight the masses or charges
 */
public record Particles(double[][] position, double[] weight, int count) {
  public static Particles allocate(int dimensions, int count) {
    return new Particles(new double[dimensions][count], new double[count], count);
  }

  /** Takes the position's arrays and then the weight's. */
  public static Particles ofColumns(double[][] columns, int count) {
    int axes = columns.length - 1;
    return new Particles(Arrays.copyOf(columns, axes), columns[axes], count);
  }

  public double[] column(int number) {
    return number < position.length ? position[number] : weight;
  }

  /** Returns a view of fewer. */
  public Particles first(int fewer) {
    return new Particles(position, weight, fewer);
  }

  /** Adds each weight times its φ to a sum, but for the particles whose φ is NaN. */
  public void addProducts(double[] potential, CompensatedSum sum) {
    for (int particle = 0; particle < count; particle++) {
      if (!Double.isNaN(potential[particle])) {
        sum.add(weight[particle] * potential[particle]);
      }
    }
  }

  /** Returns bits that look random, and depend only on one particle's numbers. */
  public long hash(int particle) {
    long hash = mix(Double.doubleToRawLongBits(weight[particle]));
    for (double[] along : position) {
      hash = mix(hash + Double.doubleToRawLongBits(along[particle]));
    }
    return hash;
  }

  private static long mix(long bits) {
    long spread = (bits ^ bits >>> 32) * 0x9e3779b97f4a7c15L;
    return spread ^ spread >>> 29;
  }
}
