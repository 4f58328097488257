package org.freefield.io.internal.particles;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.freefield.Precision;
import org.freefield.io.internal.format.ParticleFormats;
import org.freefield.io.internal.format.parquet.ParquetRows;
import org.freefield.io.internal.format.parquet.ParticleFolder;
import org.freefield.io.internal.storage.FolderClaim;
import org.freefield.io.internal.storage.Location;

/** Opens tables of particles in any format, and creates their outputs. */
public final class ParticleFiles {
  private ParticleFiles() {}

  /** Reads and checks what describes an input. */
  public static ParticleSource open(Location input, ParticleOptions options) throws IOException {
    return ParticleFormats.open(input, options);
  }

  /**
   * Claims an output for the rows of a source that {@link #open} gave.
   *
   * @param added the names of the new columns
   * @param input what the run reads, which is never replaced
   */
  public static ParticleOutput create(
      Location output,
      ParticleSource source,
      List<String> added,
      Precision precision,
      boolean overwrite,
      Location input)
      throws IOException {
    ParticleFormats.requireFolderName(output);
    Table table = ((TableParticles) source).table();
    // A pattern for Parquet takes in folders, and so all that lies beside it; others name files.
    Location read =
        table instanceof ParquetRows ? input : input.glob().stream().findFirst().orElse(input);
    return new ParticleFolder(
        FolderClaim.of(output, overwrite, read), table, List.copyOf(added), precision);
  }

  /**
   * Returns the part files, in the order of their rows, if this is a folder that {@link #create}
   * wrote. Their names, sizes and footers are checked against its manifest.
   */
  public static Optional<List<Location>> checkedParts(Location folder) throws IOException {
    return ParticleFolder.checkedParts(folder);
  }
}
