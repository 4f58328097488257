package org.freefield.internal.particles;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The positions of the particles with the least hashes: a fair sample of bounded size, which does
 * not depend on the particles' order or on how they are shared out.
 */
final class Sample implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SIZE = 1024;

  private final long[] hashes = new long[2 * SIZE];
  private final long[] sorted = new long[hashes.length];
  private final double[][] positions;
  private long limit = Long.MAX_VALUE;
  private int count;

  Sample(int dimensions) {
    this.positions = new double[dimensions][hashes.length];
  }

  void offer(long hash, double[][] position, int particle) {
    if (hash < limit) {
      put(count++, hash, position, particle);
      if (count == hashes.length) {
        trim();
      }
    }
  }

  void merge(Sample other) {
    limit = Math.min(limit, other.limit);
    for (int n = 0; n < other.count; n++) {
      offer(other.hashes[n], other.positions, n);
    }
  }

  /** Returns the positions along an axis, in rising order. */
  double[] along(int axis) {
    trim();
    double[] along = Arrays.copyOf(positions[axis], count);
    Arrays.sort(along);
    return along;
  }

  private void trim() {
    if (count > SIZE) {
      System.arraycopy(hashes, 0, sorted, 0, count);
      Arrays.sort(sorted, 0, count);
      limit = Math.min(limit, sorted[SIZE]);
    }
    int kept = 0;
    for (int n = 0; n < count; n++) {
      if (hashes[n] < limit) {
        put(kept++, hashes[n], positions, n);
      }
    }
    count = kept;
  }

  private void put(int at, long hash, double[][] position, int particle) {
    hashes[at] = hash;
    for (int axis = 0; axis < positions.length; axis++) {
      positions[axis][at] = position[axis][particle];
    }
  }
}
