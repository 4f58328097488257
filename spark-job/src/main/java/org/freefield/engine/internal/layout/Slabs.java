package org.freefield.engine.internal.layout;

import java.io.Serializable;
import java.util.Arrays;
import org.freefield.internal.Heap;
import org.freefield.internal.Range;

/**
 * A field's nodes, cut into slabs of planes.
 *
 * @param shape the field's node counts
 * @param planes the planes of each slab
 * @param planeLength the nodes of a plane; a 1D solve takes its whole line as one plane
 */
public record Slabs(int[] shape, Split planes, int planeLength) implements Serializable {
  /** Returns up to {@code count} slabs of a field that is only copied. */
  public static Slabs forCopy(int[] shape, long count) {
    return new Slabs(
        shape,
        Split.even(shape[0], 1, count),
        Heap.arrayLength(nodesPerIndex(shape), "one plane of the field"));
  }

  private static long nodesPerIndex(int[] shape) {
    return Arrays.stream(shape).skip(1).asLongStream().reduce(1, Math::multiplyExact);
  }

  public Tiling tiling() {
    return Tiling.flat(planes, Split.whole(planeLength), Tiling.EXACT);
  }

  /** Returns the number, in C order, of a plane's first node. */
  public long firstNode(int plane) {
    return (long) plane * planeLength;
  }

  /** Returns the x indices of some planes, by which sources and outputs count. */
  public Range indices(Range range) {
    long nodes = nodesPerIndex(shape);
    return new Range(
        (int) (firstNode(range.first()) / nodes), (int) (firstNode(range.end()) / nodes));
  }
}
