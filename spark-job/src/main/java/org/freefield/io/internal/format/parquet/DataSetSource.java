package org.freefield.io.internal.format.parquet;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.FieldSource.Access;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Indexing;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.field.RunSink;
import org.freefield.io.internal.format.parquet.TableRules.Choice;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;

/** One column of a data set. Each part is held against the manifest when it is read. */
record DataSetSource(Location folder, Header header, List<Part> parts) implements FieldSource {
  static DataSetSource of(Location folder, Manifest manifest, ReadOptions options) {
    options.indexing().requireUsual("the data set " + folder);
    Header stored = manifest.header();
    int[] shape = options.shape();
    if (shape != null && !Arrays.equals(shape, stored.shape())) {
      throw new InvalidInputException(
          "--shape is "
              + RunReader.describe(shape)
              + ", but the data set "
              + folder
              + " has the shape "
              + RunReader.describe(stored.shape()));
    }
    Header header =
        new Header(
            stored.shape(),
            stored.spacing(),
            stored.origin(),
            column(folder, manifest.columns(), options.column()),
            stored.lengthUnit(),
            stored.molecule());
    return new DataSetSource(folder, header, manifest.parts());
  }

  private static String column(Location folder, List<String> columns, @Nullable String wanted) {
    return columns.stream()
        .filter(name -> wanted == null || name.equalsIgnoreCase(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    folder
                        + " has no value column '"
                        + wanted
                        + "'; it has "
                        + String.join(", ", columns)));
  }

  @Override
  public Access access() {
    return Access.RANDOM;
  }

  @Override
  public boolean ordered() {
    return true;
  }

  @Override
  public void read(int first, int end, RunSink sink) throws IOException {
    read(Selection.planes(first, end), sink, /* mayCopyPages= */ true);
  }

  @Override
  public void readSection(int axis, int index, RunSink sink) throws IOException {
    // Only across the middle axis can rows be left out that lie between wanted ones.
    boolean skipsRows = axis == 1 && header.shape().length == 3;
    read(new Selection(axis, index, index + 1), sink, !skipsRows);
  }

  void read(Selection selection, RunSink sink, boolean mayCopyPages) throws IOException {
    RunReader runs = new RunReader(header.shape(), selection, sink);
    for (Part part : parts) {
      if (selection.touchesPlanes(part.first(), part.end())) {
        TableFile stored = new TableFile(folder.child(part.name()), part.bytes(), 0, Map.of());
        ParquetFile file = stored.open();
        file.requireFooter(part.checksum());
        Choice choice =
            TableColumns.choose(
                file, Set.of(), Indexing.USUAL, header.column(), /* oneAxis= */ false);
        TableColumns columns = TableColumns.of(file, Map.of(), choice);
        List<GroupBounds> groups =
            file.groups().stream().map(group -> GroupBounds.of(file, columns, group)).toList();
        requireAsListed(file, groups, part);
        if (mayCopyPages && hasOurLayout(file, groups, part)) {
          long plane = header.planeNodes();
          long first = selection.axis() == 0 ? selection.first() * plane : 0;
          long end = selection.axis() == 0 ? selection.end() * plane : Long.MAX_VALUE;
          PlainPages.read(file, columns, part.first() * plane, first, end, sink);
        } else {
          new TableSplit(stored, choice, 0, groups)
              .read(file, group -> group.touches(selection, header.shape()[0]), runs::readGroup);
        }
      }
    }
  }

  private boolean hasOurLayout(ParquetFile file, List<GroupBounds> groups, Part part) {
    int[] shape = header.shape();
    return file.isPartOfDataSet()
        && part.rows() == new RowLayout(shape, part.first(), part.end()).rows()
        && (shape.length < 3 || groups.get(groups.size() - 1).max()[1] == shape[1] - 1);
  }

  /** A part with its own footer can still differ from a manifest that was edited or damaged. */
  private void requireAsListed(ParquetFile file, List<GroupBounds> groups, Part part) {
    long rows = groups.stream().mapToLong(GroupBounds::rows).sum();
    long values = groups.stream().mapToLong(GroupBounds::values).sum();
    long[] min = groups.get(0).min();
    long nodes = (part.end() - part.first()) * header.planeNodes();
    if (rows != part.rows()
        || values != nodes
        || min.length != header.shape().length
        || min[0] != part.first()) {
      throw file.refused(
          "does not match the manifest: it has "
              + extent(rows, values, min[0])
              + ", and the manifest says "
              + extent(part.rows(), nodes, part.first()));
    }
  }

  private static String extent(long rows, long nodes, long firstPlane) {
    return rows + " rows with " + nodes + " nodes from i = " + firstPlane;
  }

  /** Follows the content, so it survives a copy of the data set. */
  @Override
  public String fingerprint() {
    StringBuilder text = new StringBuilder(header.column());
    text.append(Arrays.toString(header.shape()))
        .append(Arrays.toString(header.spacing()))
        .append(Arrays.toString(header.origin()));
    for (Part part : parts) {
      text.append(part.bytes()).append(' ').append(part.checksum()).append(' ');
    }
    return Fingerprint.of(text);
  }
}
