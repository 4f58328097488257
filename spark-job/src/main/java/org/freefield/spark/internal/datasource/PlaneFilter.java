package org.freefield.spark.internal.datasource;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Or;
import org.freefield.spark.internal.datasource.Nodes.Position;
import org.jspecify.annotations.Nullable;

/** Finds the planes in which filters on {@code i} and {@code x} can let a row pass. */
record PlaneFilter(Nodes nodes) {
  BitSet passing(Filter... filters) {
    BitSet planes = range(0, count());
    Stream.of(filters).map(this::planes).forEach(planes::and);
    return planes;
  }

  private BitSet planes(Filter filter) {
    if (filter instanceof And both) {
      return passing(both.left(), both.right());
    } else if (filter instanceof Or either) {
      return any(Stream.of(either.left(), either.right()));
    } else if (filter instanceof In list) {
      return any(Stream.of(list.values()).map(value -> new EqualTo(list.attribute(), value)));
    } else if (filter instanceof EqualTo is) {
      return passing(
          new GreaterThanOrEqual(is.attribute(), is.value()),
          new LessThanOrEqual(is.attribute(), is.value()));
    } else if (filter instanceof GreaterThan is) {
      return range(first(is.attribute(), is.value(), sign -> sign > 0).orElse(0), count());
    } else if (filter instanceof GreaterThanOrEqual is) {
      return range(first(is.attribute(), is.value(), sign -> sign >= 0).orElse(0), count());
    } else if (filter instanceof LessThan is) {
      return range(0, first(is.attribute(), is.value(), sign -> sign >= 0).orElse(count()));
    } else if (filter instanceof LessThanOrEqual is) {
      return range(0, first(is.attribute(), is.value(), sign -> sign > 0).orElse(count()));
    }
    return range(0, count());
  }

  private BitSet any(Stream<Filter> filters) {
    return filters.map(this::planes).collect(BitSet::new, BitSet::or, BitSet::or);
  }

  /** Returns the first plane that compares so with a value, if the column runs along x. */
  private Optional<Integer> first(String name, @Nullable Object value, IntPredicate reached) {
    if (!(nodes.named(name).findFirst().orElse(null) instanceof Position column)
        || column.axis().number() != 0
        || !(value instanceof Number number)) {
      return Optional.empty();
    }
    int low = 0;
    int high = count();
    while (low < high) {
      int middle = (low + high) >>> 1;
      // With zero added this is Spark's order: -0 equals 0, and NaN comes last.
      if (reached.test(Double.compare(column.at(middle) + 0.0, number.doubleValue() + 0.0))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return Optional.of(low);
  }

  private int count() {
    return nodes.header().shape()[0];
  }

  private static BitSet range(int first, int end) {
    BitSet planes = new BitSet();
    planes.set(first, end);
    return planes;
  }
}
