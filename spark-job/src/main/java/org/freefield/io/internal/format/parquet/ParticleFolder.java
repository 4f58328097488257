package org.freefield.io.internal.format.parquet;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.freefield.Precision;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.Peaks;
import org.freefield.io.internal.particles.ParticleColumns;
import org.freefield.io.internal.particles.ParticleOutput;
import org.freefield.io.internal.particles.Table;
import org.freefield.io.internal.storage.FolderClaim;
import org.freefield.io.internal.storage.FolderListing;
import org.freefield.io.internal.storage.Location;
import org.freefield.io.internal.storage.Staging;

/**
 * A folder of particles under way.
 *
 * @param table the rows, which get more columns
 * @param added the names of those
 */
public record ParticleFolder(
    FolderClaim claim, Table table, List<String> added, Precision precision)
    implements ParticleOutput {
  /** Returns the parts of a finished folder of particles; nothing for any other place. */
  public static Optional<List<Location>> checkedParts(Location folder) throws IOException {
    if (folder.status().filter(FileStatus::isDirectory).isEmpty()) {
      return Optional.empty();
    }
    Optional<ParticleManifest> manifest = ParticleManifest.checked(FolderListing.of(folder));
    return manifest.isEmpty()
        ? Optional.empty()
        : Optional.of(
            manifest.get().checkedFiles(folder).stream().map(TableFile::location).toList());
  }

  private record Splits(Staging staging, Table table, List<String> added, Precision precision)
      implements Parts {
    @Override
    public Part write(int split, Added results) throws IOException {
      PartFile file =
          new PartFile(staging, FolderListing.newPartName(staging, split, table.splits()));
      try (ParticlePart part = new ParticlePart(file, added, precision, results)) {
        return part.write(table, split);
      }
    }
  }

  @Override
  public Parts parts() {
    return new Splits(claim.staging(), table, added, precision);
  }

  @Override
  public void commit(List<Part> parts, JsonObject run) throws IOException {
    if (!Part.cover(parts, table.splits())) {
      throw new IllegalArgumentException("the parts do not hold every split once, in order");
    }
    if (precision == Precision.SINGLE) {
      Peaks.of(parts).requireFloats(added.get(0));
    }
    List<String> columns = new ArrayList<>(ParticleColumns.beside(table.names(), added));
    columns.addAll(added);
    List<ParticleManifest.Listed> listed =
        parts.stream()
            .map(
                part ->
                    new ParticleManifest.Listed(
                        part.name(), part.rows(), part.bytes(), part.checksum()))
            .toList();
    claim.commit(
        parts.stream().map(Part::name).toList(), new ParticleManifest(listed, run).toJson(columns));
  }

  @Override
  public void close() throws IOException {
    claim.close();
  }
}
