package org.freefield.spark.internal.shuffle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.serializer.SerializationStream;
import org.freefield.engine.internal.layout.Region;
import org.freefield.internal.Range;
import org.freefield.spark.internal.shuffle.BlockSerializer.DamageException;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

class BlockSerializerTest {
  private static final byte[] FILE = write();

  private static List<Block> blocks() {
    return List.of(
        new Block(Region.flat(new Range(3, 4), 2), ByteBuffer.allocate(16)),
        Block.of(new byte[] {1, 2, 3, 4, 5}));
  }

  private static byte[] write() {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (SerializationStream out = new BlockSerializer().newInstance().serializeStream(file)) {
      new Sealer(blocks().stream().map(block -> new Tuple2<>(7, block)).iterator())
          .forEachRemaining(record -> out.writeValue(record._2(), null));
    }
    return file.toByteArray();
  }

  private static List<Object> read(byte[] file) {
    List<Object> blocks = new ArrayList<>();
    new BlockSerializer()
        .newInstance()
        .deserializeStream(new ByteArrayInputStream(file))
        .asKeyValueIterator()
        .foreach(record -> blocks.add(record._2()));
    return blocks;
  }

  @Test
  void blocksComeBackWithoutTheirSealAndMayBeHeld() {
    assertThat(read(FILE)).isEqualTo(blocks());
  }

  @Test
  void everyFlippedBitIsFound() {
    for (int bit = 0; bit < Byte.SIZE * FILE.length; bit++) {
      byte[] damaged = FILE.clone();
      damaged[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
      assertThatThrownBy(() -> read(damaged), "bit %d", bit).isInstanceOf(DamageException.class);
    }
  }

  @Test
  void everyCutAndEveryEndOfZerosIsFound() {
    for (int length = 0; length < FILE.length; length++) {
      byte[] cut = Arrays.copyOf(FILE, length);
      assertThatThrownBy(() -> read(cut), "%d bytes", length).isInstanceOf(DamageException.class);
      assertThatThrownBy(() -> read(Arrays.copyOf(cut, FILE.length)), "zeros from %d", length)
          .isInstanceOf(DamageException.class);
    }
  }
}
