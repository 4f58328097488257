package org.freefield;

import java.io.Serializable;

/**
 * A reason to distrust a result.
 *
 * @param kind the cause, for programs
 * @param message the cause and what to change, for people
 */
public record Warning(Kind kind, String message) implements Serializable {
  /** The causes. Later releases may add more. */
  public enum Kind {
    /** The source is not zero on the faces of its box, so part of it may be missing. */
    CUT_OFF,
    /** The source's spectrum has not decayed at the Nyquist frequency. */
    UNRESOLVED,
    /** Without padding, the source comes too near a face. */
    SMALL_GAP,
    /** The sampled kernel was used on cells that are too long for it. */
    THIN_CELLS,
    /** The source goes on across the opposite faces of an open axis, as a periodic one does. */
    WRAPS_ROUND,
    /** The last plane of a periodic axis is its first one again. */
    REPEATED_PLANE,
    /** The source's mean was taken away; see {@link Report#removedMean}. */
    MEAN_REMOVED,
    /** The nuclei and the electrons do not add up to a whole charge. */
    FRACTIONAL_CHARGE,

    /** A few particles stretch the grid, so that most lie in a few cells. */
    OUTLIERS,

    /** Particles off the grid were left out. */
    OFF_GRID
  }
}
