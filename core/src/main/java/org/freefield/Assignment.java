package org.freefield;

/** How a particle is shared among nodes. Its results are gathered with the same shares. */
public enum Assignment {
  /** All to the nearest node. */
  NGP,
  /** Cloud in cell: linearly, among two nodes along each axis. */
  CIC,
  /** Triangular-shaped cloud: quadratically, among three. Its forces are the most accurate. */
  TSC
}
