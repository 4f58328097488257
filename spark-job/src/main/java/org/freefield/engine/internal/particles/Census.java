package org.freefield.engine.internal.particles;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import org.freefield.internal.particles.Mesh;
import org.freefield.internal.particles.ParticleSurvey;
import org.freefield.internal.particles.Particles;
import org.jspecify.annotations.Nullable;

/** What the first pass over a table finds, before any heavy work. */
public record Census(ParticleSurvey survey, Map<Integer, Tally> splits) implements Serializable {
  public static Census ofSplit(int split, int dimensions) {
    return new Census(new ParticleSurvey(dimensions), new HashMap<>(Map.of(split, new Tally())));
  }

  /** Takes in a split's next particles, with the names of its rows. */
  public void add(int split, Particles particles, @Nullable Mesh mesh, LongFunction<String> names) {
    int first = tally(split).add(particles);
    survey.add(particles, mesh, particle -> names.apply(first + (long) particle));
  }

  public Census merge(Census other) {
    survey.merge(other.survey);
    splits.putAll(other.splits);
    return this;
  }

  public Tally tally(int split) {
    return Objects.requireNonNull(splits.get(split));
  }
}
