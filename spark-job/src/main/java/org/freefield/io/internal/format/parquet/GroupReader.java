package org.freefield.io.internal.format.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.freefield.io.internal.particles.Cells;
import org.freefield.io.internal.particles.Table;

/** Reads columns of numbers as doubles, from one row group of a split after another. */
final class GroupReader implements Table.Reader {
  private final ParquetFile file;
  private final Iterator<Integer> groups;
  private final List<Cells> stored = new ArrayList<>();
  private final List<PageStream> streams = new ArrayList<>();
  private final List<FlatCursor> cursors = new ArrayList<>();
  private long rowsLeft;

  GroupReader(ParquetRows.Split split, List<Cells> into) throws IOException {
    file = split.file().open();
    groups = split.groups().iterator();
    for (Cells cells : into) {
      if (file.schema().containsField(cells.name())) {
        stored.add(cells);
      } else {
        FolderColumns.fill(split.file(), cells, cells.reals().length);
      }
    }
  }

  @Override
  public int next(int most) throws IOException {
    if (rowsLeft == 0 && groups.hasNext()) {
      start(groups.next());
    }
    int count = (int) Math.min(most, rowsLeft);
    for (int at = 0; at < cursors.size(); at++) {
      cursors.get(at).readRows(stored.get(at).reals(), count);
    }
    rowsLeft -= count;
    return count;
  }

  private void start(int number) throws IOException {
    BlockMetaData group = file.decoding("its footer", () -> file.groups().get(number));
    rowsLeft = group.getRowCount();
    cursors.clear();
    for (int at = 0; at < stored.size(); at++) {
      if (at == streams.size()) {
        streams.add(new PageStream(file));
      }
      NumberColumn column =
          NumberColumn.of(file.schema(), file.schema().getType(stored.get(at).name()))
              .orElseThrow(() -> file.refused("changed while it was read"));
      cursors.add(RealCursor.orGeneral(file, column, group, streams.get(at)));
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(streams.toArray(Closeable[]::new));
  }
}
