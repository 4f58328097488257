package org.freefield.engine.internal.layout;

import static org.freefield.internal.equation.Modes.FACE_VALUES;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.freefield.Grid;
import org.freefield.Order;
import org.freefield.Precision;
import org.freefield.Settings;
import org.freefield.internal.Range;
import org.freefield.internal.correction.CorrectionWorker;
import org.freefield.internal.faces.FaceLayout;
import org.freefield.internal.faces.FacePlan;
import org.freefield.internal.loops.Tile;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;

/**
 * How a 2D or 3D solve is cut into tasks. Plane spectra form an array of x index, spectrum row and
 * z mode: a slab is a range of the first, and a pencil a range of each of the other two.
 */
public final class Layout {
  /**
   * The source is rounded only on cells up to this ratio of longest to shortest side. Across
   * flatter ones it may cancel almost wholly, and its rounding does not.
   */
  private static final double ROUNDED_STRETCH = 4;

  private final Box box;
  private final int components;
  private final boolean corrected;
  private final int group;
  private final long planBytes;
  private final Slabs slabs;
  private final Tiling pencils;
  private final List<FaceRoute> faces;

  public Layout(Grid grid, Settings settings, Resources resources, OptionalInt partitions) {
    this.box = Box.of(grid, settings);
    this.components = Plan.components(box, settings);
    this.corrected = settings.order() == Order.SIXTH;
    this.group = settings.precision() == Precision.SINGLE ? Tile.LANES : Tiling.EXACT;
    List<FaceLayout> layouts = FaceLayout.all(box, box.everywhere(), settings.tolerance());
    this.planBytes = FacePlan.bytes(box, layouts);
    long planeBytes = (long) Double.BYTES * components * box.spectrumLength();
    int planes = box.x().nodes();
    Sizing sizing = new Sizing(resources, partitions, planes * planeBytes, planBytes);
    long slabCount = sizing.tasks(Split.ceilDiv(planes, box.batch()), box.batch() * planeBytes);
    this.slabs =
        new Slabs(grid.shape(), Split.even(planes, box.batch(), slabCount), box.planeLength());
    this.pencils = isStretched(grid) ? choosePencils(sizing).exact() : choosePencils(sizing);
    boolean wholeFaces =
        layouts.stream()
            .allMatch(face -> sizing.allowsWhole(FaceRoute.wholeBytes(face), layouts.size()));
    this.faces =
        layouts.stream()
            .map(
                face ->
                    wholeFaces
                        ? FaceRoute.whole(face, pencils)
                        : FaceRoute.spread(face, pencils, sizing))
            .toList();
  }

  private static boolean isStretched(Grid grid) {
    DoubleSummaryStatistics sides =
        IntStream.range(0, grid.dimensions()).mapToDouble(grid::spacing).summaryStatistics();
    return sides.getMax() > ROUNDED_STRETCH * sides.getMin();
  }

  private Tiling choosePencils(Sizing sizing) {
    long most = (long) box.y().padded() * box.tiles();
    long count = sizing.tasks(most, lineBytes() * Tile.LANES);
    int across = bestTileRanges(count);
    while (count < most && sizing.isTooLarge(pencilBytes(count / across, across))) {
      count = Math.min(most, count + 1 + count / 16);
      across = bestTileRanges(count);
    }
    return new Tiling(
        Split.whole(box.x().nodes()),
        Split.even(box.y().padded(), 1, count / across),
        Split.even(box.rowLength(), Tile.LANES, across),
        group,
        0);
  }

  /** A pencil needs face strips along its sides, so square ones take least. */
  private int bestTileRanges(long count) {
    int best = 1;
    for (int across = 2; across <= Math.min(count, box.tiles()); across++) {
      if (pencilBytes(count / across, across) < pencilBytes(count / best, best)) {
        best = across;
      }
    }
    return best;
  }

  private long pencilBytes(long rowRanges, int tileRanges) {
    long rows = Split.ceilDiv(box.y().padded(), rowRanges);
    long entries = Split.ceilDiv(box.tiles(), tileRanges) * Tile.LANES;
    long sides = (box.z().hasFaces() ? rows : 0) + (box.y().hasFaces() ? entries : 0);
    return rows * entries * lineBytes() + sides * box.x().padded() * FACE_VALUES * Double.BYTES;
  }

  /** Returns what a pencil task holds for one line along x. */
  private long lineBytes() {
    long values = (long) components * box.x().nodes() + (corrected ? box.x().padded() : 0);
    return Double.BYTES * (values + (box.x().hasFaces() ? FACE_VALUES : 0));
  }

  public Box box() {
    return box;
  }

  /** Returns whether the extra stages of order 6 run. */
  public boolean corrected() {
    return corrected;
  }

  public Slabs slabs() {
    return slabs;
  }

  public Tiling pencils() {
    return pencils;
  }

  /**
   * Returns the modes of the source's spectra that always travel as doubles. The solve magnifies an
   * error in the lowest ones most, and a mean that it removes may dwarf all the others.
   */
  public Region exactModes() {
    Range rows =
        new Range(0, pencils.group() == Tiling.EXACT ? 0 : Math.min(Tile.LANES, box.y().padded()));
    return new Region(pencils.rows().range(0), rows, new Range(0, Tile.LANES));
  }

  /** Returns the route for each axis that has faces, in order. */
  public List<FaceRoute> faces() {
    return faces;
  }

  /** Returns those of the faces whose lines a slab holds whole. */
  public List<FaceRoute> facesOfSlabs() {
    return faces.subList(box.x().hasFaces() ? 1 : 0, faces.size());
  }

  /** Returns the slabs of the result's spectra, in which the components' rows follow each other. */
  public Tiling resultSlabs() {
    return wholePlanes(slabs.planes(), components * box.y().padded());
  }

  /** Returns the padded planes whose right side each task of the deferred correction works out. */
  public Split correctedPlanes() {
    return Split.even(box.x().padded(), box.batch(), slabs.planes().count());
  }

  /**
   * Returns what those tasks read of the fourth-order solution's spectra. Its differences would
   * magnify any rounding.
   */
  public Tiling haloSlabs() {
    Split planes =
        correctedPlanes().map(range -> inWholeBatches(CorrectionWorker.planesRead(box, range)));
    return wholePlanes(planes, box.y().padded()).exact();
  }

  /** Returns the pencils with a row for every padded x index. */
  public Tiling paddedPencils() {
    return new Tiling(Split.whole(box.x().padded()), pencils.lines(), pencils.entries(), group, 0);
  }

  private Tiling wholePlanes(Split planes, int lines) {
    return new Tiling(planes, Split.whole(lines), Split.whole(box.rowLength()), group, 0);
  }

  private Range inWholeBatches(Range planes) {
    int batch = box.batch();
    int end = (int) Split.ceilDiv(planes.end(), batch) * batch;
    return new Range(planes.first() / batch * batch, Math.min(box.x().padded(), end));
  }

  int components() {
    return components;
  }

  long planBytes() {
    return planBytes;
  }

  /** Returns the values and face strips that the largest pencil task holds. */
  long pencilBytes() {
    return pencilBytes(pencils.lines().count(), pencils.entries().count());
  }
}
