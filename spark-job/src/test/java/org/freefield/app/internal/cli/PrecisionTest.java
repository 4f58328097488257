package org.freefield.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrecisionTest extends CommandTestBase {
  private static final String SOLVE = "solve --engine local --input ~/rho.npy --spacing 1 ";
  private static final String CONVERT = "convert ~/rho.npy --precision single ";

  private static double[] rounded(double... values) {
    return Arrays.stream(values).map(value -> (float) value).toArray();
  }

  private double[] read(String input) throws IOException {
    text("convert --overwrite ~/" + input + " ~/read.npy");
    return readNpy("read.npy");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".npy", ".vti", ".cube", ".dx"})
  void everyFormatStoresTheRoundedResultInLessRoom(String suffix) throws IOException {
    writeNpy("rho.npy", "(12, 11, 40)", new Random(1).doubles(12 * 11 * 40).toArray());
    text(SOLVE + "--gradient --output ~/double" + suffix);

    JsonObject summary = json(SOLVE + "--gradient --precision single --output ~/single" + suffix);

    assertThat(summary.get("precision").getAsString()).isEqualTo("single");
    assertThat(rounded(read("single" + suffix))).isEqualTo(rounded(read("double" + suffix)));
    String gradient = suffix.matches("|\\.vti") ? suffix + " --column grad_z" : ".grad_z" + suffix;
    assertThat(rounded(read("single" + gradient))).isEqualTo(rounded(read("double" + gradient)));
    assertThat(size("single" + suffix) / size("double" + suffix)).isBetween(0.5, 0.6);
  }

  private double size(String name) {
    return (double) FileUtils.sizeOf(folder.resolve(name).toFile());
  }

  @ParameterizedTest
  @ValueSource(strings = {"phi", "phi.npy"})
  void whatFloatsCannotHoldIsRefusedAndTheOldResultStays(String output) throws IOException {
    writeNpy("rho.npy", "(3,)", 0, 1, 0);
    text(SOLVE + "--output ~/" + output);
    double[] old = read(output);
    var before = files();

    String again = SOLVE + "--precision single --overwrite --output ~/" + output;
    assertRefused(again + " --scale 1e40", "phi is too large", "e+39", "--precision double");
    assertRefused(again + " --scale 1e-40", "phi is too small", "e-41", "--precision double");
    assertRefused(
        again.replace("--spacing 1", "--spacing 1e-9") + " --scale 1e50 --gradient",
        "the gradient is too large");

    assertThat(files()).isEqualTo(before);
    assertThat(read(output)).isEqualTo(old);
  }

  @Test
  void tailsZerosAndWhatIsNotFiniteAreKept() throws IOException {
    double[][] fields = {
      {1e-300, 1e-42, Float.MIN_NORMAL},
      {0, 0, 0},
      {Double.NaN, Double.NEGATIVE_INFINITY, -Float.MAX_VALUE}
    };
    for (double[] values : fields) {
      writeNpy("rho.npy", "(3,)", values);
      text(CONVERT + "~/out --overwrite");
      assertThat(read("out")).isEqualTo(rounded(values));
    }
    writeNpy("rho.npy", "(3,)", 1, Double.POSITIVE_INFINITY, -3.5e38);
    assertRefused(CONVERT + "~/large.npy", "rho is too large", "3.50e+38");
  }

  @Test
  void aGradientComponentThatIsOnlyNoiseIsNoObstacle() throws IOException {
    double[] sheet = new double[9 * 7];
    Arrays.fill(sheet, 4 * 7, 5 * 7, 1e-30);
    sheet[4 * 7] *= 1 + 1e-12;
    writeNpy("rho.npy", "(9, 7)", sheet);

    text(SOLVE + "--boundary open,periodic --gradient --precision single --output ~/phi.npy");

    assertThat(Arrays.stream(read("phi.grad_y.npy")).map(Math::abs).max().orElseThrow())
        .isStrictlyBetween(0.0, 1e-40);
  }

  @Test
  void skippingComparesThePrecision() throws IOException {
    Files.writeString(folder.resolve("job.conf"), "precision = single");
    String example = " --example bump --panels 8 --skip-existing --output ~/";
    text("generate" + example + "rho --precision single");
    assertRefused("generate" + example + "rho", "precision was \"single\"");
    String solve = "solve --engine local" + example + "phi";
    text(solve + " --config ~/job.conf");
    assertThat(json(solve + " --precision single").get("skipped").getAsBoolean()).isTrue();
    assertRefused(solve, "precision was \"single\"");
  }

  @Test
  void aPlanCountsFourBytesPerValue() {
    JsonObject plan = json("plan --shape 100,100,100 --gradient --precision single");
    assertThat(plan.get("output_bytes").getAsLong()).isEqualTo(16_000_000);
  }
}
