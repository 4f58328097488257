package org.freefield.internal.correction;

import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.plan.Box;
import org.freefield.internal.plan.Plan;
import org.freefield.internal.planes.PlaneTransformer;

/**
 * The extra stage of order 6, from the spectra of the fourth-order solution to those of the
 * deferred correction's right side. It takes planes of {@link Box#whole} by padded x index, a
 * {@link Box#batch} at a time. One thread uses it at a time.
 */
public final class CorrectionWorker {
  private final Box whole;
  private final PlaneTransformer transformer;
  private final DeferredCorrection stencil;
  private final Rows side;

  public CorrectionWorker(Plan plan) {
    this.whole = plan.box().whole();
    this.transformer = new PlaneTransformer(plan, whole);
    this.stencil = new DeferredCorrection(whole);
    this.side = Rows.allocate(whole.batch(), whole.planeLength());
  }

  /** Returns about how much heap an instance takes. */
  public static long bytes(Box box) {
    return PlaneTransformer.bytes(box)
        + Double.BYTES * (box.batch() + 1L) * box.whole().planeLength();
  }

  /** Returns the planes of the fourth-order solution that these planes of the right side read. */
  public static Range planesRead(Box box, Range planes) {
    int panels = box.x().panels();
    int reach = DeferredCorrection.CUBIC.length + 3;
    int first =
        planes.end() >= panels ? Math.min(planes.first() - 2, panels - reach) : planes.first() - 2;
    int end = planes.first() <= 1 ? Math.max(planes.end() + 2, reach + 1) : planes.end() + 2;
    return new Range(Math.max(0, first), Math.min(panels + 1, end));
  }

  /** Replaces spectra of the fourth-order solution by its values. */
  public void toValues(Rows harmonic, Range planes) {
    transformer.load(harmonic, planes.first(), planes.size());
    transformer.inverse(0, harmonic, planes.first(), planes.size());
  }

  /** Returns the right side's spectra, until the next call. */
  public Rows rightSide(Rows harmonic, Range planes) {
    for (int n = 0; n < planes.size(); n++) {
      stencil.writePlane(harmonic, planes.first() + n, side.array(n), side.start(n));
    }
    transformer.forward(side, 0, planes.size(), new Range(0, whole.y().nodes()));
    return transformer.spectra();
  }
}
