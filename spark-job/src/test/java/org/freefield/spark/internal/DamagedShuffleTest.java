package org.freefield.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkConf;
import org.freefield.Settings;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.layout.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One task runs at a time and none is tried twice, so only a new shuffle output can help. */
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
class DamagedShuffleTest extends SparkTestBase {
  private static final Settings SETTINGS = Settings.defaults();
  private static final MemorySource SOURCE = MemorySource.noise(12, 22, 23);
  private static final AtomicInteger READS = new AtomicInteger();

  @Override
  void configure(SparkConf conf) {
    conf.setMaster("local[1]")
        .set(Application.SHUFFLE_COMPRESSION, "false")
        .set(Resources.SORTS_ABOVE, "0");
  }

  /** The second slab's task spoils what the first one wrote for the first pencil. */
  @ParameterizedTest
  @ValueSource(strings = {"value", "header", "emptied"})
  void damageIsMadeGoodWithoutChangingABit(String kind) throws IOException {
    Result undisturbed = solve(SOURCE, SETTINGS, 2);
    List<String> before = shuffleFiles().stream().map(Path::toString).toList();
    READS.set(0);
    Mishap spoil =
        plane -> {
          if (READS.incrementAndGet() == 2) {
            List<Path> written =
                shuffleFiles().stream().filter(file -> !before.contains(file.toString())).toList();
            assertThat(written).hasSize(1);
            spoil(written.get(0), kind);
          }
        };

    Result result =
        solve(spoil.afterReading(SOURCE), SETTINGS, 2, outputFor(SOURCE, SETTINGS), Progress.NONE);
    assertIdentical(result, undisturbed);
    assertThat(READS).as("slabs read").hasValueGreaterThan(2);
  }

  private static void spoil(Path path, String kind) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      if (kind.equals("emptied")) {
        file.setLength(0);
        return;
      }
      long at = kind.equals("header") ? 24 : file.length() / 2;
      file.seek(at);
      int value = file.read();
      file.seek(at);
      file.write(value ^ 0x10);
    }
  }
}
