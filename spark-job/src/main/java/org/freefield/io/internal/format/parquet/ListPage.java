package org.freefield.io.internal.format.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.PrimitiveType;
import org.freefield.Precision;
import org.freefield.io.internal.format.array.BinaryEncoding;

/**
 * One plain page of a list column, reused. Row lengths are known before the values, so the levels
 * are laid down first and the values are copied in behind them.
 */
final class ListPage {
  /** Two runs of repetition levels per row, each a count of up to two bytes and a value. */
  private static final int LEVEL_BYTES_PER_ROW = 5;

  private static final int LEVEL_BYTES_PER_PAGE = 16;

  private final ByteBuffer bytes;
  private final Precision precision;
  private int count;
  private int rows;
  private double min;
  private double max;

  ListPage(int maxRows, int rowLength, Precision precision) {
    this.precision = precision;
    int rowBytes = rowLength * BinaryEncoding.dtype(precision).bytes();
    int size = LEVEL_BYTES_PER_PAGE + maxRows * (LEVEL_BYTES_PER_ROW + rowBytes);
    bytes = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  void start(RowLayout layout, long firstRow, int rowCount) {
    count = (int) (layout.node(firstRow + rowCount) - layout.node(firstRow));
    bytes.clear();
    int repetitions = startLevels();
    for (long row = firstRow; row < firstRow + rowCount; row++) {
      putRun(1, 0);
      putRun((int) (layout.node(row + 1) - layout.node(row)) - 1, 1);
    }
    endLevels(repetitions);
    int definitions = startLevels();
    putRun(count, 1);
    endLevels(definitions);
    rows = rowCount;
    min = Double.POSITIVE_INFINITY;
    max = Double.NEGATIVE_INFINITY;
  }

  private int startLevels() {
    return bytes.putInt(0).position();
  }

  private void endLevels(int start) {
    bytes.putInt(start - Integer.BYTES, bytes.position() - start);
  }

  private void putRun(int length, int level) {
    if (length > 0) {
      putVarint(bytes, length << 1).put((byte) level);
    }
  }

  static ByteBuffer putVarint(ByteBuffer bytes, int number) {
    int rest = number;
    while (rest >= 0x80) {
      bytes.put((byte) (rest | 0x80));
      rest >>>= 7;
    }
    return bytes.put((byte) rest);
  }

  int count() {
    return count;
  }

  void put(double[] source, int offset, int length) {
    BinaryEncoding.put(precision, source, offset, length, bytes);
    double low = min;
    double high = max;
    for (int n = offset; n < offset + length; n++) {
      double value = source[n];
      // Math.min alone is several times as slow; it gets only new extremes and NaN.
      if (!(value >= low && value <= high)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    min = low;
    max = high;
  }

  void writeTo(ParquetFileWriter file, PrimitiveType type) throws IOException {
    Statistics<?> statistics = Statistics.createStats(type);
    // The format wants both zeros inside the bounds.
    if (precision == Precision.SINGLE) {
      statistics.updateStats((float) min == 0 ? -0.0f : (float) min);
      statistics.updateStats((float) max == 0 ? 0.0f : (float) max);
    } else {
      statistics.updateStats(min == 0 ? -0.0 : min);
      statistics.updateStats(max == 0 ? 0.0 : max);
    }
    writePlain(file, BytesInput.from(bytes.array(), 0, bytes.position()), count, rows, statistics);
  }

  static void writePlain(
      ParquetFileWriter file, BytesInput page, int count, int rows, Statistics<?> statistics)
      throws IOException {
    file.writeDataPage(
        count,
        (int) page.size(),
        page,
        statistics,
        rows,
        Encoding.RLE,
        Encoding.RLE,
        Encoding.PLAIN);
  }
}
