package org.freefield.engine.internal.layout;

import static org.freefield.internal.equation.Modes.FACE_VALUES;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.freefield.internal.faces.FaceLayout;
import org.freefield.internal.faces.Span;
import org.freefield.internal.loops.Tile;
import org.freefield.internal.plan.Box;

/**
 * The way of one axis's faces from the source to the pencils; {@link FaceLayout} describes their
 * rows. Spectra are twice as long as folded rows, so faces that one task can hold go to it folded.
 * Larger ones are spread over tasks by frequency, and then by row.
 *
 * <p>Once convolved they are few, and stay doubles: the gradient would magnify their rounding.
 *
 * @param face their sizes
 * @param legs the stages that they pass, in order
 */
public record FaceRoute(FaceLayout face, List<Leg> legs) {
  /**
   * The faces' share of a stage.
   *
   * @param input what its tasks read
   * @param output what they send
   * @param workBytes the heap that one of them takes besides its input
   */
  public record Leg(Stage stage, Tiling input, Tiling output, long workBytes)
      implements Serializable {}

  static FaceRoute whole(FaceLayout face, Tiling pencils) {
    Tiling folded = wholeFace(face, group(face, pencils));
    long work =
        face.workBytes() + convolvedBytes(face) + bytes(face.foldedLength() + face.faceLength());
    return of(face, pencils, List.of(new Leg(Stage.FACES, folded, strips(face, pencils), work)));
  }

  /** Returns about how much heap the task of a {@link #whole} route takes. */
  static long wholeBytes(FaceLayout face) {
    return wholeFace(face, Tiling.EXACT).taskBytes() + convolvedBytes(face);
  }

  static FaceRoute spread(FaceLayout face, Tiling pencils, Sizing sizing) {
    int group = group(face, pencils);
    Tiling spectra = byFrequency(face, group, sizing);
    Tiling convolved = byRow(face, face.convolvedLength(), Tiling.EXACT, sizing);
    long work = face.workBytes();
    List<Leg> legs = new ArrayList<>();
    if (face.normal() == Box.X) {
      Tiling folded = byRow(face, face.foldedLength(), group, sizing);
      legs.add(new Leg(Stage.ROWS, folded, spectra, work + bytes(face.spectrumLength())));
    }
    legs.add(
        new Leg(Stage.CONVOLVE, spectra, convolved, work + convolvedBytes(face) / spectra.count()));
    legs.add(
        new Leg(Stage.FINISH, convolved, strips(face, pencils), work + bytes(face.faceLength())));
    return of(face, pencils, legs);
  }

  /** No slab has whole lines along x, so the pencils fold those. */
  private static FaceRoute of(FaceLayout face, Tiling pencils, List<Leg> afterFolding) {
    List<Leg> legs = new ArrayList<>(afterFolding);
    if (face.normal() == Box.X) {
      legs.add(0, new Leg(Stage.FOLD, pencils, legs.get(0).input(), face.workBytes()));
    }
    return new FaceRoute(face, legs);
  }

  /** Returns the stage that takes over from the slabs. */
  public Leg first() {
    return legs.get(0);
  }

  /** Returns the faces' share of a stage, if they pass it. */
  public Optional<Leg> leg(Stage stage) {
    return legs.stream().filter(leg -> leg.stage() == stage).findFirst();
  }

  /** Returns the {@link Tiling#group} of folded and spectrum rows. Those of 2D are few as well. */
  private static int group(FaceLayout face, Tiling pencils) {
    boolean flat = !face.outer().axis().present() || !face.inner().axis().present();
    return flat || pencils.group() == Tiling.EXACT ? Tiling.EXACT : face.nodeLength();
  }

  /** The x faces are folded from plane spectra, which have a row for every padded index. */
  private static Split foldedRows(FaceLayout face) {
    return Split.whole(face.normal() == Box.X ? face.faceRows() : face.outer().axis().nodes());
  }

  private static Tiling wholeFace(FaceLayout face, int group) {
    int length = face.foldedLength() / face.batch();
    return Tiling.flat(foldedRows(face), Split.whole(length), group)
        .withSpare(Math.max(0, face.spectrumLength() - length));
  }

  private static Tiling byFrequency(FaceLayout face, int group, Sizing sizing) {
    Span inner = face.inner();
    Split rows = foldedRows(face);
    long values = rows.total() * face.nodeLength() + (long) face.faceRows() * FACE_VALUES;
    Split positions =
        Split.even(inner.frequencies(), 1, sizing.tasks(inner.frequencies(), bytes(2 * values)))
            .map(inner::positions);
    return Tiling.flat(rows, positions.times(face.nodeLength()), group);
  }

  private static Tiling byRow(FaceLayout face, int length, int group, Sizing sizing) {
    long tasks = sizing.tasks(face.faceRows(), bytes(length));
    return Tiling.flat(Split.even(face.faceRows(), 1, tasks), Split.whole(length), group);
  }

  private static Tiling strips(FaceLayout face, Tiling pencils) {
    Split allRows = Split.whole(face.faceRows());
    Split alongZ = pencils.entries().times(FaceLayout.FACE_TILE / Tile.LANES);
    return switch (face.normal()) {
      case Box.X -> Tiling.flat(pencils.lines(), alongZ, Tiling.EXACT);
      case Box.Y -> Tiling.flat(allRows, alongZ, Tiling.EXACT);
      default -> Tiling.flat(allRows, pencils.lines().times(FACE_VALUES), Tiling.EXACT);
    };
  }

  private static long convolvedBytes(FaceLayout face) {
    return face.faceRows() * bytes(face.convolvedLength());
  }

  private static long bytes(long values) {
    return Double.BYTES * values;
  }
}
