package org.freefield.internal.faces;

import static org.freefield.internal.loops.Tile.HALF;
import static org.freefield.internal.loops.Tile.LANES;

import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.equation.Axis;
import org.freefield.internal.loops.Loops;
import org.freefield.internal.loops.RowMix;
import org.freefield.internal.loops.Tile;
import org.freefield.internal.plan.Box;
import org.jspecify.annotations.Nullable;

/**
 * Folds the grid lines normal to two faces into a few values each. One thread uses it at a time.
 *
 * <p>A line's {@link FaceLayout#nodeLength} values go to {@code folded}, one line after another.
 */
final class SliceFolder {
  private final FaceLayout layout;
  private final FoldWeights fold;
  private final Loops loops;
  private final Box box;
  private final Axis axis;

  /** The user's nodes along the normal that any slice takes in. */
  private final Range depth;

  private final @Nullable RowMix unfolding;
  private final double[] lines;
  private final double[] withImages;
  private final double[] sums;
  private final double[] differences;
  private final double[] slices;

  SliceFolder(FacePlan face) {
    this.layout = face.layout();
    this.fold = face.fold;
    this.loops = face.plan.loops();
    this.box = face.plan.box();
    this.axis = layout.axis();
    int nearest = layout.slices().nearest();
    int first = axis.shift() + axis.offset();
    this.depth =
        new Range(
            Math.max(0, nearest - first),
            Math.min(axis.nodes(), axis.panels() + 1 - nearest - first));
    this.unfolding = face.unfolding;
    this.lines = Tile.allocate(axis.padded());
    this.withImages = unfolding == null ? lines : Tile.allocate(axis.panels() + 1);
    int pairs = Math.max(fold.pairs(), layout.slices().direct());
    this.sums = Tile.allocate(pairs);
    this.differences = Tile.allocate(pairs);
    this.slices = Tile.allocate(layout.groups() * HALF);
  }

  /**
   * Folds 16 lines along x.
   *
   * @param planes one row for each of the user's x indices
   * @param at where in each row the first line is; the others follow it
   */
  void foldAlongX(Rows planes, int at, double[] folded, int foldedAt) {
    loops.gather(planes, depth.first(), depth.end(), at, LANES, lines, firstNode());
    foldLoaded(LANES, folded, foldedAt);
  }

  /**
   * Writes folded rows of the user's source. Only the faces normal to z in 2D take more than one
   * row a call: there a row is a single line, and up to 16 follow each other in {@code folded}.
   *
   * @param first the user's y index for the faces normal to x; else the row of {@code planes}
   */
  void foldRows(Rows planes, int first, int count, double[] folded) {
    if (layout.inner().axis().present()) {
      foldRow(planes, first, folded);
      return;
    }
    for (int line = 0; line < count; line++) {
      int from = planes.start(first + line) + depth.first();
      loops.transpose(
          planes.array(first + line), from, 0, lines, firstNode() + line, LANES, 1, depth.size());
    }
    foldLoaded(count, folded, 0);
  }

  private void foldRow(Rows planes, int outer, double[] folded) {
    Span inner = layout.inner();
    int stride = box.z().nodes();
    if (layout.normal() == Box.X) {
      planes.prefetch(
          depth.first(),
          depth.end(),
          outer * stride + inner.support().first(),
          inner.support().size());
    } else if (layout.normal() == Box.Y) {
      planes.prefetch(outer, outer + 1, depth.first() * stride, depth.size() * stride);
    }

    for (int first = inner.support().first(); first < inner.support().end(); first += LANES) {
      int count = Math.min(LANES, inner.support().end() - first);
      if (layout.normal() == Box.X) {
        loops.gather(
            planes, depth.first(), depth.end(), outer * stride + first, count, lines, firstNode());
      } else if (layout.normal() == Box.Y) {
        int from = planes.start(outer) + depth.first() * stride + first;
        loops.copy(
            planes.array(outer), from, stride, lines, firstNode(), LANES, depth.size(), count);
      } else {
        int from = planes.start(outer) + first * stride + depth.first();
        loops.transpose(
            planes.array(outer), from, stride, lines, firstNode(), LANES, count, depth.size());
      }
      foldLoaded(count, folded, (inner.axis().offset() + first) * layout.nodeLength());
    }
  }

  private int firstNode() {
    return Tile.at(axis.offset() + depth.first());
  }

  private void foldLoaded(int count, double[] folded, int foldedAt) {
    int nearest = layout.slices().nearest();
    int direct = layout.slices().direct();
    if (unfolding != null) {
      loops.mix(unfolding, lines, 0, withImages, 0);
    }
    loops.mirror(
        withImages,
        nearest,
        axis.panels() - nearest,
        Math.max(fold.pairs(), direct),
        sums,
        differences);
    for (int half = 0; half < 2; half++) {
      double[] pairs = half == 0 ? sums : differences;
      double[] weights = half == 0 ? fold.forSums() : fold.forDifferences();
      System.arraycopy(pairs, Tile.at(0), slices, Tile.at(0), direct * LANES);
      loops.multiply(
          weights,
          0,
          fold.pairs(),
          pairs,
          Tile.at(0),
          slices,
          Tile.at(direct),
          LANES,
          fold.slices(),
          fold.pairs(),
          false);
      for (int group = 0; group < layout.groups(); group++) {
        int to = foldedAt + group * LANES + half * HALF;
        loops.transpose(
            slices, Tile.at(group * HALF), LANES, folded, to, layout.nodeLength(), HALF, count);
      }
    }
  }
}
