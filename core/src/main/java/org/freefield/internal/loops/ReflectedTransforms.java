package org.freefield.internal.loops;

import static org.freefield.internal.loops.Tile.HALF;
import static org.freefield.internal.loops.Tile.LANES;

/**
 * Sine and cosine transforms of M panels, as the Fourier transform of a line and its mirror image.
 */
final class ReflectedTransforms {
  private ReflectedTransforms() {}

  /** Returns {@link Loops#sine}, given the Fourier transform of length 2M. */
  static TileTransform sine(int panels, TileTransform doubled) {
    double scale = Math.sqrt(0.5 / panels);
    return (in, out) -> {
      // The ends wait in a row of the input that the transform does not read.
      Tile.copyRow(in, 0, in, 2 * panels);
      Tile.copyRow(in, panels, in, 2 * panels + 1);
      Tile.clear(in, 0, 1);
      Tile.clear(in, panels, panels + 1);
      reflect(in, panels, -1);
      doubled.apply(in, out);
      for (int row = 1; row < panels; row++) {
        for (int at = Tile.at(row); at < Tile.at(row) + HALF; at++) {
          double real = out[at];
          out[at] = -scale * out[at + HALF];
          out[at + HALF] = scale * real;
        }
      }
      for (int end = 0; end < 2; end++) {
        Tile.copyRow(in, 2 * panels + end, in, end * panels);
        Tile.copyRow(in, 2 * panels + end, out, end * panels);
      }
    };
  }

  /** Returns {@link Loops#cosine}, likewise. */
  static TileTransform cosine(int panels, TileTransform doubled) {
    double scale = Math.sqrt(0.5 / panels);
    return (in, out) -> {
      reflect(in, panels, 1);
      doubled.apply(in, out);
      for (int at = Tile.at(0); at < Tile.at(panels + 1); at++) {
        out[at] *= scale;
      }
    };
  }

  private static void reflect(double[] tile, int panels, double sign) {
    for (int row = 1; row < panels; row++) {
      for (int lane = 0; lane < LANES; lane++) {
        tile[Tile.at(2 * panels - row) + lane] = sign * tile[Tile.at(row) + lane];
      }
    }
  }
}
