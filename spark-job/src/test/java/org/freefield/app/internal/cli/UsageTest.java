package org.freefield.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import org.freefield.InvalidInputException;
import org.freefield.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class UsageTest extends CommandTestBase {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ""                                        | give a command
          slove                                     | did you mean 'solve'
          solve --inptu a.npy                       | did you mean '--input'
          solve --tol=0                             | did you mean '--tolerance'
          solve --skip_existing                     | did you mean '--skip-existing'
          solve --driver-memory 2g                  | did you mean '--memory'
          generate --outptu a                       | did you mean '--output'
          solve --input a.npy b.npy                 | a glob needs quotes
          solve                                     | give a source
          solve --input a.npy                       | give --output
          solve --example bump                      | --panels
          solve --example blob                      | none of bump, gaussian
          solve --order 5                           | none of 4, 6, spectral
          solve --scale newton                      | coulomb, gravity, si
          solve --scale 1e999                       | not a finite number
          solve --spacing NaN                       | not a finite number
          solve --spacing 1d                        | not a finite number
          solve --threads 0                         | whole number from 1
          solve --panels 2147483647                 | whole number from 1
          solve --memory 2                          | such as 2300m
          solve --example bump --panels 8 --tolerance -1    | tolerance
          solve --example bump --panels 8 --spacing 1       | describe --input
          solve --example bump --panels 8 --input a.npy     | one or the other
          solve --example bump --panels 8,8 --dimensions 3  | --dimensions is 3
          solve --example bump --panels 8,8,8,8             | not 4
          solve --example bump --panels 8 --master locl     | the master 'locl'
          solve --example bump --panels 8 --output ~/{name} | needs an --input
          info ~/absent.npy                         | absent.npy
          """)
  void badUsageGetsOneMessage(String line, String message) {
    assertRefused(line, message);
  }

  @Test
  void everyCommandHasHelpWithExamplesThatParse() {
    for (String command : Arguments.rootParser().getSubcommands().keySet()) {
      String help = text(command + " --help");
      assertThat(text("help " + command)).isEqualTo(help);
      assertThat(help).doesNotContain("null");
      assertThat(help.lines().filter(line -> line.startsWith("  freefield ")))
          .isNotEmpty()
          .allSatisfy(
              example ->
                  Arguments.rootParser().parseArgs(words(example.replaceFirst("freefield", ""))));
    }
  }

  @Test
  void versionIsTheBuilds() {
    assertThat(text("--version")).matches("freefield \\d+\\.\\d+\\.\\d+\\S*\\R");
  }

  @Test
  void defaultsAreTheLibrarys() {
    assertThat(settings("")).isEqualTo(Settings.defaults());
    assertThat(settings("--order 6 --kernel sampled --padding none --tolerance 0"))
        .isEqualTo(Settings.paper());
  }

  @ParameterizedTest
  @CsvSource({"coulomb, -12.566370614359172", "GRAVITY, 12.566370614359172", "-2.5e3, -2500"})
  void scalesHaveNames(String name, double scale) {
    assertThat(settings("--scale " + name).scale()).isEqualTo(scale);
  }

  private Settings settings(String flags) {
    PrintWriter out = new PrintWriter(new StringWriter());
    return ((SolveCommand) Arguments.parse(out, words("solve " + flags)).orElseThrow())
        .method.settings();
  }

  @Test
  void theManualNamesEveryFlag() throws IOException {
    String manual = Files.readString(Path.of("../docs/cli.md"));
    for (CommandLine command : Arguments.rootParser().getSubcommands().values()) {
      assertThat(manual).contains("`" + command.getCommandName());
      command
          .getCommandSpec()
          .options()
          .forEach(flag -> assertThat(manual).contains(flag.longestName()));
    }
  }

  @Test
  void failuresAreFoundAnywhereInTheChainOfCauses() {
    assertThat(reported(new InvalidInputException("node (1) is NaN")))
        .isEqualTo(new Result(2, "", "freefield: node (1) is NaN\n"));
    assertThat(reported(new IOException("No space left on device")))
        .isEqualTo(new Result(1, "", "freefield: IOException: No space left on device\n"));
    Result memory = reported(new OutOfMemoryError());
    assertThat(memory.code()).isEqualTo(1);
    assertThat(memory.err()).contains("--memory").hasLineCount(1);
    Result bug = reported(new IllegalStateException("a fault of ours"));
    assertThat(bug.code()).isEqualTo(1);
    assertThat(bug.err()).contains("a fault of ours", "\tat ");
  }

  private static Result reported(Throwable cause) {
    StringWriter err = new StringWriter();
    Throwable wrapped = new RuntimeException("job aborted", new ExecutionException(cause));
    return new Result(
        Failures.report(wrapped, false, new PrintWriter(err)).exitCode(), "", err.toString());
  }
}
