package org.freefield;

/** What happens to a particle that lies beyond a wall, or whose cloud leaves an open end. */
public enum Outside {
  /** It stops the solve. */
  ERROR,
  /** It is left out of the source, and gets no result. */
  SKIP
}
