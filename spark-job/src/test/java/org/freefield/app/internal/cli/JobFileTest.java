package org.freefield.app.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.freefield.Order;
import org.freefield.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JobFileTest extends CommandTestBase {
  private static final String JOB =
      """
      # A comment
      input = "dichte für ρ.npy"
      output = 2024.10
      spacing = [0.1, 2, 3e-2]
      origin = "-1,-2,-3"
      order = 6
      scale = coulomb
      gradient = yes
      conf { spark.a.b = 1, "spark.a" = two }
      """;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("job.conf"), text);
  }

  private SolveCommand parse(String flags) {
    String[] words = words("solve --config ~/job.conf " + flags);
    return (SolveCommand)
        Arguments.parse(new PrintWriter(Writer.nullWriter()), words).orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsAFileHoweverItWasSaved(String encoding) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        byte[] bytes = (mark + JOB.replace("\n", lineEnd)).getBytes(Charset.forName(encoding));
        Files.write(folder.resolve("job.conf"), bytes);
        SolveCommand solve = parse("");
        assertThat(solve.input).isEqualTo("dichte für ρ.npy");
        assertThat(solve.output).isEqualTo("2024.10");
        assertThat(solve.inputOptions.place.spacing).containsExactly(0.1, 2, 0.03);
        assertThat(solve.inputOptions.place.origin).containsExactly(-1, -2, -3);
        assertThat(solve.common.conf).isEqualTo(Map.of("spark.a.b", "1", "spark.a", "two"));
        assertThat(solve.method.settings())
            .isEqualTo(
                Settings.defaults()
                    .withOrder(Order.SIXTH)
                    .withScale(Settings.COULOMB)
                    .withGradient(true));
      }
    }
  }

  @Test
  void flagsWin() throws IOException {
    write(JOB);
    SolveCommand solve = parse("--spacing 5 --order spectral --gradient=false --conf spark.a=3");
    assertThat(solve.inputOptions.place.spacing).containsExactly(5);
    assertThat(solve.method.settings()).isEqualTo(Settings.defaults().withScale(Settings.COULOMB));
    assertThat(solve.common.conf).isEqualTo(Map.of("spark.a.b", "1", "spark.a", "3"));
  }

  @Test
  void aFlagDisplacesTheKeysThatItRulesOut() throws IOException {
    write(JOB + "overwrite = true");
    SolveCommand solve = parse("--example bump --panels 8 --skip-existing");
    assertThat(solve.input).isNull();
    assertThat(solve.inputOptions.anyGiven()).isFalse();
    assertThat(solve.existing.overwrite).isFalse();
  }

  @Test
  void includesAndSubstitutes() throws IOException {
    Files.writeString(folder.resolve("site.conf"), "memory = 3g\ninput = rho");
    write("include \"site.conf\"\noutput = ${input}\"-phi\"\ncolumn = ${?FREEFIELD_UNSET}");
    SolveCommand solve = parse("");
    assertThat(solve.common.memory).isEqualTo(new MemorySize(3072));
    assertThat(solve.output).isEqualTo("rho-phi");
    assertThat(solve.inputOptions.column).isNull();
  }

  @Test
  void aLegacyCodePageMattersOnlyInValues() throws IOException {
    Files.writeString(folder.resolve("job.conf"), "# Größe\ninput = a", ISO_8859_1);
    assertThat(parse("").input).isEqualTo("a");
    Files.writeString(folder.resolve("job.conf"), "\ninput = \"Größe\"", ISO_8859_1);
    assertRefused("solve --config ~/job.conf", "line 2", "UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          spaceing = 1            | line 2: unknown key 'spaceing'; did you mean 'spacing'?
          skipExisting = true     | did you mean 'skip-existing'?
          spark.master = local    | inside conf
          order = 5               | line 2: order: '5' is none of 4, 6, spectral
          gradient = maybe        | neither true nor false
          scale = [1, 2]          | single value
          spacing = 0,1           | write lists as
          spacing = ["0,1", 2]    | '0,1'
          input = hdfs://a/b      | double quotes
          input = “a.npy”         | straight double quotes
          input = ""              | input is empty
          output = ${NOWHERE_SET} | NOWHERE_SET
          conf = 3                | must be a block
          include "absent.conf"   | absent.conf does not exist
          include "job.conf"      | circle
          include file("absent")  | absent
          """)
  void faultsAreNamed(String line, String message) throws IOException {
    write("# The first line\n" + line + "\n");
    assertRefused("solve --config ~/job.conf", message);
  }

  @Test
  void theExampleJobRuns() {
    String line = "solve --config ../conf/example.conf --engine local --output ~/phi";
    assertThat(json(line).get("max_relative_error").getAsDouble()).isLessThan(1e-14);
    assertThat(json(line).get("skipped").getAsBoolean()).isTrue();
  }
}
