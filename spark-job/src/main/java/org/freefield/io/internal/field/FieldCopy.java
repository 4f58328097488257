package org.freefield.io.internal.field;

import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldOutput.PartWriter;
import org.freefield.io.internal.field.FieldOutput.Parts;

/** Streams any source in C order without holding the volume. */
public final class FieldCopy {
  private static final long LARGEST_RANDOM_WINDOW = 1L << 27;

  private FieldCopy() {}

  /**
   * Copies a whole source to an output of one column.
   *
   * @param nodesDone is told, often, how many nodes have been written so far
   */
  public static List<Part> copy(FieldSource source, Parts parts, LongConsumer nodesDone)
      throws IOException {
    Header header = source.header();
    try (SlabCutter slabs = new SlabCutter(parts, header.shape()[0], header.planeNodes())) {
      inOrder(
          source,
          0,
          header.shape()[0],
          (node, values, offset, length) -> {
            slabs.append(values, offset, length);
            nodesDone.accept(node + length);
          });
      return slabs.finished();
    }
  }

  /** Copies the planes from {@code first} up to {@code end} to one part, beside other tasks. */
  public static Part copySlab(FieldSource source, Parts parts, int first, int end)
      throws IOException {
    try (PartWriter writer = parts.open(first, end)) {
      inOrderInTask(
          source,
          first,
          end,
          1,
          (node, values, offset, length) -> writer.append(new double[][] {values}, offset, length));
      return writer.finish();
    }
  }

  /**
   * Gives every node of these planes once and in C order, with the zeros of a sparse source.
   *
   * <p>An ordered source streams. Any other is gathered in windows that take a share of the heap,
   * and a larger share where each window costs a pass over the whole source.
   */
  public static void inOrder(FieldSource source, int first, int end, RunSink sink)
      throws IOException {
    inOrder(source, first, end, windowNodes(source), sink);
  }

  /** Does the same beside a task on every other core, each of which reads so many columns. */
  public static void inOrderInTask(
      FieldSource source, int first, int end, int columns, RunSink sink) throws IOException {
    long share = windowNodes(source) / Runtime.getRuntime().availableProcessors() / columns;
    inOrder(source, first, end, Math.max(1, share), sink);
  }

  private static long windowNodes(FieldSource source) {
    long heapNodes = Runtime.getRuntime().maxMemory() / Double.BYTES;
    return source.access() == FieldSource.Access.SCATTERED
        ? heapNodes / 3
        : Math.min(LARGEST_RANDOM_WINDOW, heapNodes / 4);
  }

  static void inOrder(FieldSource source, int first, int end, long windowNodes, RunSink sink)
      throws IOException {
    if (source.ordered()) {
      source.read(first, end, sink);
      return;
    }
    Header header = source.header();
    long plane = header.planeNodes();
    long step = windowNodes < plane ? windowNodes : windowNodes - windowNodes % plane;
    long endNode = end * plane;
    Window window = new Window(Math.min(step, endNode - first * plane));
    for (long from = first * plane; from < endNode; from += step) {
      window.gather(source, from, Math.min(endNode, from + step));
      window.giveTo(sink);
    }
  }
}
