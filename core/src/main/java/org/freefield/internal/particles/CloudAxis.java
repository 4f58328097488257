package org.freefield.internal.particles;

import java.io.Serializable;
import org.freefield.Boundary;
import org.freefield.Centring;
import org.freefield.Grid;
import org.freefield.Settings;

/**
 * Where the nodes of one axis lie, and what becomes of a cloud at its ends.
 *
 * @param width the nodes that a cloud covers
 * @param onNodes whether walls pass through the end nodes
 * @param least the least place of a particle that the grid holds, in cells from node 0
 * @param most the greatest such place
 */
record CloudAxis(
    int nodes,
    double origin,
    double spacing,
    int width,
    Boundary boundary,
    boolean onNodes,
    double least,
    double most)
    implements Serializable {
  /** A particle that was put on a limit may miss it by rounding, in cells. */
  private static final double SLACK = 1e-9;

  static CloudAxis of(Grid grid, int axis, Settings settings) {
    Boundary boundary = settings.boundary().get(axis % settings.boundary().size());
    return new CloudAxis(
        grid.nodes(axis),
        grid.coordinate(axis, 0),
        grid.spacing(axis),
        width(settings),
        boundary,
        settings.centring() == Centring.NODE,
        margin(boundary.low(), settings),
        grid.nodes(axis) - 1 - margin(boundary.high(), settings));
  }

  static int width(Settings settings) {
    return switch (settings.assignment()) {
      case NGP -> 1;
      case CIC -> 2;
      case TSC -> 3;
    };
  }

  /** Returns how far inside the end node particles must stay, in cells. */
  static double margin(Boundary.End end, Settings settings) {
    return switch (end) {
      case OPEN -> width(settings) / 2.0 - 1;
      case PERIODIC -> -Double.MAX_VALUE;
      case GROUNDED, MIRROR -> settings.centring() == Centring.NODE ? 0 : -0.5;
    };
  }

  boolean isPeriodic() {
    return boundary.low() == Boundary.End.PERIODIC;
  }

  double place(double position) {
    return (position - origin) / spacing;
  }

  /**
   * Returns how far along the axis a cloud lies, from 0 to 1, in steps that change with its nodes.
   */
  double share(double position) {
    double share = (place(position) + width % 2 * 0.5) / nodes;
    return isPeriodic() ? share - Math.floor(share) : share;
  }

  boolean holds(double place) {
    return place >= least - SLACK && place <= most + SLACK;
  }
}
