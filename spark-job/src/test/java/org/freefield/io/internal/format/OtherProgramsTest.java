package org.freefield.io.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.freefield.InvalidInputException;
import org.freefield.Precision;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.storage.Location;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Files that VTK, h5py, netCDF4 and NumPy write, and our files in other programs' readers. The
 * property {@code freefield.python} names a Python that has those modules, ASE and GridDataFormats.
 */
class OtherProgramsTest extends FormatTestBase {
  private static final String PYTHON = System.getProperty("freefield.python", "/usr/bin/python3");
  private static final int MODULE_MISSING = 77;

  /** A file, and either the .npy file and grid that it must equal, or a part of its refusal. */
  private record Case(
      String file,
      String column,
      String values,
      double[] spacing,
      double[] origin,
      String remark,
      String refusal) {}

  private String python(String action) throws Exception {
    assumeTrue(Files.isExecutable(Path.of(PYTHON)), PYTHON + " is absent");
    Path script = Path.of(getClass().getResource("other_programs.py").toURI());
    Process process =
        new ProcessBuilder(PYTHON, script.toString(), action)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assumeTrue(process.waitFor() != MODULE_MISSING, output);
    assertThat(process.exitValue()).as(output).isZero();
    return output;
  }

  @TestFactory
  Stream<DynamicTest> weReadWhatTheyWrite() throws Exception {
    python("write");
    Case[] cases =
        new Gson().fromJson(Files.readString(folder.resolve("cases.json")), Case[].class);
    assertThat(cases).hasSizeGreaterThan(100);
    return Stream.of(cases).map(one -> DynamicTest.dynamicTest(one.file(), () -> check(one)));
  }

  private void check(Case one) throws IOException {
    Location file = at(folder.resolve(one.file()));
    if (one.refusal() != null) {
      assertThatThrownBy(() -> values(Formats.open(file, column(one.column()))), one.file())
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining(one.refusal());
      return;
    }
    FieldSource source = Formats.open(file, column(one.column()));
    FieldSource right = open(one.values());
    assertThat(source.header().shape()).as(one.file()).isEqualTo(right.header().shape());
    assertThat(Arrays.mismatch(values(source), values(right))).as(one.file()).isEqualTo(-1);
    assertThat(source.header().spacing()).as(one.file()).isEqualTo(one.spacing());
    assertThat(source.header().origin()).as(one.file()).isEqualTo(one.origin());
    assertThat(source.remarks().toString()).as(one.file()).contains(one.remark());
    assertRangesAndSplitsAgree(source);
  }

  @Test
  void theyReadWhatWeWrite() throws Exception {
    Header header =
        new Header(
            new int[] {3, 4, 5},
            new double[] {0.5, 0.25, 2},
            new double[] {-1, 2, 3},
            "phi",
            "bohr",
            null);
    double[] thirds = Arrays.stream(counting(60)).map(n -> n / 3).toArray();
    for (Precision each : Precision.values()) {
      precision = each;
      for (String suffix : List.of("npy", "vti", "cube", "dx", "dx.gz")) {
        write(each + "." + suffix, header, 2, thirds);
      }
    }
    assertThat(python("read")).contains("all equal");
  }
}
