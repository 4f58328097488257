package org.freefield.io.internal.format.array;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.particles.Cells;
import org.freefield.io.internal.particles.ParticleColumns.Column;
import org.freefield.io.internal.particles.Table;

/** Rows whose columns lie in binary arrays. */
public record ArrayTable(
    List<Column> columns, List<Cells.Type> types, List<Split> all, String stamp)
    implements Table.Typed {
  private static final int SPLIT_ROWS = 1 << 21;

  /**
   * Rows that have the same arrays. A column that they lack is null.
   *
   * @param name such as "PartType1 in snap.hdf5"
   */
  public record Block(String name, long rows, Map<String, ArrayColumn> columns)
      implements Serializable {}

  record Split(Block block, long first, long end) implements Serializable {}

  /** Puts blocks, at least one, end to end. */
  public static ArrayTable of(List<Block> blocks, List<InputFile> files) {
    Map<String, Cells.Type> types = new LinkedHashMap<>();
    List<Split> splits = new ArrayList<>();
    List<Block> filled = blocks.stream().filter(block -> block.rows() > 0).toList();
    for (Block block : filled.isEmpty() ? blocks : filled) {
      block
          .columns()
          .forEach((name, column) -> types.merge(name, column.type(), ArrayTable::common));
      for (long first = 0; first < Math.max(1, block.rows()); first += SPLIT_ROWS) {
        splits.add(new Split(block, first, Math.min(block.rows(), first + SPLIT_ROWS)));
      }
    }
    List<Column> columns = new ArrayList<>();
    types.forEach((name, type) -> columns.add(new Column(name, type.kind())));
    Stream<String> facts =
        Stream.concat(files.stream().map(InputFile::fingerprint), blocks.stream().map(Block::name));
    return new ArrayTable(columns, List.copyOf(types.values()), splits, facts.toList().toString());
  }

  private static Cells.Type common(Cells.Type one, Cells.Type other) {
    if (one == other) {
      return one;
    }
    return one.isWhole() && other.isWhole() ? Cells.Type.LONG : Cells.Type.DOUBLE;
  }

  @Override
  public int splits() {
    return all.size();
  }

  @Override
  public String nameOf(int split, long row) {
    return "row "
        + (all.get(split).first() + row)
        + " (from 0) of "
        + all.get(split).block().name();
  }

  @Override
  public Reader open(int split, List<Cells> into) {
    return new Rows(all.get(split), into);
  }

  /** Reads each array once for all the columns that lie in it. */
  private static final class Rows implements Reader {
    private final Split split;
    private final List<Cells> into;
    private final IdentityHashMap<Elements, Elements.Reader> readers = new IdentityHashMap<>();
    private double[] values = new double[0];
    private long next;

    Rows(Split split, List<Cells> into) {
      this.split = split;
      this.into = into;
      this.next = split.first();
    }

    @Override
    public int next(int most) throws IOException {
      int count = (int) Math.min(most, split.end() - next);
      Elements.Reader latest = null;
      for (Cells cells : count == 0 ? List.<Cells>of() : into) {
        ArrayColumn column = split.block().columns().get(cells.name());
        if (column == null) {
          cells.setNull(0, count);
          continue;
        }
        Elements.Reader reader = readerOf(column.elements());
        if (!reader.equals(latest)) {
          int length = count * column.width();
          values = values.length < length ? new double[length] : values;
          reader.read(next * column.width(), values, 0, length);
          latest = reader;
        }
        column.pick(values, count, cells);
        if (column.type() == Cells.Type.UNSIGNED_LONG
            && cells.type() == Cells.Type.LONG
            && Arrays.stream(cells.wholes(), 0, count).anyMatch(whole -> whole < 0)) {
          throw new InvalidInputException(
              split.block().name()
                  + " has "
                  + cells.name()
                  + " past 2^63, and other rows have a type that ends there");
        }
      }
      next += count;
      return count;
    }

    private Elements.Reader readerOf(Elements elements) throws IOException {
      Elements.Reader reader = readers.get(elements);
      if (reader == null) {
        reader = elements.open();
        readers.put(elements, reader);
      }
      return reader;
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(readers.values().toArray(Closeable[]::new));
    }
  }
}
