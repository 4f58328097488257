package org.freefield.engine.internal.layout;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freefield.internal.Range;

/** The ranges into which one index is shared out. They are in order, and only halos overlap. */
public record Split(List<Range> ranges) implements Serializable {
  public static Split whole(int size) {
    return new Split(List.of(new Range(0, size)));
  }

  /** Returns up to {@code parts} ranges, none empty, that start at multiples of {@code unit}. */
  public static Split even(int size, int unit, long parts) {
    long units = ceilDiv(size, unit);
    long count = Math.min(parts, units);
    IntUnaryOperator bound = part -> (int) Math.min(size, units * part / count * unit);
    return new Split(
        IntStream.range(0, (int) count)
            .mapToObj(part -> new Range(bound.applyAsInt(part), bound.applyAsInt(part + 1)))
            .toList());
  }

  /** Cuts a range into pieces of one size, of which the last may be shorter. */
  public static Stream<Range> inBatches(Range range, int size) {
    return IntStream.iterate(range.first(), first -> first < range.end(), first -> first + size)
        .mapToObj(first -> new Range(first, Math.min(range.end(), first + size)));
  }

  public static long ceilDiv(long amount, long divisor) {
    return (amount + divisor - 1) / divisor;
  }

  public int count() {
    return ranges.size();
  }

  public Range range(int part) {
    return ranges.get(part);
  }

  /** Returns the first part whose range ends after an index; {@link #count} if there is none. */
  public int partOf(int index) {
    int low = 0;
    int high = count();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (range(middle).end() > index) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Returns the parts that share an index with a range. */
  Range partsTouching(Range range) {
    int first = partOf(range.first());
    int end = first;
    while (end < count() && range(end).first() < range.end()) {
      end++;
    }
    return new Range(first, end);
  }

  int longest() {
    return ranges.stream().mapToInt(Range::size).max().orElse(0);
  }

  long total() {
    return ranges.stream().mapToLong(Range::size).sum();
  }

  Split map(UnaryOperator<Range> change) {
    return new Split(ranges.stream().map(change).toList());
  }

  /** Returns the same parts in an index that takes {@code factor} steps for each of this one. */
  Split times(int factor) {
    return map(range -> new Range(range.first() * factor, range.end() * factor));
  }
}
