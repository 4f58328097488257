package org.freefield.internal.equation;

import org.freefield.internal.loops.Fourier;
import org.freefield.internal.loops.Lengths;
import org.freefield.internal.loops.Loops;
import org.freefield.internal.loops.TileTransform;

/**
 * An axis that is open at both ends. Its first and last rows are the faces, and its modes sines.
 */
record OpenAxis(int nodes, int offset, int panels, double spacing) implements Axis {
  /** Returns the axis with at least {@code gap} cells before each face; exactly none for 0. */
  static OpenAxis of(int nodes, double spacing, int gap) {
    int panels = gap == 0 ? nodes - 1 : Lengths.forSine(nodes - 1 + 2 * gap);
    return new OpenAxis(nodes, (panels - nodes + 1) / 2, panels, spacing);
  }

  @Override
  public int padded() {
    return panels + 1;
  }

  @Override
  public boolean isOpen(boolean high) {
    return true;
  }

  @Override
  public boolean isEnd(int row) {
    return row == 0 || row == panels;
  }

  @Override
  public Mode mode(int row) {
    return Mode.betweenFaces(2 * row, 2 * panels, 0, Math.sqrt(2.0 / panels));
  }

  @Override
  public Basis basis(Loops loops, boolean slopes) {
    TileTransform sine = loops.sine(panels);
    return new Basis(sine, sine, slopes ? loops.cosine(panels) : sine);
  }

  @Override
  public int tileRows() {
    return 2 * panels + 2 + Fourier.scratchRows(2 * panels);
  }
}
