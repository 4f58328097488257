package org.freefield.io.internal.format.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.OptionalLong;
import org.apache.parquet.VersionParser.ParsedVersion;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.freefield.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Walks forward through one column of one row group, which parquet-java decodes. For one thread.
 */
final class ColumnCursor implements FlatCursor {
  /** What {@link #read} returns for a null value or list. */
  static final int NULL = -1;

  /** The library asks for the writer only to work around a fault in old columns of text. */
  private static final ParsedVersion ANY_WRITER = new ParsedVersion("any", null, null);

  private final ParquetFile file;
  private final NumberColumn column;
  private final PageStream pages;
  private final int definedLevel;
  private final double[] skipped = new double[RowLayout.MAX_ROW_LENGTH];
  private @Nullable ColumnReader reader;
  private long entriesLeft;
  private long row = -1;
  private boolean atRowStart;

  ColumnCursor(ParquetFile file, NumberColumn column, BlockMetaData group, PageStream pages)
      throws IOException {
    this.file = file;
    this.column = column;
    this.pages = pages;
    this.definedLevel = column.leaf().getMaxDefinitionLevel();
    pages.start(column.chunk(file, group));
  }

  @Override
  public void readRows(double[] into, int count) throws IOException {
    try {
      ColumnReader entries = reader();
      for (int at = 0; at < count; at++) {
        boolean defined = entries.getCurrentDefinitionLevel() == definedLevel;
        into[at] = defined ? column.number(entries) : Double.NaN;
        entries.consume();
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      throw undecodable(e);
    }
  }

  /** Goes to the start of a later row, past whole pages where the file has a page index. */
  void startRow(long target) throws IOException {
    OptionalLong pageRow = target > row + 1 ? pages.skipTowards(target) : OptionalLong.empty();
    if (pageRow.isPresent()) {
      reader = null;
      row = pageRow.getAsLong();
      atRowStart = true;
    }
    while (row < target) {
      if (row < 0 || read(skipped, 0, skipped.length) == 0) {
        row++;
        atRowStart = true;
      }
    }
  }

  /** Reads some more values of the row. Returns how many, 0 at its end, or {@link #NULL}. */
  int read(double[] into, int offset, int max) throws IOException {
    try {
      ColumnReader entries = reader();
      if (atRowStart && (entriesLeft == 0 || entries.getCurrentRepetitionLevel() != 0)) {
        throw file.damaged("the column " + column.name() + " does not have all its rows");
      }
      int count = 0;
      while (count < max && (atRowStart || entries.getCurrentRepetitionLevel() != 0)) {
        int level = entries.getCurrentDefinitionLevel();
        if (level == definedLevel) {
          into[offset + count++] = column.number(entries);
        } else if (count > 0) {
          break;
        }
        atRowStart = false;
        entriesLeft--;
        entries.consume();
        if (level != definedLevel) {
          return level == column.emptyLevel() ? 0 : NULL;
        }
      }
      return count;
    } catch (RuntimeException | OutOfMemoryError e) {
      throw undecodable(e);
    }
  }

  /** Starts a reader only when it is needed, since it loads a page at once. */
  private ColumnReader reader() {
    if (reader == null) {
      entriesLeft = pages.getTotalValueCount();
      reader = new ColumnReaderImpl(column.leaf(), pages, new PrimitiveConverter() {}, ANY_WRITER);
    }
    return reader;
  }

  private InvalidInputException undecodable(Throwable failure) throws IOException {
    if (failure instanceof UncheckedIOException unread) {
      throw Objects.requireNonNull(unread.getCause());
    }
    return file.undecodable("a page of the column " + column.name(), failure);
  }
}
