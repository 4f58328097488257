package org.freefield.io.internal.format.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.freefield.Precision;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldOutput.Part;

/**
 * Writes one part as whole plain pages. The first value column goes out page by page; each further
 * one waits for the end of its row group, which takes up to 4 MB.
 */
final class SlabWriter implements FieldOutput.PartWriter {
  /** The footer key that marks our parts. Its value ties the footer to the pages before it. */
  static final String DATA_CHECKSUM_KEY = "freefield.data_crc32";

  /** A page fits the processor's cache, and is too small for G1 to treat as a huge array. */
  private static final int PAGE_VALUES = 1 << 15;

  private static final int PAGES_PER_GROUP = 16;

  private final PartFile file;
  private final int first;
  private final int end;
  private final int axes;
  private final Precision precision;
  private final RowLayout layout;
  private final int rowsPerPage;
  private final List<ColumnDescriptor> leaves;
  private final ParquetFileWriter parquet;

  /** By value column, its pages of the row group; the first column has just the current one. */
  private final List<List<ListPage>> pages = new ArrayList<>();

  private long nextRow;
  private long groupEndRow;
  private long groupValues;
  private int pageInGroup;
  private int room;
  private boolean finished;

  SlabWriter(
      PartFile file, int[] shape, int first, int end, List<String> columns, Precision precision)
      throws IOException {
    this.file = file;
    this.first = first;
    this.end = end;
    this.axes = shape.length;
    this.precision = precision;
    this.layout = new RowLayout(shape, first, end);
    this.rowsPerPage = (int) Math.min(layout.rows(), PAGE_VALUES / layout.rowLength());
    MessageType schema = schema(axes, columns, precision);
    this.leaves = schema.getColumns();
    columns.forEach(column -> pages.add(new ArrayList<>()));
    this.parquet =
        new ParquetFileWriter(
            file,
            schema,
            ParquetFileWriter.Mode.CREATE,
            /* rowGroupSize= */ 0,
            /* maxPaddingSize= */ 0,
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
            /* pageWriteChecksumEnabled= */ true);
    parquet.start();
  }

  static MessageType schema(int axes, List<String> columns, Precision precision) {
    PrimitiveTypeName element =
        precision == Precision.SINGLE ? PrimitiveTypeName.FLOAT : PrimitiveTypeName.DOUBLE;
    List<Type> fields = new ArrayList<>();
    for (String index : RowLayout.INDEX_NAMES.subList(0, axes)) {
      fields.add(Types.required(PrimitiveTypeName.INT32).named(index));
    }
    for (String column : columns) {
      fields.add(Types.requiredList().requiredElement(element).named(column));
    }
    return new MessageType("freefield", fields);
  }

  @Override
  public void append(double[][] columns, int offset, int length) throws IOException {
    int done = 0;
    while (done < length) {
      if (room == 0) {
        startPage();
      }
      int count = Math.min(room, length - done);
      for (int column = 0; column < pages.size(); column++) {
        currentPage(column).put(columns[column], offset + done, count);
      }
      done += count;
      room -= count;
      if (room == 0) {
        endPage();
      }
    }
  }

  private ListPage currentPage(int column) {
    List<ListPage> held = pages.get(column);
    int place = column == 0 ? 0 : pageInGroup;
    if (place == held.size()) {
      held.add(new ListPage(rowsPerPage, layout.rowLength(), precision));
    }
    return held.get(place);
  }

  private void startPage() throws IOException {
    if (nextRow == layout.rows()) {
      throw new IllegalStateException("more values than the slab has nodes");
    }
    if (nextRow == groupEndRow) {
      startGroup();
    }
    int rows = (int) Math.min(rowsPerPage, groupEndRow - nextRow);
    for (int column = 0; column < pages.size(); column++) {
      currentPage(column).start(layout, nextRow, rows);
    }
    nextRow += rows;
    room = currentPage(0).count();
  }

  private void endPage() throws IOException {
    currentPage(0).writeTo(parquet, leaves.get(axes).getPrimitiveType());
    pageInGroup++;
    if (nextRow == groupEndRow) {
      endGroup();
    }
  }

  private void startGroup() throws IOException {
    int rows = (int) Math.min((long) PAGES_PER_GROUP * rowsPerPage, layout.rows() - nextRow);
    groupEndRow = nextRow + rows;
    groupValues = layout.node(groupEndRow) - layout.node(nextRow);
    pageInGroup = 0;
    parquet.startBlock(rows);
    for (int axis = 0; axis < axes; axis++) {
      writeIndexColumn(axis, rows);
    }
    parquet.startColumn(leaves.get(axes), groupValues, CompressionCodecName.UNCOMPRESSED);
  }

  private void writeIndexColumn(int axis, int rows) throws IOException {
    ByteBuffer page = ByteBuffer.allocate(rows * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    Statistics<?> statistics = Statistics.createStats(leaves.get(axis).getPrimitiveType());
    for (long row = nextRow; row < groupEndRow; row++) {
      int index = layout.index(row, axis);
      page.putInt(index);
      statistics.updateStats(index);
    }
    parquet.startColumn(leaves.get(axis), rows, CompressionCodecName.UNCOMPRESSED);
    ListPage.writePlain(parquet, BytesInput.from(page.array()), rows, rows, statistics);
    parquet.endColumn();
  }

  private void endGroup() throws IOException {
    parquet.endColumn();
    for (int column = 1; column < pages.size(); column++) {
      ColumnDescriptor leaf = leaves.get(axes + column);
      parquet.startColumn(leaf, groupValues, CompressionCodecName.UNCOMPRESSED);
      for (ListPage page : pages.get(column).subList(0, pageInGroup)) {
        page.writeTo(parquet, leaf.getPrimitiveType());
      }
      parquet.endColumn();
    }
    parquet.endBlock();
  }

  @Override
  public Part finish() throws IOException {
    if (room > 0 || nextRow < layout.rows()) {
      throw new IllegalStateException("fewer values than the slab has nodes");
    }
    parquet.end(Map.of(DATA_CHECKSUM_KEY, Long.toString(file.takeChecksum())));
    finished = true;
    return new Part(first, end, file.name(), layout.rows(), file.size(), file.takeChecksum());
  }

  @Override
  public void close() throws IOException {
    if (!finished) {
      file.discard();
    }
  }
}
