package org.freefield.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the Java of the README and the docs, and checks the worked examples' answers. */
class SnippetsTest {
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

  @TempDir Path folder;

  @Test
  void everySnippetCompiles() throws IOException {
    List<Snippet> snippets = new ArrayList<>();
    try (Stream<Path> top = Files.list(Path.of(".."));
        Stream<Path> docs = Files.list(Path.of("../docs"))) {
      for (Path page :
          Stream.concat(top, docs).filter(p -> p.toString().endsWith(".md")).toList()) {
        List<Snippet> found = Snippet.in(page);
        assertThat(found).hasSize(Files.readString(page).split("```java\\R", -1).length - 1);
        snippets.addAll(found);
      }
    }
    assertThat(snippets).isNotEmpty();
    compile(snippets);
  }

  @Test
  void theHartreeEnergyIsThatOfThreeGaussianCharges() throws Exception {
    double alpha = 0.4;
    double overlap = Math.exp(-alpha * 1.4 * 1.4 / 2);
    double[] charges = {1 / (1 + overlap), 2 * overlap / (1 + overlap), 1 / (1 + overlap)};
    double energy = 0;
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        double squared = alpha * Math.pow(0.7 * (i - j), 2);
        double erfOverR =
            2 * Math.sqrt(alpha / Math.PI) * integral(t -> Math.exp(-squared * t * t), 1);
        energy += charges[i] * charges[j] * erfOverR / 2;
      }
    }
    assertThat(runExample(0)).containsExactly(new double[] {2, energy}, within(6e-13));
  }

  @Test
  void theRotationCurveIsThatOfASpheroid() throws Exception {
    double q = 0.15 / 3;
    double eccentricity = Math.sqrt(1 - q * q);
    double peak = 5e10 / (Math.pow(2 * Math.PI, 1.5) * 27 * q);
    double[] printed = runExample(1);
    assertThat(printed).hasSize(8);
    for (int at = 0; at < printed.length; at += 2) {
      // The substitution m = R sin(t) / e removes the square root.
      double reach = printed[at] / eccentricity;
      DoubleUnaryOperator shell =
          t -> {
            double m = reach * Math.sin(t);
            return peak * Math.exp(-m * m / 18) * m * m / eccentricity;
          };
      double squared = 4 * Math.PI * 4.30091e-6 * q * integral(shell, Math.asin(eccentricity));
      assertThat(printed[at + 1]).isCloseTo(Math.sqrt(squared), within(6e-9));
    }
  }

  @Test
  void theBeamsFieldIsThatOfALineCharge() throws Exception {
    double line = 1e-9 / Math.sqrt(2 * Math.PI);
    double[] printed = runExample(2);
    assertThat(printed).hasSize(8);
    for (int at = 0; at < printed.length; at += 2) {
      double enclosed = line * -Math.expm1(-printed[at] * printed[at] / 2);
      double field = enclosed / (2 * Math.PI * 8.8541878188e-12 * printed[at] / 1000);
      assertThat(printed[at + 1]).isLessThan(field).isCloseTo(field, withinPercentage(100 * 5e-5));
    }
  }

  @Test
  void theVoxelsPullLikeTheirBox() throws Exception {
    double[] printed = runExample(3);
    assertThat(printed).hasSize(6);
    for (int at = 0; at < printed.length; at += 2) {
      double sum = 0;
      for (int corner = 0; corner < 8; corner++) {
        double x = 300 * (corner & 1) - 150 - printed[at];
        double y = 100 * (corner & 2) - 100 - 5;
        double z = 105 + 25 * (corner & 4);
        double r = Math.sqrt(x * x + y * y + z * z);
        double part = x * Math.log(y + r) + y * Math.log(x + r) - z * Math.atan(x * y / (z * r));
        sum += Integer.bitCount(corner) % 2 == 0 ? part : -part;
      }
      assertThat(printed[at + 1]).isCloseTo(6.6743e-11 * 800 * 1e5 * sum, within(6e-6));
    }
  }

  @Test
  void theLayersPotentialIsThatOfASheetAndItsImage() throws Exception {
    double[] printed = runExample(4);
    assertThat(printed).hasSize(6);
    for (int at = 0; at < printed.length; at += 2) {
      double z = printed[at];
      double images = Math.exp(-Math.PI * Math.abs(z - 1)) - Math.exp(-Math.PI * (z + 1));
      double nanometres =
          Math.min(z, 1) + Math.exp(Math.PI * Math.PI / 200) * images / (4 * Math.PI);
      assertThat(printed[at + 1]).isCloseTo(0.01e-9 * nanometres / 8.8541878188e-12, within(6e-13));
    }
  }

  @Test
  void theBoundStarsAreThoseOfTheDirectSum() throws Exception {
    double[] printed = runExample(5);
    assertThat(printed[0]).isCloseTo(printed[1], withinPercentage(0.25));
  }

  @Test
  void aFieldComesBackFromItsFiles() throws Exception {
    assertThat(run(Snippet.in(Path.of("../docs/formats.md")).get(0))).endsWith(1 - 0.5 * 0.5);
  }

  /** Returns the numbers that an example prints, which must be those on the page. */
  private double[] runExample(int index) throws IOException, ReflectiveOperationException {
    return run(Snippet.in(Path.of("../docs/examples.md")).get(index));
  }

  private double[] run(Snippet example) throws IOException, ReflectiveOperationException {
    compile(List.of(example));
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream console = System.out;
    Locale locale = Locale.getDefault(Locale.Category.FORMAT);
    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
      loader.loadClass(example.className()).getMethod("run").invoke(null);
    } finally {
      System.setOut(console);
      Locale.setDefault(Locale.Category.FORMAT, locale);
    }
    String output = printed.toString(UTF_8);
    assertThat(output).isEqualToNormalizingNewlines(example.output());
    return NUMBER
        .matcher(output)
        .results()
        .mapToDouble(m -> Double.parseDouble(m.group()))
        .toArray();
  }

  private void compile(List<Snippet> snippets) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-nowarn", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
    for (Snippet snippet : snippets) {
      arguments.add(snippet.write(folder).toString());
    }
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertThat(code).as(messages.toString(UTF_8)).isZero();
  }

  /** Simpson's rule from zero. */
  private static double integral(DoubleUnaryOperator function, double end) {
    int panels = 4000;
    double step = end / panels;
    return step
        / 3
        * IntStream.rangeClosed(0, panels)
            .mapToDouble(
                n -> (n % panels == 0 ? 1 : 2 + 2 * (n % 2)) * function.applyAsDouble(n * step))
            .sum();
  }
}
