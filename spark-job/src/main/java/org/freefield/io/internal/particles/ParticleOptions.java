package org.freefield.io.internal.particles;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a table of particles. Null and empty stand for what was not said.
 *
 * @param position the names of two or three columns
 * @param weight a column's name, or one number for all rows
 * @param group the kinds of particle to read from an HDF5 file, such as {@code PartType1}
 * @param format the format's name
 */
public record ParticleOptions(
    List<String> position, @Nullable String weight, @Nullable String group, @Nullable String format)
    implements Serializable {
  public static final ParticleOptions NONE = new ParticleOptions(List.of(), null, null, null);

  /** Takes a format's own column for the weight, if the table has it and the user named none. */
  public ParticleOptions orWeight(String usual, Table table) {
    return weight == null && table.names().contains(usual)
        ? new ParticleOptions(position, usual, group, format)
        : this;
  }
}
