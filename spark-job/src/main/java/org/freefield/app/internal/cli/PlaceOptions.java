package org.freefield.app.internal.cli;

import java.util.Arrays;
import org.freefield.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a grid's nodes lie. */
final class PlaceOptions {
  @Option(
      names = "--spacing",
      paramLabel = "H[,H[,H]]",
      hideParamSyntax = true,
      split = ",",
      description = "The distance between nodes, in place of the input's. Array axis 0 is x.")
  double @Nullable [] spacing;

  @Option(
      names = "--origin",
      paramLabel = "X[,Y[,Z]]",
      hideParamSyntax = true,
      split = ",",
      description = "The position of the first node, in place of the input's.")
  double @Nullable [] origin;

  double @Nullable [] spacing(int axes, double @Nullable [] otherwise) {
    if (spacing != null && Arrays.stream(spacing).anyMatch(step -> step <= 0)) {
      throw new InvalidInputException(
          "--spacing is " + Arrays.toString(spacing) + "; every value must be positive");
    }
    return spacing == null ? otherwise : perAxis("--spacing", spacing, axes);
  }

  double @Nullable [] origin(int axes, double @Nullable [] otherwise) {
    return origin == null ? otherwise : perAxis("--origin", origin, axes);
  }

  static double[] perAxis(String flag, double[] values, int axes) {
    if (values.length == axes) {
      return values;
    }
    if (values.length != 1) {
      throw new InvalidInputException(
          flag
              + " has "
              + values.length
              + " values, but the grid is "
              + axes
              + "D; give one for all axes, or one for each");
    }
    double[] repeated = new double[axes];
    Arrays.fill(repeated, values[0]);
    return repeated;
  }
}
