package org.freefield.internal.particles;

import java.io.Serializable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freefield.Boundary;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.Settings;
import org.freefield.Values;
import org.freefield.internal.Range;
import org.freefield.internal.equation.NearKernel;
import org.freefield.internal.plan.Box;

/** A grid as particles meet it. It is immutable. */
public final class Mesh implements Serializable {
  private static final long serialVersionUID = 1L;

  final CloudAxis[] axes;

  /** φ of a unit weight at the nodes up to two away, without its images in walls. */
  final double[] near;

  private final Grid grid;
  private final Settings settings;

  public Mesh(Grid grid, Settings chosen) {
    this.grid = grid;
    this.settings = settingsFor(chosen, grid.dimensions());
    requireSolvable(grid, settings);
    this.axes =
        IntStream.range(0, grid.dimensions())
            .mapToObj(axis -> CloudAxis.of(grid, axis, settings))
            .toArray(CloudAxis[]::new);
    Boundary[] withoutWalls =
        Stream.of(axes)
            .map(axis -> axis.isPeriodic() ? Boundary.PERIODIC : Boundary.OPEN)
            .toArray(Boundary[]::new);
    this.near =
        NearKernel.of(
            grid,
            Settings.defaults()
                .withValues(Values.CELLS)
                .withBoundary(withoutWalls)
                .withScale(settings.scale())
                .withScreening(settings.screening()));
  }

  static void requireSolvable(Grid grid, Settings chosen) {
    Settings settings = settingsFor(chosen, grid.dimensions());
    Box.of(grid, settings);
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      CloudAxis along = CloudAxis.of(grid, axis, settings);
      if (along.most() - along.least() < 0.5) {
        throw new InvalidInputException(
            "a grid of "
                + grid
                + " nodes is too thin along "
                + "xyz".charAt(axis)
                + " for clouds that are "
                + along.width()
                + " nodes wide");
      }
    }
  }

  /** Returns the settings that the particles' grid is solved with. */
  public static Settings settingsFor(Settings chosen, int dimensions) {
    if (dimensions < 2) {
      throw new InvalidInputException("particles need a 2D or 3D grid");
    }
    if (!chosen.nuclei().isEmpty()) {
      throw new InvalidInputException("nuclei go with a density on a grid, not with particles");
    }
    return chosen.withValues(Values.CELLS).withGradient(true);
  }

  public Grid grid() {
    return grid;
  }

  public Settings settings() {
    return settings;
  }

  /** Returns the number of values that a particle gets: φ, and its derivative along each axis. */
  public int components() {
    return axes.length + 1;
  }

  public Range planes() {
    return new Range(0, grid.nodes(0));
  }

  public int planeLength() {
    return (int) (grid.nodeCount() / grid.nodes(0));
  }

  /** Returns the first axis along which the grid does not hold a particle, or −1. */
  int axisOutside(Particles particles, int particle) {
    for (int axis = 0; axis < axes.length; axis++) {
      if (!axes[axis].holds(axes[axis].place(particles.position()[axis][particle]))) {
        return axis;
      }
    }
    return -1;
  }
}
