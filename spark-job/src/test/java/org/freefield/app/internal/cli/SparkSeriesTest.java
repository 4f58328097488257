package org.freefield.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.freefield.testing.Accuracy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Series of small grids, with one task slot, and so in batches of eight. */
class SparkSeriesTest extends CommandTestBase {
  private static final String SOLVE = "solve --input ~/in/*.npy --spacing 0.5 ";
  private static JavaSparkContext spark;

  @BeforeAll
  static void startSpark() {
    spark =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[1]")
                .setAppName("series")
                .set("spark.log.level", "OFF")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1"));
  }

  @AfterAll
  static void stopSpark() {
    spark.close();
  }

  private void writeSnapshot(int number, double first) throws IOException {
    int rows = number == 3 ? 7 : 6;
    double[] values = new Random(number).doubles(rows * 5).toArray();
    values[0] = first;
    writeNpy("in/" + number + ".npy", "(" + rows + ", 5)", values);
  }

  private List<JsonObject> snapshots(String options) {
    return json(SOLVE + options).getAsJsonArray("snapshots").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  @Test
  void eachGridGetsTheLocalEnginesResultAndSummary() throws IOException {
    for (int number = 0; number < 10; number++) {
      writeSnapshot(number, number % 2 == 0 ? 1 : Double.NaN);
    }
    String options = "--nan zero --gradient --output ~/";
    List<JsonObject> local = snapshots(options + "local/{name}.npy --engine local");

    List<JsonObject> whole = snapshots(options + "spark/{name}.npy");

    for (int number = 0; number < 10; number++) {
      for (String file : List.of(number + ".npy", number + ".grad_y.npy")) {
        assertThat(readNpy("spark/" + file)).isEqualTo(readNpy("local/" + file));
      }
      JsonObject summary = whole.get(number);
      assertThat(summary.get("nan_nodes").getAsInt()).isEqualTo(number % 2);
      assertThat(summary.get("engine").getAsString()).isEqualTo("spark");
      assertThat(summary.remove("shuffle_bytes").getAsLong()).isZero();
      List.of("engine", "output", "seconds")
          .forEach(key -> summary.add(key, local.get(summary.get("name").getAsInt()).get(key)));
      assertThat(summary).isEqualTo(local.get(number));
    }
  }

  @Test
  void partitionsForceTheStagedJob() throws IOException {
    writeSnapshot(0, 1);
    JsonObject whole = snapshots("--output ~/whole-{name}.npy").get(0);
    JsonObject staged = snapshots("--output ~/staged-{name}.npy --partitions 1").get(0);

    assertThat(staged.get("shuffle_bytes").getAsLong()).isPositive();
    assertThat(staged.keySet()).isEqualTo(whole.keySet());
    assertThat(Accuracy.difference(readNpy("whole-0.npy"), readNpy("staged-0.npy")))
        .isLessThan(1e-13);
  }

  @Test
  void theFirstFailureEndsTheRunAndKeepsWhatCameBefore() throws IOException {
    for (int number = 0; number < 6; number++) {
      writeSnapshot(number, number == 1 || number == 4 ? Double.NaN : 1);
    }
    Files.createDirectory(folder.resolve("phi-3.npy"));
    String output = "--output ~/phi-{name}.npy";

    assertRefused(SOLVE + output, "snapshot 1: ", "NaN", "(0, 0)", "--nan zero");
    assertThat(files())
        .containsExactly(".phi-0.npy.freefield.json", "in", "phi-0.npy", "phi-3.npy");

    writeSnapshot(1, 1);
    writeSnapshot(4, 1);
    assertRefused(SOLVE + output, "snapshot 3: ", "exists as a folder");

    Files.delete(folder.resolve("phi-3.npy"));
    assertThat(snapshots(output))
        .map(summary -> summary.get("skipped").getAsBoolean())
        .containsExactly(true, true, true, false, false, false);
  }
}
