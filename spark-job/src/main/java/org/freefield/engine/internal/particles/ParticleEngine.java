package org.freefield.engine.internal.particles;

import java.io.IOException;
import java.util.List;
import org.freefield.engine.internal.Outcome;
import org.freefield.engine.internal.Progress;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.particles.ParticleOutput;
import org.freefield.io.internal.particles.ParticleSource;

/** What an engine does with particles. It never holds them all; the caller commits. */
public interface ParticleEngine {
  /** Checks every particle, and settles the grid. */
  ParticleTask survey(ParticleSource source, GridWish wish, Progress progress) throws IOException;

  /** Writes the density. */
  List<FieldOutput.Part> deposit(ParticleTask task, FieldOutput.Parts output) throws IOException;

  /** Writes every row with its φ and gradient. */
  Outcome solve(ParticleTask task, ParticleOutput.Parts output) throws IOException;
}
