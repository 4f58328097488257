package org.freefield.io.internal.format.parquet;

import java.io.IOException;

/** Walks forward through one row group's column that has no lists. */
interface FlatCursor {
  /** Reads the next rows, with NaN for null. */
  void readRows(double[] into, int count) throws IOException;
}
