package org.freefield.internal.faces;

import static org.freefield.internal.loops.Loops.DIFFERENCES;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.freefield.internal.equation.Probes;
import org.jspecify.annotations.Nullable;

/**
 * The slices that are convolved for a face, by their distance from it in cells.
 *
 * @param nearest the least distance at which the source may be non-zero, from either face
 * @param direct how many slices, from the nearest on, are taken as they are
 * @param skeleton what stands for the others, if there are any
 */
record Slices(int nearest, int direct, @Nullable Skeleton skeleton) {
  private static final int MOST_KNOWN = 32;

  /** Sizing, planning and a source that moves back and forth all ask for the same few. */
  private static final Map<List<Object>, Slices> KNOWN = new HashMap<>();

  static synchronized Slices of(int panels, int nearest, Probes probes, double tolerance) {
    if (KNOWN.size() > MOST_KNOWN) {
      KNOWN.clear();
    }
    return KNOWN.computeIfAbsent(
        List.of(panels, nearest, probes, tolerance),
        key -> choose(panels, nearest, probes, tolerance));
  }

  private static Slices choose(int panels, int nearest, Probes probes, double tolerance) {
    int farthest = panels - nearest;
    // The differences are singular for a slice within their own reach of the face.
    int firstFolded = Math.max(nearest, DIFFERENCES + 1);
    if (tolerance == 0 || firstFolded > farthest) {
      return new Slices(nearest, farthest - nearest + 1, null);
    }
    Skeleton skeleton = new Skeleton(firstFolded, farthest, probes, tolerance);
    return new Slices(nearest, firstFolded - nearest, skeleton);
  }

  int[] distances() {
    IntStream folded = skeleton == null ? IntStream.empty() : IntStream.of(skeleton.distances());
    return IntStream.concat(IntStream.range(nearest, nearest + direct), folded).toArray();
  }
}
