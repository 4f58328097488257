package org.freefield.io.internal.format.hdf5;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.particles.ParticleOptions;
import org.freefield.io.internal.particles.ParticleSource;
import org.freefield.io.internal.storage.Location;

/** Opens particles in Gadget's layout or openPMD's. */
public final class Hdf5Particles {
  private Hdf5Particles() {}

  /** Takes the files that the input names, which must belong to one snapshot. */
  public static ParticleSource open(Location input, List<InputFile> named, ParticleOptions options)
      throws IOException {
    InputFile first = named.get(0);
    List<String> groups =
        Stream.of(StringUtils.split(Objects.requireNonNullElse(options.group(), ""), ", "))
            .distinct()
            .toList();
    if (!Hdf5Files.parse(first, root -> Attributes.has(root, "openPMD"))) {
      return GadgetSnapshot.open(input, named, groups, options);
    }
    if (named.size() > 1) {
      throw new InvalidInputException(
          input + " names " + named.size() + " openPMD files; give one of them");
    }
    return Hdf5Files.parse(first, root -> Species.open(first, root, groups, options));
  }
}
