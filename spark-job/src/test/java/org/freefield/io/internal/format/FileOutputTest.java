package org.freefield.io.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.freefield.InvalidInputException;
import org.freefield.Precision;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldOutput.PartWriter;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Molecule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileOutputTest extends FormatTestBase {
  private static final Header HEADER = header(5, 3, 7);

  private static double[] anyDoubles(long seed) {
    return new Random(seed)
        .longs()
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .limit(105)
        .toArray();
  }

  private List<String> visibleFiles() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> file.getFileName().toString())
          .filter(name -> !name.startsWith("."))
          .toList();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a.b.npy, a.b.grad_x.npy",
    "a.CUBE, a.grad_x.CUBE",
    "a.cub.GZ, a.grad_x.cub.GZ",
    "a.dx, a.grad_x.dx",
    "a.dx.gz, a.grad_x.dx.gz"
  })
  void partsJoinIntoAFilePerColumnThatLosesNoBit(String name, String sibling) throws IOException {
    write(name, HEADER, 2, anyDoubles(1), anyDoubles(2));
    assertThat(visibleFiles()).containsExactlyInAnyOrder(name, sibling);
    assertThat(values(open(name))).isEqualTo(anyDoubles(1));
    assertThat(open(name).header().column()).isEqualTo("phi");
    assertThat(open(sibling).header().column()).isEqualTo("grad_x");
    assertThat(open("copy" + name, Files.readAllBytes(folder.resolve(name))).header().column())
        .isEqualTo("rho");
    assertThat(values(open(sibling))).isEqualTo(anyDoubles(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {".npy", ".cube", ".vti", ".dx"})
  void theBytesDoNotDependOnTheParts(String suffix) throws IOException {
    assertThat(write("a" + suffix, HEADER, 1, anyDoubles(1)))
        .isEqualTo(write("b" + suffix, HEADER, 5, anyDoubles(1)));
  }

  @Test
  void floatsAreJudgedByTheWholeFieldHoweverItIsCut() throws IOException {
    precision = Precision.SINGLE;
    double[] tails = {1e-60, 1, 1e-60};
    assertThat(write("cut.npy", header(3), 1, tails))
        .isEqualTo(write("whole.npy", header(3), 3, tails));
    assertThatThrownBy(() -> write("faint.npy", header(3), 1, new double[] {0, 1e-39, 1e-60}))
        .hasMessageContainingAll("too small", "1.00e-39");
  }

  @Test
  void aSinglePartIsRenamedAndOtherAttemptsAreDropped() throws Exception {
    JsonObject run = new JsonObject();
    run.addProperty("input", "x");
    Path file = folder.resolve("a.npy");
    try (FieldOutput output = create("a.npy", HEADER, 1)) {
      Part part = writePart(serialized(output.parts()), HEADER, 0, 5, anyDoubles(1));
      Object staged;
      try (Stream<Path> files = Files.walk(folder)) {
        staged =
            fileKey(
                files
                    .filter(path -> path.toString().contains(part.name()))
                    .findAny()
                    .orElseThrow());
      }
      writePart(output.parts(), HEADER, 0, 5, anyDoubles(2));
      assertThat(file).doesNotExist();
      assertThat(Formats.storedRun(at(file))).isEmpty();
      output.commit(List.of(part), run);
      assertThat(fileKey(file)).isEqualTo(staged);
    }
    assertThat(visibleFiles()).containsExactly("a.npy");
    assertThat(values(serialized(open("a.npy")))).isEqualTo(anyDoubles(1));
    assertThat(Formats.storedRun(at(file))).contains(run);
    Files.write(file, new byte[8]);
    assertThat(Formats.storedRun(at(file))).isEmpty();
  }

  private static Object fileKey(Path file) throws IOException {
    return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
  }

  @SuppressWarnings("unchecked")
  private static <T extends Serializable> T serialized(T value) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.npy", "a.cube", "a.vti"})
  void anIncompleteOutputLeavesNothing(String name) throws IOException {
    try (FieldOutput output = create(name, HEADER, 1)) {
      List<Part> some = List.of(writePart(output.parts(), HEADER, 0, 2, anyDoubles(1)));
      assertThatThrownBy(() -> output.commit(some, new JsonObject()))
          .hasMessageContaining("plane 2");
      try (PartWriter writer = output.parts().open(2, 5)) {
        writer.append(new double[][] {new double[3]}, 0, 3);
        assertThatThrownBy(writer::finish).hasMessageContaining("do not fill");
      }
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aRunThatWasTakenOverSaysSo() throws IOException {
    try (FieldOutput earlier = create("a.npy", HEADER, 1)) {
      List<Part> parts = List.of(writePart(earlier.parts(), HEADER, 0, 5, anyDoubles(1)));
      write("a.npy", HEADER, 2, anyDoubles(2));
      assertThatThrownBy(() -> earlier.commit(parts, new JsonObject()))
          .hasMessageContaining("taken over");
    }
    assertThat(values(open("a.npy"))).isEqualTo(anyDoubles(2));
  }

  @Test
  void refusesWhatAFormatCannotHoldBeforeAnyWork() {
    Header noSpacing = new Header(new int[] {2, 2, 2}, null, null, "rho", null, null);
    assertThatThrownBy(() -> create("a.cube", header(4, 4), 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("only 3D");
    for (String name : List.of("a.cube", "a.vti", "a.dx")) {
      assertThatThrownBy(() -> create(name, noSpacing, 1))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("--spacing");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aCubeCarriesItsMoleculeOnLinesThatViewersExpect() throws IOException {
    Molecule molecule =
        new Molecule(
            List.of("two\r\nlines\u2028", "Å".repeat(200)),
            List.of(new Molecule.Atom(8, 6, 0, -1.5, 1 / 3.0)));
    Header header =
        new Header(new int[] {1, 2, 7}, HEADER.spacing(), HEADER.origin(), "phi", "bohr", molecule);
    assertThat(new String(write("a.cube", header, 1, counting(14)), StandardCharsets.UTF_8))
        .isEqualTo(
            "two lines \n"
                + "Å".repeat(125)
                + "\n"
                + """
                1   -1.000000 2.0E-9    3.000000
                1    0.500000    0.000000    0.000000
                2    0.000000    0.100000    0.000000
                7    0.000000    0.000000 0.3333333333333333
                8    6.000000    0.000000   -1.500000 0.3333333333333333
             0.0 1.0 2.0 3.0 4.0 5.0
             6.0
             7.0 8.0 9.0 10.0 11.0 12.0
             13.0
            """);
  }

  @Test
  void inAVtiFileXVariesFastest() throws IOException {
    byte[] file = write("a.vti", header(2, 3, 2), 1, counting(12), new double[12]);
    String text = new String(file, StandardCharsets.ISO_8859_1);
    assertThat(text)
        .contains(
            "WholeExtent=\"0 1 0 2 0 1\" Origin=\"-1.0 2.0E-9 3.0\" Spacing=\"0.5 0.1 0.33333")
        .contains("Name=\"grad_x\" format=\"appended\" offset=\"104\"")
        .endsWith("</VTKFile>\n");
    ByteBuffer data =
        ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).position(text.indexOf(" _") + 2);
    assertThat(data.getLong()).isEqualTo(96);
    double[] stored = new double[12];
    data.asDoubleBuffer().get(stored);
    assertThat(stored).containsExactly(0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11);
  }

  @ParameterizedTest
  @ValueSource(strings = {"105", "15 7", "5 3 7", "1 15 7"})
  void aVtiFileReadsBack(String shape) throws IOException {
    Header header = header(Stream.of(shape.split(" ")).mapToInt(Integer::parseInt).toArray());
    byte[] file = write("a.vti", header, 2, anyDoubles(1), anyDoubles(2));
    assertThat(open("a.vti").header()).usingRecursiveComparison().isEqualTo(header);
    assertThat(values(open("a.vti"))).isEqualTo(anyDoubles(1));
    assertThat(values(open("b.vti", file, options(null, "grad_x", null)))).isEqualTo(anyDoubles(2));
    assertRefused("b.vti", Arrays.copyOf(file, 1000), "truncated");
  }

  @Test
  void aColumnNameStaysTextInAVtiFile() throws IOException {
    String column = "ρ\"/><a & %s";
    try (FieldOutput output =
        Formats.create(
            at(folder.resolve("a.vti")), HEADER, List.of(column), precision, false, null)) {
      output.commit(
          List.of(writePart(output.parts(), HEADER, 0, 5, anyDoubles(1))), new JsonObject());
    }
    assertThat(open("a.vti").header().column()).isEqualTo(column);
  }
}
