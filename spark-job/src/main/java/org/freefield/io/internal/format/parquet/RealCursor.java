package org.freefield.io.internal.format.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.freefield.Precision;
import org.freefield.io.internal.format.array.BinaryEncoding;
import org.freefield.io.internal.format.array.Dtype;
import org.jspecify.annotations.Nullable;

/**
 * Walks through a chunk of doubles or floats that has no nulls. It copies plain pages in bulk,
 * which is several times as fast as a {@link ColumnCursor}.
 */
final class RealCursor implements FlatCursor {
  private final ParquetFile file;
  private final ColumnDescriptor leaf;
  private final PageStream pages;
  private final boolean floats;
  private final Dtype dtype;
  private @Nullable Dictionary dictionary;

  /** Null while the page is plain. */
  private @Nullable ValuesReader decoder;

  private ByteBuffer plain = ByteBuffer.allocate(0);
  private int pageRows;
  private int pageRowsDone;

  private RealCursor(ParquetFile file, ColumnDescriptor leaf, PageStream pages) {
    this.file = file;
    this.leaf = leaf;
    this.pages = pages;
    this.floats = leaf.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.FLOAT;
    this.dtype = BinaryEncoding.dtype(floats ? Precision.SINGLE : Precision.DOUBLE);
  }

  /** Returns such a cursor if the chunk allows it, or else the general one. */
  static FlatCursor orGeneral(
      ParquetFile file, NumberColumn column, BlockMetaData group, PageStream pages)
      throws IOException {
    ColumnChunkMetaData chunk = column.chunk(file, group);
    Statistics<?> statistics = chunk.getStatistics();
    boolean full =
        column.leaf().getMaxDefinitionLevel() == 0
            || (statistics != null && statistics.getNumNulls() == 0);
    if (!full || !column.isFloatingPoint()) {
      return new ColumnCursor(file, column, group, pages);
    }
    pages.start(chunk);
    return new RealCursor(file, column.leaf(), pages);
  }

  @Override
  public void readRows(double[] into, int count) throws IOException {
    try {
      for (int done = 0; done < count; ) {
        if (pageRowsDone == pageRows) {
          start(pages.nextPage());
        }
        int length = Math.min(count - done, pageRows - pageRowsDone);
        decode(into, done, length);
        pageRowsDone += length;
        done += length;
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      throw file.undecodable("a page of the column " + leaf.getPath()[0], e);
    }
  }

  private void decode(double[] into, int offset, int length) {
    ValuesReader values = decoder;
    if (values == null) {
      dtype.decode(plain, pageRowsDone * dtype.bytes(), into, offset, length);
      return;
    }
    for (int at = offset; at < offset + length; at++) {
      into[at] = floats ? values.readFloat() : values.readDouble();
    }
  }

  private void start(DataPage page) {
    pageRows = page.getValueCount();
    pageRowsDone = 0;
    plain = file.decoding("a page", () -> values(page));
  }

  /** Returns the values of a plain page, or starts the decoder of another. */
  private ByteBuffer values(DataPage page) throws IOException {
    ByteBufferInputStream bytes;
    Encoding encoding;
    if (page instanceof DataPageV1 first) {
      bytes = first.getBytes().toInputStream();
      encoding = first.getValueEncoding();
      first
          .getDlEncoding()
          .getValuesReader(leaf, ValuesType.DEFINITION_LEVEL)
          .initFromPage(pageRows, bytes);
    } else {
      bytes = ((DataPageV2) page).getData().toInputStream();
      encoding = ((DataPageV2) page).getDataEncoding();
    }
    if (encoding == Encoding.PLAIN) {
      decoder = null;
      return bytes.slice(Math.multiplyExact(pageRows, dtype.bytes())).slice();
    }
    if (encoding.usesDictionary() && dictionary == null) {
      dictionary = Encoding.PLAIN.initDictionary(leaf, pages.readDictionaryPage());
    }
    decoder =
        encoding.usesDictionary()
            ? encoding.getDictionaryBasedValuesReader(leaf, ValuesType.VALUES, dictionary)
            : encoding.getValuesReader(leaf, ValuesType.VALUES);
    decoder.initFromPage(pageRows, bytes);
    return plain;
  }
}
