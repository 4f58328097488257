package org.freefield.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freefield.Grid;
import org.freefield.Settings;
import org.freefield.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * What release 0.1.0 offered and stored must keep working. The release itself wrote the files in
 * {@link #RELEASE}, so they are never updated to suit a change.
 */
class ReleasePinTest extends CommandTestBase {
  private static final Path RELEASE = Path.of("src/test/resources/release-0.1.0");
  private static final long INPUTS_MODIFIED = 1_700_000_000_000L;

  @Test
  void everyPublicSignatureIsStillThere() throws Exception {
    List<String> released = Files.readAllLines(RELEASE.resolve("signatures.txt"));
    List<String> present = new ArrayList<>();
    for (String type : released.stream().map(line -> line.split(":")[0]).distinct().toList()) {
      signatures(Class.forName(type))
          .map(text -> type + ": " + text.replace(type + ".", "").replace("final ", ""))
          .forEach(present::add);
    }
    assertThat(released).isSubsetOf(present);
  }

  private static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            Stream.of(type.toGenericString()),
            Stream.concat(
                    Stream.ofNullable(type.getGenericSuperclass()),
                    Stream.of(type.getGenericInterfaces()))
                .map(parent -> "is a " + parent.getTypeName()),
            Stream.of(type.getConstructors()).map(Constructor::toGenericString),
            Stream.of(type.getFields()).map(Field::toGenericString),
            Stream.of(type.getMethods()).map(Method::toGenericString))
        .flatMap(texts -> texts);
  }

  @Test
  void serializedValuesEqualTodays() throws Exception {
    try (ObjectInputStream in =
        new ObjectInputStream(Files.newInputStream(RELEASE.resolve("objects.ser")))) {
      for (Object today :
          List.of(
              Settings.defaults(),
              Settings.paper().withScale(Settings.COULOMB).withGradient(true),
              Grid.of(new int[] {3, 4, 5}, new double[] {0.1, 0.2, 0.3}, new double[] {-1, 0, 2}),
              new Warning(Warning.Kind.CUT_OFF, "a message"))) {
        assertThat(in.readObject())
            .isEqualTo(today)
            .hasSameHashCodeAs(today)
            .hasToString(today.toString());
      }
    }
  }

  @Test
  void everyCommandKeepsItsFlags() throws IOException {
    CommandLine root = Arguments.rootParser();
    assertThat(root.getCommandSpec().optionsMap()).containsKeys("-h", "--help", "-V", "--version");
    for (String line : Files.readAllLines(RELEASE.resolve("flags.txt"))) {
      String[] commandAndFlags = line.split(" ", 2);
      assertThat(root.getSubcommands().get(commandAndFlags[0]).getCommandSpec().optionsMap())
          .as(commandAndFlags[0])
          .containsKeys(commandAndFlags[1].split(" "));
    }
  }

  @Test
  void aJobFileWithEveryKeyIsRead() {
    String line = "solve --example bump --overwrite --config " + RELEASE.resolve("job.conf");
    SolveCommand solve =
        (SolveCommand)
            Arguments.parse(new PrintWriter(Writer.nullWriter()), words(line)).orElseThrow();
    assertThat(solve.output).isEqualTo("phi");
    assertThat(solve.method.settings().scale()).isEqualTo(Settings.GRAVITY);
  }

  /** Returns each recorded command line, followed by the keys of its JSON with their types. */
  static Stream<List<String>> recordedJson() throws IOException {
    return Stream.of(Files.readString(RELEASE.resolve("json-keys.txt")).split("\\$ "))
        .skip(1)
        .map(block -> block.lines().toList());
  }

  @ParameterizedTest
  @MethodSource("recordedJson")
  void everyJsonKeyKeepsItsType(List<String> recorded) throws IOException {
    unpackStored();
    assertThat(recorded.subList(1, recorded.size()))
        .isSubsetOf(keys("", json(recorded.get(0))).toList());
  }

  private static Stream<String> keys(String path, JsonElement value) {
    if (value instanceof JsonObject object) {
      String prefix = path.isEmpty() ? "" : path + ".";
      return Stream.concat(
          Stream.of(path + " object"),
          object.keySet().stream().flatMap(key -> keys(prefix + key, object.get(key))));
    }
    if (value instanceof JsonArray list) {
      return list.asList().stream().flatMap(member -> keys(path + "[]", member));
    }
    return value instanceof JsonPrimitive plain
        ? Stream.of(
            path + (plain.isNumber() ? " number" : plain.isString() ? " string" : " boolean"))
        : Stream.empty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solve --input ~/rho --output ~/phi --scale coulomb --gradient
          solve --input ~/rho.npy --spacing 0.5 --output ~/phi.npy --scale coulomb --gradient
          solve --input ~/rho.cube --output ~/phi.cube --scale coulomb
          solve --input ~/rho.vti --output ~/phi.vti --scale coulomb --gradient
          solve --input ~/table.parquet --spacing 0.5 --output ~/phi-of-table --scale coulomb
          solve --example bump --panels 8,8 --output ~/bump.npy --order 6 --kernel sampled --padding none --tolerance 0
          generate --example gaussian --panels 8 --dimensions 1 --output ~/gaussian.npy
          convert ~/rho.npy ~/rho --spacing 0.5 --origin -1,0,1
          convert ~/rho.npy ~/rho.cube --spacing 0.5 --origin -1,0,1
          """)
  void aStoredResultCountsAsDone(String line) throws IOException {
    unpackStored();
    assertThat(json(line + " --skip-existing").get("skipped").getAsBoolean()).isTrue();
    assertThat(text(line + " --skip-existing")).isNotBlank();
  }

  @Test
  void aStoredResultDoesNotCountForOtherSettings() throws IOException {
    unpackStored();
    assertRefused("solve --input ~/rho --output ~/phi --gradient --skip-existing", "scale was");
  }

  @ParameterizedTest
  @CsvSource({
    "phi, phi.npy, 0",
    "phi --column grad_x, phi.grad_x.npy, 0",
    "phi --column grad_z, phi.grad_z.npy, 0",
    "phi-of-table, phi.npy, 1e-12",
    "phi.vti, phi.npy, 0",
    "phi.vti --column grad_y, phi.grad_y.npy, 0",
    "phi.cube, phi.npy, 1e-3"
  })
  void aStoredResultOpensWhole(String stored, String twin, double bound) throws IOException {
    unpackStored();
    JsonObject copy = json("convert ~/" + stored + " ~/copy.npy");
    assertThat(numbers(copy, "shape")).containsExactly(5, 4, 3);
    assertThat(numbers(copy, "spacing")).containsExactly(0.5, 0.5, 0.5);
    assertThat(readNpy("copy.npy")).containsExactly(readNpy(twin), within(bound));
  }

  @Test
  void aStoredSourceKeepsItsValuesAndOrigin() throws IOException {
    unpackStored();
    assertThat(numbers(json("convert ~/rho ~/copy.npy"), "origin")).containsExactly(-1, 0, 1);
    assertThat(readNpy("copy.npy"))
        .containsExactly(IntStream.range(0, 60).mapToDouble(node -> node + 0.25).toArray());
  }

  /**
   * Copies the stored files, and makes them what the release would have left in the test's folder:
   * its records know an input by its path and time.
   */
  private void unpackStored() throws IOException {
    Path stored = RELEASE.resolve("stored");
    String table =
        "rhonull"
            + folder.resolve("table.parquet")
            + List.of(Files.size(stored.resolve("table.parquet")), INPUTS_MODIFIED);
    Map<String, Object> gaps =
        Map.of("{folder}", folder, "{table}", UUID.nameUUIDFromBytes(table.getBytes(UTF_8)));
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.skip(1).toList()) {
        Path copy = Files.copy(file, folder.resolve(stored.relativize(file)));
        if (copy.toString().endsWith(".json")) {
          String record = Files.readString(copy);
          for (String gap : gaps.keySet()) {
            record = record.replace(gap, gaps.get(gap).toString());
          }
          Files.writeString(copy, record);
        }
        Files.setLastModifiedTime(copy, FileTime.fromMillis(INPUTS_MODIFIED));
      }
    }
  }
}
