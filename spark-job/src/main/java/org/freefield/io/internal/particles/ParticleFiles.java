package org.freefield.io.internal.particles;

import java.io.IOException;
import java.util.List;
import org.freefield.Precision;
import org.freefield.io.internal.storage.Location;

/** Opens tables of particles in any format, and creates their outputs. */
@SuppressWarnings("DoNotCallSuggester")
public final class ParticleFiles {
  private ParticleFiles() {}

  /** Reads and checks what describes an input. */
  public static ParticleSource open(Location input, ParticleOptions options) throws IOException {
    throw new UnsupportedOperationException();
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
    throw new UnsupportedOperationException();
  }
}
