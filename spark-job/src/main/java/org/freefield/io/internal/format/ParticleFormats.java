package org.freefield.io.internal.format;

import java.io.IOException;
import java.util.List;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.format.parquet.ParquetRows;
import org.freefield.io.internal.particles.ParticleOptions;
import org.freefield.io.internal.particles.ParticleSource;
import org.freefield.io.internal.particles.TableParticles;
import org.freefield.io.internal.storage.Location;

/** Opens particles in the format that the user, the suffix or the content names. */
public final class ParticleFormats {
  private ParticleFormats() {}

  public static ParticleSource open(Location input, ParticleOptions options) throws IOException {
    return TableParticles.of(input, ParquetRows.open(input), options, null, List.of());
  }

  /** Refuses an output whose name promises anything but Parquet. */
  public static void requireFolderName(Location output) {
    if (Format.bySuffix(output.name()).orElse(Format.PARQUET) != Format.PARQUET
        || Formats.hasForeignSuffix(output)) {
      throw new InvalidInputException(
          "the output "
              + output
              + " has the suffix of another format, but particles are written as a Parquet folder;"
              + " name one without such a suffix");
    }
  }
}
