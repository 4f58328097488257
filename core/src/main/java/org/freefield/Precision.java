package org.freefield;

/** How many bytes a value takes when it is sent or stored. The arithmetic is always in doubles. */
public enum Precision {
  /** Eight bytes. */
  DOUBLE,
  /**
   * Four bytes, good to about 1e-7 of the largest value. The error estimate includes that rounding.
   * A {@link Field} still holds doubles.
   */
  SINGLE
}
