package org.freefield.internal.faces;

import static org.freefield.internal.equation.Modes.FACE_VALUES;
import static org.freefield.internal.loops.Loops.DIFFERENCES;
import static org.freefield.internal.loops.Tile.HALF;
import static org.freefield.internal.loops.Tile.LANES;

import org.freefield.Order;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.loops.Loops;
import org.freefield.internal.loops.Tile;
import org.freefield.internal.plan.Box;

/**
 * The FFT convolutions of a face's slices, in three steps that each need one row or one strip:
 * {@link #transformRow}, {@link #convolve} and {@link #finishRow}. {@link FaceLayout} describes the
 * rows. One thread uses it at a time.
 */
final class FaceConvolver {
  private final FacePlan face;
  private final FaceLayout layout;
  private final Loops loops;
  private final Span outer;
  private final Span inner;
  private final boolean fromSpectra;
  private final double[] input;
  private final double[] output;

  /** For k and −k. */
  private final double[][] sums;

  /** Lines along the outer and the inner axis, which stay zero outside the source's support. */
  private final double[] outerLines;

  private final double[] innerLines;
  private final double[] strip;
  private final double[] stripScratch;

  FaceConvolver(FacePlan face, boolean fromSpectra) {
    this.face = face;
    this.layout = face.layout();
    this.loops = face.plan.loops();
    this.outer = layout.outer();
    this.inner = layout.inner();
    this.fromSpectra = fromSpectra;
    this.input = Tile.allocate(layout.tileRows());
    this.output = Tile.allocate(layout.tileRows());
    this.sums = new double[][] {Tile.allocate(layout.tileRows()), Tile.allocate(layout.tileRows())};
    this.outerLines = Tile.allocate(outer.tileRows());
    this.innerLines = Tile.allocate(inner.tileRows());
    this.strip = new double[(int) layout.stripLength()];
    this.stripScratch = face.table.newScratch();
  }

  /** Turns a folded row into a spectrum row. */
  void transformRow(double[] folded, int foldedAt, double[] spectrum, int spectrumAt) {
    int stride = layout.nodeLength();
    int length = inner.length();
    int first = fromSpectra ? 0 : inner.firstRow();
    int end = fromSpectra ? inner.axis().padded() : inner.endRow();
    double[] lines = fromSpectra ? output : innerLines;
    Rows.prefetch(spectrum, spectrumAt, length * stride);
    for (int group = 0; group < stride; group += LANES) {
      loops.copy(
          folded,
          foldedAt + first * stride + group,
          stride,
          lines,
          Tile.at(first),
          LANES,
          end - first,
          LANES);
      transformLoaded(face.inner, innerLines);
      int to = spectrumAt + group;
      loops.copy(output, Tile.at(0), LANES, spectrum, to, 2 * stride, 1, LANES);
      loops.copy(output, Tile.at(1), LANES, spectrum, to + stride, 2 * stride, length / 2, LANES);
      loops.copy(
          output,
          Tile.at(length - 1),
          -LANES,
          spectrum,
          to + 2 * stride,
          2 * stride,
          (length - 1) / 2,
          LANES);
    }
  }

  /**
   * Convolves along the outer axis at one inner |k|, and sums over the slices.
   *
   * @param spectra the spectrum rows by the user's outer index, or the padded one if folded from
   *     spectra, each starting at this frequency's {@link Span#position}
   * @param convolved every convolved row, likewise starting at that position
   */
  void convolve(int frequency, Rows spectra, Rows convolved) {
    int signs = inner.position(frequency + 1) - inner.position(frequency);
    spectra.prefetch(0, spectra.count(), 0, signs * layout.nodeLength());
    boolean stored = face.strips.isSet(frequency);
    if (!stored) {
      face.table.writeStrip(frequency, stripScratch, strip, 0);
    }
    double[] table = stored ? face.strips.array(frequency) : strip;
    int tableAt = stored ? face.strips.start(frequency) : 0;
    for (int group = 0; group < layout.groups(); group++) {
      for (int sign = 0; sign < signs; sign++) {
        loadGroup(spectra, sign * layout.nodeLength() + group * LANES);
        transformLoaded(face.outer, outerLines);
        loops.convolve(
            output,
            outer.length(),
            table,
            tableAt + face.table.groupOffset(group),
            sums[sign],
            group > 0);
      }
    }
    for (int sign = 0; sign < signs; sign++) {
      toModes(sums[sign], face.outer);
      for (int row = 0; row < convolved.count(); row++) {
        packNode(row, convolved.array(row), convolved.start(row) + sign * FACE_VALUES);
      }
    }
  }

  /** Turns a convolved row into a face row. */
  void finishRow(double[] convolved, int convolvedAt, double[] result, int resultAt) {
    int length = inner.length();
    double[] sum = sums[0];
    Tile.clear(sum, 0, length);
    for (int position = 0; position < length; position++) {
      // Frequency k goes to row −k, so that the forward transform inverts.
      int row = position % 2 == 0 ? position / 2 : length - (position + 1) / 2;
      int from = convolvedAt + position * FACE_VALUES;
      for (int j = 0; j < DIFFERENCES; j++) {
        sum[Tile.at(row) + j] = convolved[from + j];
        sum[Tile.at(row) + HALF + j] = convolved[from + DIFFERENCES + j];
      }
    }
    toModes(sum, face.inner);
    int modes = inner.axis().padded();
    if (layout.normal() == Box.Z) {
      for (int mode = 0; mode < modes; mode++) {
        packNode(mode, result, resultAt + mode * FACE_VALUES);
      }
      return;
    }
    Tile.clear(output, modes, Tile.count(modes) * LANES);
    for (int first = 0; first < modes; first += LANES) {
      for (int half = 0; half < 2; half++) {
        int to = resultAt + first * FACE_VALUES + half * DIFFERENCES * LANES;
        loops.transpose(
            output, Tile.at(first) + half * HALF, LANES, result, to, LANES, LANES, DIFFERENCES);
      }
    }
  }

  private void loadGroup(Rows spectra, int at) {
    if (fromSpectra) {
      loops.gather(spectra, 0, outer.axis().padded(), at, LANES, output, Tile.at(0));
    } else {
      Range support = outer.support();
      loops.gather(
          spectra,
          support.first(),
          support.end(),
          at,
          LANES,
          outerLines,
          Tile.at(outer.firstRow()));
    }
  }

  /** Takes the loaded slices to their Fourier spectra along one direction, in {@code output}. */
  private void transformLoaded(Direction direction, double[] lines) {
    if (fromSpectra) {
      Span span = direction.span();
      direction.modes().basis().inverse().apply(output, lines);
      Tile.clearAround(lines, span.firstRow(), span.endRow(), span.length());
    }
    direction.spread().apply(lines, output);
  }

  /** Takes a reversed spectrum along one direction to its modes, in {@code output}. */
  private void toModes(double[] spectrum, Direction direction) {
    direction.fourier().apply(spectrum, input);
    direction.modes().basis().forward().apply(input, output);
    if (face.plan.settings().order() != Order.SPECTRAL) {
      int index = direction.span().index();
      FaceStencil.add(
          direction.modes(),
          face.plan.modes(layout.normal()),
          index == outer.index(),
          index < layout.normal(),
          output);
    }
  }

  private void packNode(int row, double[] into, int at) {
    for (int j = 0; j < DIFFERENCES; j++) {
      into[at + j] = output[Tile.at(row) + j];
      into[at + DIFFERENCES + j] = output[Tile.at(row) + HALF + j];
    }
  }
}
