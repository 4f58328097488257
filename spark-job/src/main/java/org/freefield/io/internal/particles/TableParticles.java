package org.freefield.io.internal.particles;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.freefield.internal.particles.Particles;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;

/** A table of any format, with the columns that make its rows particles. */
public record TableParticles(
    Table table, ParticleColumns chosen, @Nullable String lengthUnit, List<Remark> remarks)
    implements ParticleSource {
  /**
   * Chooses the columns.
   *
   * @param remarks what the format has to say
   */
  public static TableParticles of(
      Location input,
      Table table,
      ParticleOptions options,
      @Nullable String lengthUnit,
      List<Remark> remarks) {
    ParticleColumns chosen =
        ParticleColumns.choose(table.columns(), options, input.toString(), name -> "--" + name);
    return new TableParticles(
        table,
        chosen,
        lengthUnit,
        Stream.concat(remarks.stream(), chosen.remarks().stream()).distinct().toList());
  }

  @Override
  public List<String> position() {
    return chosen.position();
  }

  @Override
  public String weight() {
    return chosen.weight();
  }

  @Override
  public int splits() {
    return table.splits();
  }

  @Override
  public Reader open(int split) throws IOException {
    List<Cells> cells = new ArrayList<>(position().stream().map(TableParticles::doubles).toList());
    double[][] position = cells.stream().map(Cells::reals).toArray(double[][]::new);
    Cells weights = doubles(weight());
    if (chosen.weightColumn() == null) {
      Arrays.fill(weights.reals(), chosen.weightValue());
    } else {
      cells.add(weights);
    }
    Table.Reader rows = table.open(split, cells);
    return new Reader() {
      @Override
      public @Nullable Particles next() throws IOException {
        int count = rows.next(BATCH);
        return count == 0 ? null : new Particles(position, weights.reals(), count);
      }

      @Override
      public void close() throws IOException {
        rows.close();
      }
    };
  }

  private static Cells doubles(String name) {
    return Cells.allocate(name, Cells.Type.DOUBLE, Reader.BATCH);
  }

  @Override
  public String nameOf(int split, long row) {
    return table.nameOf(split, row);
  }

  @Override
  public String fingerprint() {
    return "particles:" + UUID.nameUUIDFromBytes(table.stamp().getBytes(StandardCharsets.UTF_8));
  }
}
