package org.freefield.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.Precision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FieldFileTest {
  private static final Grid GRID =
      Grid.of(new int[] {4, 3, 5}, new double[] {0.5, 0.1, 2}, new double[] {-1, 0, 3});
  private static final Field RHO = Field.sample(GRID, x -> x[0] + x[1] * x[2] / 3);

  @TempDir Path folder;

  private FieldFile file(String name) {
    return FieldFile.at(folder.resolve(name).toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.cube", "a.vti", "a.dx.gz", "folder"})
  void aFieldComesBackWithItsGridAndIsReplacedOnlyOnRequest(String name) throws IOException {
    file(name).write(Field.zeros(GRID));
    assertThatThrownBy(() -> file(name).write(RHO))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("exists");
    file(name).overwrite(RHO);
    assertThat(file(name).read().grid()).isEqualTo(GRID);
    assertThat(file(name).read().toArray()).isEqualTo(RHO.toArray());
    assertThatThrownBy(() -> file(name).read(Grid.spanning(0, 1, 4, 4, 4)))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void anArrayNeedsAGrid() throws IOException {
    file("a.npy").write(RHO);
    assertThatThrownBy(() -> file("a.npy").read()).hasMessageContaining("read it with a Grid");
    assertThat(file("a.npy").read(GRID).toArray()).isEqualTo(RHO.toArray());
    Files.write(folder.resolve("bytes"), new byte[] {1, 2, -1});
    assertThat(file("bytes").asRaw("uint8").read(Grid.spanning(0, 1, 2)).toArray())
        .containsExactly(1, 2, 255);
  }

  @Test
  void singlePrecisionStoresFloats() throws IOException {
    file("a.npy").withPrecision(Precision.SINGLE).write(RHO);
    assertThat(folder.resolve("a.npy")).hasSize(128 + 4 * 60);
    assertThat(file("a.npy").read(GRID).toArray())
        .isEqualTo(Arrays.stream(RHO.toArray()).map(value -> (float) value).toArray());
  }

  @Test
  void valuesHaveAName() throws IOException {
    file("a.vti").withColumn("mass").write(RHO);
    assertThat(file("a.vti").withColumn("mass").read().get(0, 0, 0)).isEqualTo(-1);
    assertThatThrownBy(() -> file("a.vti").withColumn("rho").read()).hasMessageContaining("'mass'");
  }
}
