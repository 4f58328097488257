package org.freefield.io.internal.format.hdf5;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.format.array.StoredGrid;
import org.freefield.io.internal.format.file.InputFile;
import org.jspecify.annotations.Nullable;

/**
 * Where the nodes of an HDF5 array lie.
 *
 * @param grid the axes of the field
 * @param kept which of the array's axes those are; the others have one node
 * @param unit the unit of length, or null
 */
record Geometry(StoredGrid grid, int[] kept, @Nullable String unit) {
  private static final List<String> XYZ = List.of("x", "y", "z");

  static boolean isCartesian(String label) {
    return XYZ.contains(label.toLowerCase(Locale.ROOT));
  }

  /** Returns the axis of the field for each label: in the order x, y, z if all are among those. */
  static int[] directions(List<String> labels, List<Remark> remarks) {
    List<String> lower = labels.stream().map(label -> label.toLowerCase(Locale.ROOT)).toList();
    boolean cartesian = XYZ.containsAll(lower) && Set.copyOf(lower).size() == lower.size();
    List<String> ordered = cartesian ? lower.stream().sorted().toList() : labels;
    List<String> ours = XYZ.subList(0, labels.size());
    if (!ordered.equals(ours) && !labels.contains("")) {
      remarks.add(
          Remark.note(
              "the axes "
                  + String.join(", ", ours)
                  + " are the file's "
                  + InputFile.quoteAll(ordered)));
    }
    return IntStream.range(0, labels.size())
        .map(axis -> cartesian ? ordered.indexOf(lower.get(axis)) : axis)
        .toArray();
  }

  static void requireField(InputFile file, int axes, long[] shape) {
    if (axes < 1 || axes > 3) {
      throw file.noField(shape.length, StringUtils.join(shape, 'x'));
    }
  }
}
