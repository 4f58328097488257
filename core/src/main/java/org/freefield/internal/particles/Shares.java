package org.freefield.internal.particles;

import org.freefield.Boundary;

/**
 * One particle's cloud along one axis, for one thread. There are always three entries, of which
 * those past the width share nothing. What sticks out through a wall is folded back as its image.
 */
final class Shares {
  final int width;
  final int[] node = new int[3];

  /** The shares as they are in open space. */
  final double[] open = {1, 0, 0};

  /** What the nodes' φ counts. */
  final double[] value = {1, 0, 0};

  /** What their derivative along this axis counts, whose images have the other sign. */
  final double[] slope = {1, 0, 0};

  /** What the nodes get. A node on a wall gets the image's share too. */
  final double[] source = {1, 0, 0};

  /** Returns the shares along an axis that the grid lacks. */
  Shares() {
    this(1);
  }

  Shares(int width) {
    this.width = width;
  }

  /** Takes a place that the axis holds. */
  void spread(CloudAxis axis, double place) {
    int nodes = axis.nodes();
    double inside = place;
    if (place < 0 || place > nodes - 1) {
      inside =
          axis.isPeriodic() ? place % nodes : Math.max(axis.least(), Math.min(axis.most(), place));
    }
    double below = Math.floor(width == 2 ? inside : inside + 0.5);
    double past = inside - below;
    int first = (int) below;
    if (width == 2) {
      open[0] = 1 - past;
      open[1] = past;
    } else if (width == 3) {
      open[0] = (0.5 - past) * (0.5 - past) / 2;
      open[1] = 0.75 - past * past;
      open[2] = (0.5 + past) * (0.5 + past) / 2;
      first--;
    }
    node[0] = first;
    node[1] = first + Math.min(1, width - 1);
    node[2] = first + width - 1;
    source[0] = slope[0] = value[0] = open[0];
    source[1] = slope[1] = value[1] = open[1];
    source[2] = slope[2] = value[2] = open[2];
    if (first <= 0 || node[2] >= nodes - 1) {
      for (int entry = 0; entry < node.length; entry++) {
        foldBack(axis, entry);
      }
    }
  }

  private void foldBack(CloudAxis axis, int entry) {
    int last = axis.nodes() - 1;
    if (axis.isPeriodic()) {
      node[entry] = Math.floorMod(node[entry], axis.nodes());
      return;
    }
    boolean low =
        node[entry] < 0
            || (node[entry] == 0 && (last > 0 || axis.boundary().low() != Boundary.End.OPEN));
    Boundary.End end = low ? axis.boundary().low() : axis.boundary().high();
    int beyond = low ? -node[entry] : node[entry] - last;
    int sign = end == Boundary.End.GROUNDED ? -1 : 1;
    if (end != Boundary.End.OPEN && beyond == 0 && axis.onNodes()) {
      source[entry] *= 1 + sign;
    } else if (end != Boundary.End.OPEN && beyond > 0 && width > 1) {
      int depth = axis.onNodes() ? beyond : beyond - 1;
      node[entry] = low ? depth : last - depth;
      source[entry] *= sign;
      value[entry] *= sign;
      slope[entry] *= -sign;
    }
    // Only a particle on a limit comes here with a node off the grid.
    node[entry] = Math.max(0, Math.min(last, node[entry]));
  }

  /** Returns the sum of the products of all pairs of shares that lie this many nodes apart. */
  double pairs(int apart) {
    return switch (apart) {
      case 0 -> open[0] * open[0] + open[1] * open[1] + open[2] * open[2];
      case 1 -> 2 * open[1] * (open[0] + open[2]);
      default -> 2 * open[0] * open[2];
    };
  }
}
