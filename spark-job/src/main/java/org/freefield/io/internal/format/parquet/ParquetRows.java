package org.freefield.io.internal.format.parquet;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.parquet.schema.Type;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.particles.Cells;
import org.freefield.io.internal.particles.ParticleColumns.Column;
import org.freefield.io.internal.particles.ParticleColumns.Kind;
import org.freefield.io.internal.particles.Table;
import org.freefield.io.internal.storage.FolderListing;
import org.freefield.io.internal.storage.Location;
import org.freefield.io.internal.storage.SideBySide;

/**
 * The rows of Parquet files, in splits of whole row groups.
 *
 * @param columns those in the files, then those from folders
 * @param folderTypes the types of the latter
 */
public record ParquetRows(
    List<Column> columns, List<Cells.Type> folderTypes, List<Split> all, String stamp)
    implements Table {
  /** Smaller row groups of one file are put together up to this size. */
  private static final int SPLIT_ROWS = 1 << 21;

  /**
   * Some row groups of a file, none of them empty.
   *
   * @param firstRow how many of the file's rows come before them
   */
  record Split(TableFile file, List<Integer> groups, long firstRow) implements Serializable {}

  /**
   * What a footer says.
   *
   * @param fields the names and types, which all files must share
   */
  private record Contents(List<Column> columns, Set<String> fields, List<Split> splits) {}

  /** Opens a file, a folder or a pattern. A folder of ours is checked against its manifest. */
  public static ParquetRows open(Location input) throws IOException {
    TablePlace place = TablePlace.of(input);
    Optional<FolderListing> ours = place.withManifest();
    if (ours.isEmpty()) {
      List<TableFile> files = place.files();
      return of(files, files.toString());
    }
    ParticleManifest manifest =
        ParticleManifest.checked(ours.get())
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        input + " holds a grid, not particles; use the command 'solve'"));
    return of(manifest.checkedFiles(place.location()), manifest.parts().toString());
  }

  private static ParquetRows of(List<TableFile> files, String stamp) throws IOException {
    Map<TableFile, Contents> footers = new ConcurrentHashMap<>();
    SideBySide.forEach(files, file -> footers.put(file, contents(file, files.size() > 1)));
    Contents first = Objects.requireNonNull(footers.get(files.get(0)));
    List<Split> splits = new ArrayList<>();
    for (TableFile file : files) {
      Contents contents = Objects.requireNonNull(footers.get(file));
      if (!contents.fields().equals(first.fields())) {
        List<String> unshared =
            Stream.concat(first.fields().stream(), contents.fields().stream())
                .filter(
                    field -> first.fields().contains(field) != contents.fields().contains(field))
                .toList();
        throw new InvalidInputException(
            file.location()
                + " and "
                + files.get(0).location()
                + " have different columns: only one has each of "
                + InputFile.quoteAll(unshared));
      }
      splits.addAll(contents.splits());
    }
    List<Column> columns = new ArrayList<>(first.columns());
    List<Cells.Type> types = new ArrayList<>();
    for (String name : FolderColumns.names(files.get(0), first.columns())) {
      Cells.Type type = FolderColumns.type(name, files);
      types.add(type);
      columns.add(new Column(name, type.kind()));
    }
    return new ParquetRows(columns, types, splits, stamp);
  }

  private static Contents contents(TableFile stored, boolean oneOfMany) throws IOException {
    ParquetFile file = stored.open();
    if (oneOfMany) {
      ManagedTables.requireNotFromIceberg(file);
    }
    if (file.stored().isSetEncryption_algorithm()) {
      throw file.refused("has encrypted columns, which cannot be read");
    }
    List<Column> columns = new ArrayList<>();
    Set<String> fields = new TreeSet<>();
    for (Type field : file.schema().getFields()) {
      columns.add(
          new Column(field.getName(), file.decoding("its schema", () -> kind(file, field))));
      fields.add(
          field.toString().replaceAll("\\b(required|optional) ", "").replaceAll("\\s+", " "));
    }
    if (columns.stream().map(Column::name).distinct().count() < columns.size()) {
      throw file.refused("has two columns of one name");
    }
    FolderColumns.names(stored, columns).forEach(name -> fields.add("the folder " + name + "="));
    return new Contents(columns, fields, splits(stored, file));
  }

  private static Kind kind(ParquetFile file, Type field) {
    return NumberColumn.of(file.schema(), field)
        .filter(numbers -> !numbers.isList())
        .map(numbers -> numbers.isWhole() ? Kind.WHOLE : Kind.REAL)
        .orElse(Kind.OTHER);
  }

  private static List<Split> splits(TableFile stored, ParquetFile file) {
    Split last = new Split(stored, new ArrayList<>(), 0);
    List<Split> splits = new ArrayList<>(List.of(last));
    long row = 0;
    for (int group = 0; group < file.groups().size(); group++) {
      long rows = file.groups().get(group).getRowCount();
      if (rows < 0 || rows > Integer.MAX_VALUE) {
        throw file.refused("has a row group of " + rows + " rows; the most is 2^31 - 1");
      }
      if (rows > 0) {
        if (row > last.firstRow() && row + rows - last.firstRow() > SPLIT_ROWS) {
          last = new Split(stored, new ArrayList<>(), row);
          splits.add(last);
        }
        last.groups().add(group);
        row += rows;
      }
    }
    return splits;
  }

  @Override
  public int splits() {
    return all.size();
  }

  Split split(int number) {
    return all.get(number);
  }

  /** Returns so many rows of each column that the folders give. */
  List<Cells> folderCells(Split split, int rows) {
    List<Cells> constants = new ArrayList<>();
    for (Cells.Type type : folderTypes) {
      String name = columns.get(columns.size() - folderTypes.size() + constants.size()).name();
      Cells cells = Cells.allocate(name, type, rows);
      FolderColumns.fill(split.file(), cells, rows);
      constants.add(cells);
    }
    return constants;
  }

  @Override
  public Reader open(int split, List<Cells> into) throws IOException {
    return new GroupReader(split(split), into);
  }

  @Override
  public String nameOf(int split, long row) {
    return "row "
        + (split(split).firstRow() + row)
        + " (from 0) of "
        + split(split).file().location();
  }
}
