package org.freefield.io.internal.format.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.freefield.Precision;
import org.freefield.io.internal.format.array.BinaryEncoding;
import org.freefield.io.internal.particles.Cells;

/** One plain, uncompressed page of a top-level column that may have nulls. */
record FlatPage(byte[] body, int size, int rows, int nulls) {
  /** The length of the levels, and the header of their one run. */
  private static final int LEVEL_BYTES = 16;

  static Type storage(Cells.Type type) {
    return switch (type) {
      case DOUBLE -> Type.DOUBLE;
      case FLOAT -> Type.FLOAT;
      case LONG, UNSIGNED_LONG -> Type.INT64;
      case TEXT -> Type.BYTE_ARRAY;
    };
  }

  static FlatPage of(Cells cells, int rows) {
    BitSet given = new BitSet();
    given.set(0, rows);
    given.andNot(cells.nulls());
    int count = given.cardinality();
    List<byte[]> texts =
        cells.type() == Cells.Type.TEXT
            ? given.stream()
                .mapToObj(row -> cells.texts()[row].getBytes(StandardCharsets.UTF_8))
                .toList()
            : List.of();
    int textBytes = texts.stream().mapToInt(text -> text.length).sum();
    ByteBuffer body =
        ByteBuffer.allocate(LEVEL_BYTES + rows / Byte.SIZE + count * Long.BYTES + textBytes)
            .order(ByteOrder.LITTLE_ENDIAN);
    putLevels(body, given, rows);
    texts.forEach(text -> body.putInt(text.length).put(text));
    for (int first = given.nextSetBit(0); first >= 0 && texts.isEmpty(); ) {
      int end = given.nextClearBit(first);
      putNumbers(body, cells, first, end - first);
      first = given.nextSetBit(end);
    }
    return new FlatPage(body.array(), body.position(), rows, rows - count);
  }

  private static void putNumbers(ByteBuffer body, Cells cells, int first, int count) {
    if (cells.type().isWhole()) {
      body.asLongBuffer().put(cells.wholes(), first, count);
      body.position(body.position() + count * Long.BYTES);
    } else {
      Precision precision = cells.type() == Cells.Type.FLOAT ? Precision.SINGLE : Precision.DOUBLE;
      BinaryEncoding.put(precision, cells.reals(), first, count, body);
    }
  }

  /** The levels are one run: of ones if every row has a value, or else of a bit for each row. */
  private static void putLevels(ByteBuffer body, BitSet given, int rows) {
    body.putInt(0);
    if (given.cardinality() == rows) {
      ListPage.putVarint(body, rows << 1).put((byte) 1);
    } else {
      int bytes = (rows + Byte.SIZE - 1) / Byte.SIZE;
      ListPage.putVarint(body, (bytes << 1) | 1).put(Arrays.copyOf(given.toByteArray(), bytes));
    }
    body.putInt(0, body.position() - Integer.BYTES);
  }

  void writeTo(OutputStream out) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(body, 0, size);
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, size, size)
            .setCrc((int) checksum.getValue())
            .setData_page_header(
                new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
        header);
    header.writeTo(out);
    out.write(body, 0, size);
  }
}
