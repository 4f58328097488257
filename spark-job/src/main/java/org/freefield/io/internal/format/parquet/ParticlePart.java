package org.freefield.io.internal.format.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.freefield.InvalidInputException;
import org.freefield.Precision;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.Peaks;
import org.freefield.io.internal.particles.Cells;
import org.freefield.io.internal.particles.ParticleColumns;
import org.freefield.io.internal.particles.ParticleOutput;
import org.freefield.io.internal.particles.ParticleSource;
import org.freefield.io.internal.particles.Table;

/**
 * Writes one split with its new columns. The column chunks of a Parquet input are copied as bytes,
 * whatever they hold; parquet-java's writer cannot rename them, nor take columns it does not know.
 */
final class ParticlePart implements Closeable {
  private static final int PAGE_ROWS = ParticleSource.Reader.BATCH;

  /** The rows of other formats wait in memory until their row group has so many bytes. */
  private static final int GROUP_BYTES = 16 << 20;

  private final PartFile file;
  private final OutputStream out;
  private final List<String> added;
  private final Cells.Type addedType;
  private final ParticleOutput.Added results;
  private final ParticleFooter footer = new ParticleFooter();
  private final List<ColumnMetaData> chunks = new ArrayList<>();
  private final byte[] copied = new byte[1 << 18];
  private Peaks peaks = Peaks.NONE;
  private int rowsDone;
  private boolean finished;

  ParticlePart(
      PartFile file, List<String> added, Precision precision, ParticleOutput.Added results) {
    this.file = file;
    this.out = file.create(0);
    this.added = added;
    this.addedType = precision == Precision.SINGLE ? Cells.Type.FLOAT : Cells.Type.DOUBLE;
    this.results = results;
  }

  Part write(Table table, int split) throws IOException {
    List<String> own = table.names();
    List<String> names = ParticleColumns.beside(own, added);
    UnaryOperator<String> rename = name -> names.get(own.indexOf(name));
    out.write(ParquetFileWriter.MAGIC);
    if (table instanceof ParquetRows parquet) {
      copyRows(parquet, split, rename);
    } else {
      encodeRows((Table.Typed) table, split, rename);
    }
    if (rowsDone != results.rows()) {
      throw changed();
    }
    added.forEach(name -> footer.addColumn(name, addedType));
    footer.writeTo(out, file.takeChecksum());
    long bytes = file.size();
    out.close();
    finished = true;
    return new Part(split, split + 1, file.name(), rowsDone, bytes, file.takeChecksum(), peaks);
  }

  private void copyRows(ParquetRows table, int number, UnaryOperator<String> rename)
      throws IOException {
    ParquetRows.Split split = table.split(number);
    ParquetFile input = split.file().open();
    input.decoding(
        "its footer",
        () -> {
          footer.inherit(input.stored(), rename);
          return footer;
        });
    List<Cells> constants = table.folderCells(split, PAGE_ROWS);
    constants.forEach(cells -> footer.addColumn(rename.apply(cells.name()), cells.type()));
    try (FSDataInputStream in = input.open()) {
      for (int group : split.groups()) {
        RowGroup stored = input.stored().getRow_groups().get(group);
        for (ColumnChunk chunk : stored.getColumns()) {
          copyChunk(input, in, chunk.getMeta_data(), rename);
        }
        int rows = (int) stored.getNum_rows();
        for (Cells cells : constants) {
          writeChunk(rename.apply(cells.name()), cells, rows, (first, count) -> {});
        }
        endGroup(rows);
      }
    }
  }

  /** Page indexes and Bloom filters lie outside the chunk, and are left behind. */
  private void copyChunk(
      ParquetFile input, FSDataInputStream in, ColumnMetaData stored, UnaryOperator<String> rename)
      throws IOException {
    long data = stored.getData_page_offset();
    long dictionary = stored.getDictionary_page_offset();
    long start = dictionary > 0 && dictionary < data ? dictionary : data;
    long size = stored.getTotal_compressed_size();
    input.requireInside(start, size);
    ColumnMetaData moved = stored.deepCopy().setData_page_offset(file.size() + data - start);
    moved.setDictionary_page_offset(file.size()).setDictionary_page_offsetIsSet(start < data);
    moved.unsetIndex_page_offset();
    moved.unsetBloom_filter_offset();
    moved.getPath_in_schema().set(0, rename.apply(stored.getPath_in_schema().get(0)));
    chunks.add(moved);
    in.seek(start);
    for (long left = size; left > 0; left -= copied.length) {
      int count = (int) Math.min(left, copied.length);
      if (input.reading(() -> in.readNBytes(copied, 0, count)) < count) {
        throw input.refused("is truncated");
      }
      out.write(copied, 0, count);
    }
  }

  private void encodeRows(Table.Typed table, int split, UnaryOperator<String> rename)
      throws IOException {
    List<String> names = table.names();
    List<Cells.Type> types = table.types();
    int pageRows = Math.max(1, Math.min(PAGE_ROWS, GROUP_BYTES / Long.BYTES / names.size()));
    List<Cells> columns = new ArrayList<>();
    for (int at = 0; at < names.size(); at++) {
      columns.add(Cells.allocate(names.get(at), types.get(at), pageRows));
      footer.addColumn(rename.apply(names.get(at)), types.get(at));
    }
    try (Table.Reader reader = table.open(split, columns)) {
      for (List<List<FlatPage>> batches = nextGroup(reader, columns, pageRows);
          !batches.isEmpty();
          batches = nextGroup(reader, columns, pageRows)) {
        for (int at = 0; at < names.size(); at++) {
          startChunk(rename.apply(names.get(at)), types.get(at));
          for (List<FlatPage> batch : batches) {
            writePage(batch.get(at));
          }
        }
        endGroup(batches.stream().mapToInt(batch -> batch.get(0).rows()).sum());
      }
    }
  }

  /** Returns batches of rows, each as a page for every column. */
  private static List<List<FlatPage>> nextGroup(
      Table.Reader reader, List<Cells> columns, int pageRows) throws IOException {
    List<List<FlatPage>> batches = new ArrayList<>();
    for (long bytes = 0; bytes < GROUP_BYTES; ) {
      columns.forEach(cells -> cells.nulls().clear());
      int rows = reader.next(pageRows);
      if (rows == 0) {
        break;
      }
      List<FlatPage> pages = columns.stream().map(cells -> FlatPage.of(cells, rows)).toList();
      bytes += pages.stream().mapToLong(page -> page.body().length).sum();
      batches.add(pages);
    }
    return batches;
  }

  private void endGroup(int rows) throws IOException {
    if (rows > results.rows() - rowsDone) {
      throw changed();
    }
    for (int at = 0; at < added.size(); at++) {
      int column = at;
      Cells cells = Cells.allocate(added.get(column), addedType, Math.min(rows, PAGE_ROWS));
      writeChunk(
          cells.name(), cells, rows, (first, count) -> readResults(column, first, count, cells));
    }
    footer.addGroup(chunks, rows);
    chunks.clear();
    rowsDone += rows;
  }

  private void readResults(int column, int first, int count, Cells into) {
    double[] values = into.reals();
    results.read(column, rowsDone + first, values, count);
    into.nulls().clear();
    for (int row = 0; row < count; row++) {
      if (Double.isNaN(values[row])) {
        into.nulls().set(row);
      }
    }
    if (addedType == Cells.Type.FLOAT) {
      peaks = peaks.with(column, values, 0, count);
    }
  }

  /** Puts some rows of a row group into cells. */
  private interface Filler {
    void fill(int first, int count);
  }

  private void writeChunk(String name, Cells cells, int rows, Filler filler) throws IOException {
    startChunk(name, cells.type());
    for (long first = 0; first < rows; first += PAGE_ROWS) {
      int count = (int) Math.min(PAGE_ROWS, rows - first);
      filler.fill((int) first, count);
      writePage(FlatPage.of(cells, count));
    }
  }

  private void startChunk(String name, Cells.Type type) {
    chunks.add(
        new ColumnMetaData()
            .setType(FlatPage.storage(type))
            .setEncodings(List.of(Encoding.PLAIN, Encoding.RLE))
            .setPath_in_schema(List.of(name))
            .setCodec(CompressionCodec.UNCOMPRESSED)
            .setData_page_offset(file.size())
            .setStatistics(new Statistics()));
  }

  private void writePage(FlatPage page) throws IOException {
    page.writeTo(out);
    ColumnMetaData chunk = chunks.get(chunks.size() - 1);
    long size = file.size() - chunk.getData_page_offset();
    chunk.setTotal_compressed_size(size).setTotal_uncompressed_size(size);
    chunk.setNum_values(chunk.getNum_values() + page.rows());
    chunk.getStatistics().setNull_count(chunk.getStatistics().getNull_count() + page.nulls());
  }

  private static InvalidInputException changed() {
    return new InvalidInputException(
        "the input changed while it was read; wait until it is complete");
  }

  @Override
  public void close() throws IOException {
    if (!finished) {
      file.discard();
    }
  }
}
