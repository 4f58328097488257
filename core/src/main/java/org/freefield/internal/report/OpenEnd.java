package org.freefield.internal.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freefield.internal.plan.Box;

/** An open end of X, Y or Z. */
record OpenEnd(int axis, boolean high) {
  static List<OpenEnd> allOpen(Box box) {
    return IntStream.of(box.axes())
        .boxed()
        .flatMap(axis -> Stream.of(new OpenEnd(axis, false), new OpenEnd(axis, true)))
        .filter(end -> box.axis(end.axis).isOpen(end.high))
        .toList();
  }
}
