package org.freefield.io.internal.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Picks the samples of one {@link Section} out of whatever runs it is given. */
final class SectionSampler implements RunSink {
  private final int[] shape;
  private final int[] axes;

  /** Along every axis of the field: the first sampled index, the step and the number of samples. */
  private final int[] starts;

  private final int[] strides;
  private final int[] counts;
  private final double[] samples;
  private final BitSet given = new BitSet();

  SectionSampler(int[] shape, Section.@Nullable Cut cut, int maxSamples) {
    this.shape = shape.clone();
    axes = IntStream.range(0, shape.length).filter(a -> cut == null || a != cut.axis()).toArray();
    starts = new int[shape.length];
    strides = Arrays.stream(shape).map(nodes -> (nodes - 1) / maxSamples + 1).toArray();
    counts = new int[shape.length];
    Arrays.setAll(counts, axis -> (shape[axis] - 1) / strides[axis] + 1);
    if (cut != null) {
      starts[cut.axis()] = cut.index();
      counts[cut.axis()] = 1;
    }
    samples = new double[Arrays.stream(counts).reduce(1, Math::multiplyExact)];
  }

  @Override
  public void accept(long firstNode, double[] values, int offset, int length) {
    int last = shape.length - 1;
    long end = firstNode + length;
    for (long line = firstNode / shape[last]; line * shape[last] < end; line++) {
      int row = rowOf(line);
      if (row < 0) {
        continue;
      }
      long lineStart = line * shape[last] + starts[last];
      long sample = Math.max(0, (firstNode - lineStart + strides[last] - 1) / strides[last]);
      for (; sample < counts[last] && lineStart + sample * strides[last] < end; sample++) {
        long node = lineStart + sample * strides[last];
        int at = row * counts[last] + (int) sample;
        if (given.get(at)) {
          throw Coverage.repeated(shape, node);
        }
        given.set(at);
        samples[at] = values[offset + (int) (node - firstNode)];
      }
    }
  }

  /** Returns which row of samples lies on a line along the last axis, or -1 if none does. */
  private int rowOf(long line) {
    long rest = line;
    int row = 0;
    int weight = 1;
    for (int axis = shape.length - 2; axis >= 0; axis--) {
      int index = (int) (rest % shape[axis]) - starts[axis];
      if (index < 0 || index % strides[axis] != 0 || index / strides[axis] >= counts[axis]) {
        return -1;
      }
      row += weight * (index / strides[axis]);
      weight *= counts[axis];
      rest /= shape[axis];
    }
    return row;
  }

  Section finish(boolean sparse) {
    int missing = given.nextClearBit(0);
    if (!sparse && missing < samples.length) {
      throw Coverage.missing(shape, nodeOf(missing));
    }
    return new Section(axes, alongAxes(counts), alongAxes(strides), samples);
  }

  private long nodeOf(int sample) {
    long node = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      node =
          node * shape[axis]
              + starts[axis]
              + (long) Header.index(counts, sample, axis) * strides[axis];
    }
    return node;
  }

  private int[] alongAxes(int[] perAxis) {
    return Arrays.stream(axes).map(axis -> perAxis[axis]).toArray();
  }
}
