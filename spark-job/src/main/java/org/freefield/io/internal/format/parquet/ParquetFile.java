package org.freefield.io.internal.format.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.MessageType;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.storage.Location;

/** A Parquet file with its footer read. It makes the errors that name the file. */
final class ParquetFile {
  private static final String MAGIC = "PAR1";
  private static final String ENCRYPTED_MAGIC = "PARE";
  private static final int MAGIC_BYTES = 4;
  private static final int TRAILER_BYTES = Integer.BYTES + MAGIC_BYTES;

  private final Location location;
  private final long size;
  private final FileMetaData stored;
  private final ParquetMetadata footer;

  ParquetFile(Location location, long size) throws IOException {
    this.location = location;
    this.size = size;
    try (FSDataInputStream in = open()) {
      byte[] bytes = footerBytes(in);
      this.stored =
          decoding("its footer", () -> Util.readFileMetaData(new ByteArrayInputStream(bytes)));
      this.footer = decoding("its footer", () -> parse(stored));
    }
  }

  /** Does not call readParquetMetadata, which fails on every footer in parquet-java 1.17.0. */
  private static ParquetMetadata parse(FileMetaData stored) throws IOException {
    // A type that is newer than the library, as float16 is on Spark 3.5, would fail the whole file.
    stored.getSchema().stream()
        .filter(column -> column.isSetLogicalType() && !column.getLogicalType().isSet())
        .forEach(SchemaElement::unsetLogicalType);
    return new ParquetMetadataConverter().fromParquetMetadata(stored);
  }

  static boolean startsWithMagic(Location file) throws IOException {
    try (FSDataInputStream in = file.open()) {
      String start = new String(in.readNBytes(MAGIC_BYTES), US_ASCII);
      return start.equals(MAGIC) || start.equals(ENCRYPTED_MAGIC);
    }
  }

  private byte[] footerBytes(FSDataInputStream in) throws IOException {
    if (size == 0) {
      throw refused("is empty");
    }
    String start = size < MAGIC_BYTES ? "" : new String(read(in, 0, MAGIC_BYTES), US_ASCII);
    if (start.equals(ENCRYPTED_MAGIC)) {
      throw refused("is encrypted Parquet, which cannot be read");
    }
    if (!start.equals(MAGIC)) {
      throw refused(
          "is not a Parquet file, or is damaged: it does not start with PAR1"
              + " (other formats are known by their suffix, such as .npy or .cube)");
    }
    long footerEnd = size - TRAILER_BYTES;
    if (footerEnd < MAGIC_BYTES
        || !new String(read(in, size - MAGIC_BYTES, MAGIC_BYTES), US_ASCII).equals(MAGIC)) {
      throw refused("is truncated or damaged: it does not end with a Parquet footer");
    }
    int length =
        ByteBuffer.wrap(read(in, footerEnd, Integer.BYTES)).order(ByteOrder.LITTLE_ENDIAN).getInt();
    return read(in, footerEnd - length, length);
  }

  Location location() {
    return location;
  }

  /** Returns the footer as the file has it. */
  FileMetaData stored() {
    return stored;
  }

  MessageType schema() {
    return footer.getFileMetaData().getSchema();
  }

  List<BlockMetaData> groups() {
    return footer.getBlocks();
  }

  boolean hasKey(String key) {
    return footer.getFileMetaData().getKeyValueMetaData().containsKey(key);
  }

  boolean isPartOfDataSet() {
    return hasKey(SlabWriter.DATA_CHECKSUM_KEY);
  }

  /** Returns the different least and greatest values that the row groups state for a column. */
  List<Object> bounds(String column) {
    return decoding(
        "its footer",
        () ->
            groups().stream()
                .flatMap(group -> group.getColumns().stream())
                .filter(
                    chunk -> chunk.getPath().toArray()[0].equals(column) && !chunk.isEncrypted())
                .map(chunk -> (Statistics<?>) chunk.getStatistics())
                .filter(bounds -> bounds != null && bounds.hasNonNullValue())
                .flatMap(
                    bounds -> Stream.<Object>of(bounds.genericGetMin(), bounds.genericGetMax()))
                // Writers give a zero as -0.0 below and as 0.0 above.
                .map(
                    bound ->
                        bound instanceof Number number
                            ? (Object) (number.doubleValue() + 0.0)
                            : bound)
                .distinct()
                .toList());
  }

  /** Checks the CRC-32 of all that follows the pages: the page indexes and the footer. */
  void requireFooter(long listedChecksum) throws IOException {
    long start =
        decoding(
            "its footer",
            () -> {
              if (groups().isEmpty()) {
                return (long) MAGIC_BYTES;
              }
              List<ColumnChunkMetaData> chunks = groups().get(groups().size() - 1).getColumns();
              ColumnChunkMetaData last = chunks.get(chunks.size() - 1);
              return last.getStartingPos() + last.getTotalSize();
            });
    CRC32 checksum = new CRC32();
    try (FSDataInputStream in = open()) {
      checksum.update(read(in, start, size - start));
    }
    if (checksum.getValue() != listedChecksum) {
      throw damaged("its footer does not match the checksum in the manifest");
    }
  }

  FSDataInputStream open() throws IOException {
    try {
      return location.open();
    } catch (FileNotFoundException e) {
      throw new InvalidInputException(location + " is missing or cannot be read", e);
    }
  }

  void requireInside(long position, long length) {
    if (position < 0 || length < 0 || length > size - position) {
      throw damaged("its footer points outside the file");
    }
  }

  byte[] read(FSDataInputStream in, long position, long length) throws IOException {
    requireInside(position, length);
    byte[] bytes = decoding("its footer", () -> new byte[Math.toIntExact(length)]);
    return reading(
        () -> {
          in.readFully(position, bytes);
          return bytes;
        });
  }

  /** Runs I/O. Only some of its failures are the file's fault; the others are worth a retry. */
  <T> T reading(IOSupplier<T> io) throws IOException {
    try {
      return io.get();
    } catch (EOFException e) {
      throw new InvalidInputException(location + " is truncated", e);
    } catch (ChecksumException e) {
      throw damaged("the file system's checksum does not match", e);
    }
  }

  /** Runs a decoder on bytes in memory, so that any failure is the file's fault. */
  <T> T decoding(String what, IOSupplier<T> decoder) {
    try {
      return decoder.get();
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw undecodable(what, e);
    }
  }

  InvalidInputException undecodable(String what, Throwable failure) {
    if (failure instanceof InvalidInputException explained) {
      return explained;
    }
    // Decoders allocate whatever a damaged length asks for.
    return failure instanceof OutOfMemoryError
        ? new InvalidInputException(
            location + " is damaged, or " + what + " needs more memory than there is", failure)
        : damaged(what + " cannot be decoded", failure);
  }

  InvalidInputException refused(String predicate) {
    return new InvalidInputException(location + " " + predicate);
  }

  InvalidInputException damaged(String reason) {
    return refused("is damaged: " + reason);
  }

  private InvalidInputException damaged(String reason, Throwable cause) {
    return new InvalidInputException(location + " is damaged: " + reason, cause);
  }
}
