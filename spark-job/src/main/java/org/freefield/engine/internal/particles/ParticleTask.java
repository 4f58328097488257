package org.freefield.engine.internal.particles;

import org.freefield.engine.internal.Progress;
import org.freefield.internal.particles.Mesh;
import org.freefield.io.internal.particles.ParticleSource;

/** Particles that have been surveyed, and their grid. It stays on the driver. */
public record ParticleTask(ParticleSource source, Census census, Mesh mesh, Progress progress) {}
