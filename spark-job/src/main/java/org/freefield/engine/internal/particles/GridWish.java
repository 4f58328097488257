package org.freefield.engine.internal.particles;

import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.Settings;
import org.freefield.internal.particles.GridFit;
import org.freefield.internal.particles.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * The grid for some particles, as far as the user has given it.
 *
 * @param given null if it is to be fitted
 */
public record GridWish(int[] shape, Settings settings, @Nullable Mesh given) {
  public static GridWish of(Grid grid, Settings settings) {
    Mesh mesh = new Mesh(grid, settings);
    return new GridWish(grid.shape(), mesh.settings(), mesh);
  }

  public static GridWish fitted(int[] shape, Settings settings) {
    GridFit.requireFittable(shape, settings);
    return new GridWish(shape.clone(), Mesh.settingsFor(settings, shape.length), null);
  }

  /** Throws unless positions of so many numbers suit the grid; {@code option} names others. */
  public void requireDimensions(int dimensions, String option) {
    if (dimensions != shape.length) {
      throw new InvalidInputException(
          "the particles have positions in "
              + dimensions
              + "D, but the grid's shape has "
              + shape.length
              + " axes; name one column for each axis with "
              + option);
    }
  }

  /** Returns a grid of the right shape. */
  public Grid standIn() {
    return given == null ? GridFit.ofUnitCells(shape) : given.grid();
  }

  public Mesh mesh(Census census) {
    return given == null
        ? new Mesh(GridFit.around(census.survey(), shape, settings), settings)
        : given;
  }
}
