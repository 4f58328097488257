package org.freefield.io.internal.format.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.format.array.ArrayColumn;
import org.freefield.io.internal.format.array.ArrayTable;
import org.freefield.io.internal.format.array.Dtype;
import org.freefield.io.internal.format.array.Elements;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.particles.ParticleColumns;

/** Collects the columns of one group of particles from its data sets. */
final class ParticleArrays {
  /** A wider array is rather a table of its own. */
  private static final int MOST_COMPONENTS = 256;

  private final InputFile file;
  private final Group group;
  private final long rows;
  private final List<Remark> remarks;
  private final Map<String, ArrayColumn> columns = new LinkedHashMap<>();

  ParticleArrays(InputFile file, Group group, long rows, List<Remark> remarks) {
    this.file = file;
    this.group = group;
    this.rows = rows;
    this.remarks = remarks;
  }

  void put(String name, ArrayColumn column) {
    columns.put(name, column);
  }

  /**
   * Keeps an array that the solve does not need, or says why not. It is named by its path within
   * the group.
   */
  void keep(Node array, Supplier<List<ArrayColumn>> reader) {
    String name = Tree.name(array).substring(Tree.name(group).length() + 1).replace('/', '_');
    try {
      List<ArrayColumn> components = reader.get();
      for (int at = 0; at < components.size(); at++) {
        List<String> wanted = List.of(ArrayColumn.componentName(name, at, components.size()));
        put(
            ParticleColumns.beside(wanted, List.copyOf(columns.keySet())).get(0),
            components.get(at));
      }
    } catch (InvalidInputException unreadable) {
      String reason = String.valueOf(unreadable.getMessage()).replace(file.location() + ": ", "");
      remarks.add(Remark.note(InputFile.quote(name) + " is left out: " + reason));
    }
  }

  /** Returns the columns of a data set with one number, or one vector, for each particle. */
  List<ArrayColumn> components(Dataset data) {
    long[] shape = data.getDimensionsAsLong();
    if (shape.length < 1
        || shape.length > 2
        || shape[0] != rows
        || (shape.length == 2 && (shape[1] < 1 || shape[1] > MOST_COMPONENTS))) {
      throw file.invalid(
          InputFile.quote(Tree.name(data))
              + " has the shape "
              + Arrays.toString(shape)
              + ", not a number or a vector for each of "
              + rows
              + " particles");
    }
    int width = shape.length == 1 ? 1 : (int) shape[1];
    Dtype dtype = StoredValues.dtype(file, data);
    Elements elements =
        rows == 0
            ? StoredValues.constant(0)
            : StoredValues.of(
                file,
                data,
                ArrayColumn.carrier(dtype),
                IntStream.range(0, shape.length).toArray(),
                remarks);
    return IntStream.range(0, width)
        .mapToObj(
            at ->
                elements instanceof ChunkedElements chunked && chunked.cutsRows()
                    ? new ArrayColumn(new ChunkedElements.Column(chunked, at), 1, 0, dtype.type())
                    : new ArrayColumn(elements, width, at, dtype.type()))
        .toList();
  }

  ArrayColumn scalar(Dataset data) {
    List<ArrayColumn> components = components(data);
    if (components.size() > 1) {
      throw file.invalid(
          InputFile.quote(Tree.name(data)) + " has several numbers for each particle");
    }
    return components.get(0);
  }

  ArrayTable.Block block() {
    return new ArrayTable.Block(Tree.name(group) + " in " + file.location(), rows, columns);
  }
}
