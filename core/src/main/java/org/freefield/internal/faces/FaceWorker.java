package org.freefield.internal.faces;

import static org.freefield.internal.equation.Modes.FACE_VALUES;
import static org.freefield.internal.loops.Tile.LANES;

import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The stages of one axis's faces, on whatever rows an engine hands it. {@link FaceLayout} describes
 * the rows. One thread uses it at a time.
 */
public final class FaceWorker {
  private final FacePlan face;
  private final FaceLayout layout;
  private final FaceConvolver convolver;
  private @Nullable Folding folding;

  private record Folding(SliceFolder folder, double[] folded) {}

  /**
   * Makes the work space.
   *
   * @param fromSpectra whether lines are folded from plane spectra, not from planes; they then have
   *     a row for every padded outer index, and the planes' transforms are undone here
   */
  public FaceWorker(FacePlan face, boolean fromSpectra) {
    this.face = face;
    this.layout = face.layout();
    this.convolver = new FaceConvolver(face, fromSpectra);
  }

  /** Some workers only convolve. */
  private Folding folding() {
    if (folding == null) {
      folding = new Folding(new SliceFolder(face), new double[layout.foldedLength()]);
    }
    return folding;
  }

  /** Returns the folded rows of {@link #foldPlanes}, one after another, until the next fold. */
  public double[] foldRows(Rows planes, Range outer) {
    Folding work = folding();
    work.folder.foldRows(planes, outer.first(), outer.size(), work.folded);
    return work.folded;
  }

  /**
   * Folds up to a {@link FaceLayout#batch} of the source into spectrum rows.
   *
   * @param outer the user's y indices for the faces normal to x; else rows of {@code planes}
   * @param spectra takes the rows from {@code firstRow} on
   */
  public void foldPlanes(Rows planes, Range outer, Rows spectra, int firstRow) {
    double[] folded = foldRows(planes, outer);
    for (int n = 0; n < outer.size(); n++) {
      int row = firstRow + n;
      convolver.transformRow(
          folded, n * layout.nodeLength(), spectra.array(row), spectra.start(row));
    }
  }

  /**
   * Returns a piece of a folded row, from the first {@code lines} lines along x of some spectra.
   */
  public double[] foldSpectra(Rows spectra, int lines) {
    Folding work = folding();
    for (int at = 0; at < lines; at += LANES) {
      work.folder.foldAlongX(spectra, at, work.folded, at * layout.nodeLength());
    }
    return work.folded;
  }

  /** Turns a folded row into a spectrum row. */
  public void transformRow(double[] row, int at, double[] spectrum, int spectrumAt) {
    convolver.transformRow(row, at, spectrum, spectrumAt);
  }

  /**
   * Turns some {@link Span#positions} of the spectrum rows into convolved rows; both start there.
   */
  public void convolve(Range positions, Rows spectra, Rows convolved) {
    Span inner = layout.inner();
    for (int k = (positions.first() + 1) / 2; inner.position(k) < positions.end(); k++) {
      int at = inner.position(k) - positions.first();
      convolver.convolve(
          k, spectra.from(at * layout.nodeLength()), convolved.from(at * FACE_VALUES));
    }
  }

  /** Turns a convolved row into a face row. */
  public void finishRow(double[] convolved, int at, double[] face, int faceAt) {
    convolver.finishRow(convolved, at, face, faceAt);
  }
}
