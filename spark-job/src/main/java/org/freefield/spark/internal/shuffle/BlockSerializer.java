package org.freefield.spark.internal.shuffle;

import java.io.EOFException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.apache.commons.lang3.function.Failable;
import org.apache.spark.serializer.DeserializationStream;
import org.apache.spark.serializer.SerializationStream;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import org.freefield.engine.internal.layout.Region;
import org.freefield.internal.Range;
import scala.reflect.ClassTag;

/**
 * Writes {@link Block}s to shuffle files with checksums, whatever {@code spark.serializer} says.
 *
 * <p>Spark checks only compressed streams, and both of its own serializers take a stream that ends
 * early for a whole one. Keys only choose the partition, so they are not stored.
 */
final class BlockSerializer extends Serializer implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The region, the length and the checksum of the values. The header's own checksum follows. */
  private static final int FIELD_BYTES = 8 * Integer.BYTES;

  private static final int HEADER_BYTES = FIELD_BYTES + Integer.BYTES;

  /** What was read is not what was written. */
  static final class DamageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DamageException(String message) {
      super(message);
    }
  }

  @Override
  public SerializerInstance newInstance() {
    return new Instance();
  }

  /** Lets Spark sort the bytes of many partitions, where it would otherwise hold objects. */
  @Override
  public boolean supportsRelocationOfSerializedObjects() {
    return true;
  }

  private static int checksum(ByteBuffer bytes, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.slice(0, length));
    return (int) checksum.getValue();
  }

  /** Spark ends a stream at an EOFException, which its Scala methods do not declare. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <E extends Exception> E endOfStream() throws E {
    throw (E) new EOFException();
  }

  @SuppressWarnings("TypeParameterUnusedInFormals")
  private static final class Instance extends SerializerInstance {
    private final BlockBuffer memory = new BlockBuffer();

    @Override
    public SerializationStream serializeStream(OutputStream out) {
      return new Writer(out);
    }

    @Override
    public DeserializationStream deserializeStream(InputStream in) {
      return new Reader(in, memory);
    }

    @Override
    public <T> ByteBuffer serialize(T value, ClassTag<T> type) {
      throw onlyStreams();
    }

    @Override
    public <T> T deserialize(ByteBuffer bytes, ClassTag<T> type) {
      throw onlyStreams();
    }

    @Override
    public <T> T deserialize(ByteBuffer bytes, ClassLoader loader, ClassTag<T> type) {
      throw onlyStreams();
    }

    private static UnsupportedOperationException onlyStreams() {
      return new UnsupportedOperationException("shuffles use only streams");
    }
  }

  private static final class Writer extends SerializationStream {
    private final OutputStream out;
    private final ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);

    Writer(OutputStream out) {
      this.out = out;
    }

    @Override
    public <T> SerializationStream writeKey(T key, ClassTag<T> type) {
      return this;
    }

    @Override
    public <T> SerializationStream writeObject(T value, ClassTag<T> type) {
      Block block = (Block) value;
      ByteBuffer bytes = block.bytes();
      header.clear();
      put(block.region().rows());
      put(block.region().lines());
      put(block.region().entries());
      header.putInt(bytes.limit()).putInt(checksum(bytes, bytes.limit()));
      header.putInt(checksum(header, FIELD_BYTES));
      Failable.run(
          () -> {
            out.write(header.array());
            out.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
          });
      bytes.position(bytes.limit());
      return this;
    }

    private void put(Range range) {
      header.putInt(range.first()).putInt(range.end());
    }

    @Override
    public void flush() {
      Failable.run(out::flush);
    }

    @Override
    public void close() {
      Failable.run(out::close);
    }
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static final class Reader extends DeserializationStream {
    private final InputStream in;
    private final BlockBuffer memory;
    private final ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    private boolean sealed;
    private int uncounted;

    Reader(InputStream in, BlockBuffer memory) {
      this.memory = memory;
      this.in = in;
    }

    @Override
    public <T> T readKey(ClassTag<T> type) {
      return (T) Integer.valueOf(0);
    }

    @Override
    public <T> T readObject(ClassTag<T> type) {
      while (read(header.clear())) {
        require(
            header.getInt(FIELD_BYTES) == checksum(header, FIELD_BYTES),
            "the header of a block fails its checksum");
        Region region = new Region(nextRange(), nextRange(), nextRange());
        int size = header.getInt();
        Block block = new Block(region, memory.next(size));
        require(
            read(block.bytes()) && header.getInt() == checksum(block.bytes(), size),
            "the values of a block fail their checksum");
        if (!block.isSeal()) {
          uncounted++;
          return (T) block;
        }
        sealed = true;
        uncounted -= block.sealedBlocks();
      }
      require(sealed && uncounted == 0, "blocks are missing");
      throw BlockSerializer.<RuntimeException>endOfStream();
    }

    private static void require(boolean whole, String otherwise) {
      if (!whole) {
        throw new DamageException(otherwise);
      }
    }

    private Range nextRange() {
      return new Range(header.getInt(), header.getInt());
    }

    /** Returns whether the stream had enough to fill the buffer. */
    private boolean read(ByteBuffer bytes) {
      return Failable.getAsInt(
              () -> in.readNBytes(bytes.array(), bytes.arrayOffset(), bytes.limit()))
          == bytes.limit();
    }

    @Override
    public void close() {
      Failable.run(in::close);
    }
  }
}
