package org.freefield.io.internal.field;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about an input. Null stands for nothing said.
 *
 * @param shape {@code --shape}: the node counts of a raw file, or of a table, whose missing nodes
 *     are then zero
 * @param column {@code --column}: which of the file's columns, arrays or values per node
 * @param cubeUnit {@code --cube-unit}: {@code bohr} or {@code angstrom}, the unit of a cube's or
 *     OpenDX file's header
 * @param format {@code --format}: the name of the input's format
 * @param dtype {@code --dtype}: the type of a raw file's values, in NumPy's spelling
 * @param nanAsZero {@code --nan zero}: whether NaN is read as zero
 * @param indexing what a table's indices are
 */
public record ReadOptions(
    int @Nullable [] shape,
    @Nullable String column,
    @Nullable String cubeUnit,
    @Nullable String format,
    @Nullable String dtype,
    boolean nanAsZero,
    Indexing indexing)
    implements Serializable {
  public static final ReadOptions NONE =
      new ReadOptions(null, null, null, null, null, false, Indexing.USUAL);

  public ReadOptions withColumn(String name) {
    return new ReadOptions(shape, name, cubeUnit, format, dtype, nanAsZero, indexing);
  }
}
