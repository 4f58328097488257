package org.freefield.io.internal.particles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvParticlesTest extends ParticleTestBase {
  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("in.txt"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,m\n1.5,2,3\n-4,5e-1,6",
        "\uFEFF\"x\",\"y\",\"m\"\r\n\"1,5\",2,3\r\n-4,\"0,5\",6\r\n,,\r\n\r\n",
        "sep=;\nStars;;\n\nm;X;Y\n3;1,5;2\n6;-4;0,5\n",
        "x\ty\tnote\tm\r1.5\t2\t\t3\r# a remark\r-4\t.5\ta, b; 1 2\t6\r",
        "# made by hand\n# x y m\n  1.5D+00   2 \t3 \n -4 0.5 +6\n",
        "# x y m\n1.5, 2, 3,\n-4, 0.5, 6,\n",
        ",x,y,m\n0,1.5,2,3\n1,-4,0.5,6\n",
        "id|x|y|m\n#1|1.5|2|3\n#2|-4|0.5|6\n"
      })
  void allSpellingsGiveTheSameParticles(String text) throws Exception {
    assertThat(duck.text("SELECT read_x, read_y, read_w FROM " + table(file(text))))
        .isEqualTo("1.5,2.0,3.0\n-4.0,0.5,6.0");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-16, false", "windows-1252, true"})
  void nothingIsLost(String charset, boolean gzip) throws Exception {
    Path input = folder.resolve("in.csv");
    try (OutputStream out =
        gzip ? new GZIPOutputStream(Files.newOutputStream(input)) : Files.newOutputStream(input)) {
      out.write(
          """
          x,y,code,id,wide,é
          1,2,007,9007199254740993,12345678901234567890,"a ""€"",
          b"

          ,2.5,8,,1,
          """
              .getBytes(charset));
    }
    String output = table(input);
    assertThat(schema(output))
        .isEqualTo("x BIGINT, y DOUBLE, code VARCHAR, id BIGINT, wide VARCHAR, é VARCHAR");
    assertThat(duck.text("FROM " + output))
        .isEqualTo(
            "1,2.0,007,9007199254740993,12345678901234567890,a \"€\",\nb,1.0,2.0,1.0\nnull,2.5,8,null,1,null,null,2.5,1.0");
    assertThat(open(input, ParticleOptions.NONE).nameOf(0, 1)).isEqualTo("line 5 of " + input);
  }

  @Test
  void withoutAHeaderTheColumnsAreThoseOfAnArray() throws Exception {
    assertThat(schema(table(file("1,5;2;3;4\n"))))
        .isEqualTo("x DOUBLE, y BIGINT, z BIGINT, weight BIGINT");
    assertThat(duck.text("SELECT count(z) FROM " + table(file("x,y,z\n")))).isEqualTo("0");
  }

  @Test
  void sparksFoldersAreOneTable() throws Exception {
    Path input = Files.createDirectory(folder.resolve("in"));
    Files.writeString(input.resolve("_SUCCESS"), "");
    Files.writeString(input.resolve("part-0.csv"), "");
    Files.writeString(input.resolve("part-1.csv"), "x,y,s\n1,2,\"a \\\"b\\\"\"\n");
    Files.writeString(input.resolve("part-2.csv"), "x,y,s\n3.5,4,c\n");
    assertThat(duck.text("SELECT x, s FROM " + table(input))).isEqualTo("1.0,a \"b\"\n3.5,c");
    Files.writeString(input.resolve("part-3.csv"), "y,x,s\n");
    assertRefused(input, "part-3.csv: its columns are 'y, x, s'");
  }

  @Test
  void aLargeFileIsCutBetweenRecords() throws Exception {
    String text = ",0,\"" + "a".repeat(900) + "\n1,2\"\n";
    Path input =
        file(
            IntStream.range(0, 20_000)
                .mapToObj(n -> n + text)
                .collect(Collectors.joining("", "\uFEFFx,y,s\n", "")));
    ParticleSource source = open(input, ParticleOptions.NONE);
    assertThat(source.splits()).isEqualTo(2);
    assertThat(
            duck.text(
                "SELECT count_if(x = n AND read_x = n AND len(s) = 904) FROM "
                    + table(input)
                    + " POSITIONAL JOIN range(20000) t(n)"))
        .isEqualTo("20000");
    try (ParticleSource.Reader second = source.open(1)) {
      assertThat(source.nameOf(1, 0))
          .startsWith("line " + (2 + 2 * (int) second.next().position()[0][0]) + " ");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x,y/1,2/three,4         | line 3 has 'three' in the column 'x'
          x,y,z/mm,mm,mm/1,2,3    | line 2 has 'mm'
          x,y/1,2/#3,4            | line 3 has '#3'
          x;y/1,5;2,5/1.234;2     | line 3 has '1.234'
          x y/1,234 2             | line 2 has '1,234'
          x,y/1,2/1,5,2,5         | line 3 has 4 fields
          x,y,z/1,2,3/1,2         | line 3 has 2 fields
          x,y,s/1,2,"a/3,4,b      | line 2 has a quote that is never closed
          s,x,y/a,1,2/Total,1,2   | line 3 looks like a spreadsheet's sums
          x,x,y/1,2,3             | the name 'x' twice
          0,1,2/0.5,1.5,2.5       | pandas
          1,2,3,4,5               | add a header line
          //                      | neither a header nor rows
          """)
  void whatIsWrongOrAmbiguousIsNamed(String lines, String message) throws IOException {
    assertRefused(file(lines.replace('/', '\n')), message);
  }
}
