package org.freefield.internal.faces;

import static org.freefield.internal.equation.Modes.FACE_VALUES;
import static org.freefield.internal.loops.Loops.DIFFERENCES;

import java.util.ArrayList;
import java.util.List;
import org.freefield.internal.Heap;
import org.freefield.internal.Range;
import org.freefield.internal.equation.Axis;
import org.freefield.internal.equation.Equation;
import org.freefield.internal.equation.GaussianSum;
import org.freefield.internal.equation.Image;
import org.freefield.internal.equation.Probes;
import org.freefield.internal.loops.Tile;
import org.freefield.internal.plan.Box;

/**
 * The sizes of everything that the two faces normal to one axis need. It is cheap to make.
 *
 * <p>The faces' other two axes are the outer and the inner one, in that order. Data passes through
 * four kinds of row, each at one outer index:
 *
 * <ol>
 *   <li>folded: for each padded inner index, the {@link #nodeLength} values of one grid line;
 *   <li>spectrum: the same for each inner frequency, in the order of {@link Span#positions};
 *   <li>convolved: for each inner frequency, the 12 values of a face node;
 *   <li>face: for each inner mode those 12 values; where the inner axis is z, 16 modes at a time
 *       with the mode varying fastest.
 * </ol>
 *
 * <p>Both faces travel as one complex number: low plus high, and low minus high.
 */
public final class FaceLayout {
  /** The values that 16 modes along z take in a face row. */
  public static final int FACE_TILE = FACE_VALUES * Tile.LANES;

  private final Equation equation;
  private final int normal;
  private final Axis axis;
  private final Span outer;
  private final Span inner;
  private final Slices slices;
  private final int sliceCount;

  private FaceLayout(Equation equation, int normal, Span outer, Span inner, Slices slices) {
    this.equation = equation;
    this.normal = normal;
    this.axis = equation.axes().get(normal);
    this.outer = outer;
    this.inner = inner;
    this.slices = slices;
    this.sliceCount = slices.distances().length;
    long longest = Math.max(inner.length(), inner.axis().padded() + Tile.LANES);
    Heap.arrayLength(longest * nodeLength(), "one row of a face's slices");
    Heap.arrayLength(stripLength(), "one strip of a face's kernel");
  }

  /** Returns a layout for each axis with faces, given the source's support along X, Y and Z. */
  public static List<FaceLayout> all(Box box, List<Range> support, double tolerance) {
    List<FaceLayout> layouts = new ArrayList<>();
    for (int normal : box.normals()) {
      int u = normal == Box.X ? Box.Y : Box.X;
      int v = normal == Box.Z ? Box.Y : Box.Z;
      Axis axis = box.axis(normal);
      Range source = Image.extent(axis, support.get(normal));
      int low = axis.shift() + source.first();
      int high = axis.panels() - axis.shift() - source.end() + 1;
      int nearest = Math.max(1, Math.min(low, high));
      Slices slices =
          Slices.of(axis.panels(), nearest, Probes.of(box.equation(), normal), tolerance);
      layouts.add(
          new FaceLayout(
              box.equation(),
              normal,
              Span.of(u, box.axis(u), support.get(u)),
              Span.of(v, box.axis(v), support.get(v)),
              slices));
    }
    return layouts;
  }

  /** Returns which of X, Y and Z the faces are normal to. */
  public int normal() {
    return normal;
  }

  public Span outer() {
    return outer;
  }

  public Span inner() {
    return inner;
  }

  /** Returns how many slices are convolved for each of the two faces. */
  public int sliceCount() {
    return sliceCount;
  }

  /** Returns the values that a grid line folds into: a tile row for each group of slices. */
  public int nodeLength() {
    return groups() * Tile.LANES;
  }

  public int foldedLength() {
    return Tile.count(inner.axis().padded()) * Tile.LANES * nodeLength();
  }

  public int spectrumLength() {
    return inner.length() * nodeLength();
  }

  public int convolvedLength() {
    return inner.length() * FACE_VALUES;
  }

  public int faceLength() {
    int modes = inner.axis().padded();
    return normal == Box.Z ? modes * FACE_VALUES : Tile.count(modes) * FACE_TILE;
  }

  /** Returns how many convolved rows, and face rows, there are. */
  public int faceRows() {
    return outer.axis().padded();
  }

  /** Returns about how much heap the plan takes without a stored table. */
  long planBytes() {
    long gaussians = gaussians().terms();
    long perGaussian =
        outer.frequencies() + inner.frequencies() + (long) groups() * Tile.HALF * DIFFERENCES;
    long weights = (long) (sliceCount - slices.direct() + 4) * axis.panels();
    return Double.BYTES
        * (gaussians * perGaussian + weights + 4L * (outer.length() + inner.length()));
  }

  /** Returns about how much heap a {@link FaceWorker} takes. */
  public long workBytes() {
    long tileRows = 6L * tileRows() + (axis.images().size() + 1L) * axis.panels() + nodeLength();
    long scaled = (long) gaussians().terms() * tableRows();
    return Double.BYTES * (tileRows * Tile.LANES + foldedLength() + stripLength() + scaled);
  }

  /** Returns how many folded rows are made together; in 2D a row of the z faces is one line. */
  public int batch() {
    return inner.axis().present() ? 1 : Tile.LANES;
  }

  /** Returns the Green's function over the distances between the slices and the faces. */
  GaussianSum gaussians() {
    double h = axis.spacing();
    double depth = (axis.panels() + EvenDifferences.CENTRE) * h;
    double across = StrictMath.hypot(outer.extent(), inner.extent());
    double sharpest = equation.profile().sharpest(slices.nearest() - EvenDifferences.CENTRE) / h;
    return equation.green().gaussians(sharpest, StrictMath.hypot(depth, across));
  }

  Axis axis() {
    return axis;
  }

  Slices slices() {
    return slices;
  }

  /** Slices are transformed 8 at a time. */
  int groups() {
    return (sliceCount + Tile.HALF - 1) / Tile.HALF;
  }

  int tileRows() {
    return Math.max(outer.tileRows(), inner.tileRows()) + Tile.LANES;
  }

  int tableRows() {
    return (outer.frequencies() + 3) & ~3;
  }

  /** Returns the values in the kernel table at one inner |k|. */
  long stripLength() {
    return (long) groups() * tableRows() * Tile.HALF * DIFFERENCES + Tile.HALF;
  }
}
