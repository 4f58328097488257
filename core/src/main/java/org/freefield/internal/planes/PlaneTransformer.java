package org.freefield.internal.planes;

import static org.freefield.internal.loops.Tile.LANES;

import java.util.Arrays;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.equation.Axis;
import org.freefield.internal.equation.Basis;
import org.freefield.internal.loops.Loops;
import org.freefield.internal.loops.Tile;
import org.freefield.internal.loops.TileTransform;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;

/**
 * The first and the last stage of the volume: between planes and their spectra along y and z, one
 * {@link Box#batch} at a time. One thread uses it at a time.
 */
public final class PlaneTransformer {
  private final Plan plan;
  private final Loops loops;
  private final Axis y;
  private final Axis z;
  private final int rowLength;
  private final double[] spectra;
  private final Rows spectrumRows;

  /** In 2D, the batch's lines side by side, as the lines of a 3D plane are. */
  private final double[] lines;

  private final double[] input;
  private final double[] output;

  /** Transforms planes of {@code box}: the plan's own, or its {@link Box#whole}. */
  public PlaneTransformer(Plan plan, Box box) {
    this.plan = plan;
    this.loops = plan.loops();
    this.y = box.y();
    this.z = box.z();
    this.rowLength = box.rowLength();
    this.spectra = Tile.allocate(box.batch() * box.spectrumLength() / LANES);
    this.spectrumRows = Rows.over(spectra, box.batch(), box.spectrumLength()).from(Tile.at(0));
    this.lines = new double[y.present() ? 0 : LANES * z.nodes()];
    this.input = Tile.allocate(tileRows(box));
    this.output = Tile.allocate(tileRows(box));
  }

  /** Returns about how much heap an instance takes. */
  public static long bytes(Box box) {
    long spectra = (long) box.batch() * box.spectrumLength() * (box.y().present() ? 1 : 2);
    return Double.BYTES * (spectra + 2L * LANES * tileRows(box));
  }

  private static int tileRows(Box box) {
    return Math.max(box.y().tileRows(), box.z().tileRows()) + LANES;
  }

  /**
   * Returns the batch's spectra: what {@link #forward} writes, and what {@link #inverse} reads and
   * spoils.
   */
  public Rows spectra() {
    return spectrumRows;
  }

  /**
   * Transforms the planes in {@code count} rows from {@code first} on.
   *
   * @param support the y indices outside which the planes are zero
   */
  public void forward(Rows planes, int first, int count, Range support) {
    if (!y.present()) {
      for (int line = 0; line < count; line++) {
        planes.read(first + line, lines, line * z.nodes(), z.nodes());
      }
      forwardLines(lines, 0, count, 0);
      return;
    }
    for (int line = support.first(); line < support.end(); line += LANES) {
      int from = planes.start(first) + line * z.nodes();
      forwardLines(
          planes.array(first), from, Math.min(LANES, support.end() - line), y.offset() + line);
    }
    Range filled = new Range(y.offset() + support.first(), y.offset() + support.end());
    transformAlongY(plan.modes(Box.Y).basis().forward(), filled, new Range(0, y.padded()));
  }

  /** Fills {@link #spectra} from {@code count} rows from {@code first} on. */
  public void load(Rows rows, int first, int count) {
    int length = y.padded() * rowLength;
    for (int n = 0; n < count; n++) {
      rows.read(first + n, spectra, spectrumRows.start(n), length);
    }
  }

  /** Writes one component's planes to {@code count} rows from {@code first} on. */
  public void inverse(int component, Rows planes, int first, int count) {
    TileTransform alongZ = inverseAlong(Box.Z, component);
    if (!y.present()) {
      inverseLines(alongZ, 0, count, lines, 0);
      for (int line = 0; line < count; line++) {
        planes.write(first + line, lines, line * z.nodes(), z.nodes());
      }
      return;
    }
    Range wanted = new Range(y.offset(), y.offset() + y.nodes());
    transformAlongY(inverseAlong(Box.Y, component), new Range(0, y.padded()), wanted);
    for (int line = 0; line < y.nodes(); line += LANES) {
      int to = planes.start(first) + line * z.nodes();
      inverseLines(
          alongZ, y.offset() + line, Math.min(LANES, y.nodes() - line), planes.array(first), to);
    }
  }

  private TileTransform inverseAlong(int axis, int component) {
    Basis basis = plan.modes(axis).basis();
    return plan.derivativeAxis(component) == axis ? basis.slope() : basis.inverse();
  }

  private void forwardLines(double[] values, int at, int count, int firstRow) {
    clearIdleLanes(count);
    Tile.clearAround(input, z.offset(), z.offset() + z.nodes(), z.padded());
    loops.transpose(values, at, z.nodes(), input, Tile.at(z.offset()), LANES, count, z.nodes());
    plan.modes(Box.Z).basis().forward().apply(input, output);
    Tile.clear(output, z.padded(), rowLength);
    loops.transpose(
        output, Tile.at(0), LANES, spectra, spectrumAt(firstRow), rowLength, rowLength, count);
  }

  private void inverseLines(
      TileTransform transform, int firstRow, int count, double[] values, int at) {
    clearIdleLanes(count);
    loops.transpose(
        spectra, spectrumAt(firstRow), rowLength, input, Tile.at(0), LANES, count, rowLength);
    transform.apply(input, output);
    loops.transpose(output, Tile.at(z.offset()), LANES, values, at, z.nodes(), z.nodes(), count);
  }

  private int spectrumAt(int row) {
    return Tile.at(0) + row * rowLength;
  }

  /** Lines share their rounding in pairs, so leftovers in idle lanes would show in the result. */
  private void clearIdleLanes(int count) {
    if (count < LANES) {
      Arrays.fill(input, Tile.at(0), Tile.at(z.padded()), 0);
    }
  }

  private void transformAlongY(TileTransform transform, Range filled, Range wanted) {
    for (int mode = 0; mode < rowLength; mode += LANES) {
      Tile.clearAround(input, filled.first(), filled.end(), y.padded());
      loops.copy(
          spectra,
          spectrumAt(filled.first()) + mode,
          rowLength,
          input,
          Tile.at(filled.first()),
          LANES,
          filled.size(),
          LANES);
      transform.apply(input, output);
      loops.copy(
          output,
          Tile.at(wanted.first()),
          LANES,
          spectra,
          spectrumAt(wanted.first()) + mode,
          rowLength,
          wanted.size(),
          LANES);
    }
  }
}
