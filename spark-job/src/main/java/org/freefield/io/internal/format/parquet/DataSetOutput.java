package org.freefield.io.internal.format.parquet;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import org.freefield.Precision;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.storage.FolderClaim;
import org.freefield.io.internal.storage.FolderListing;
import org.freefield.io.internal.storage.Staging;

/** A data set under way. */
record DataSetOutput(FolderClaim claim, Header header, List<String> columns, Precision precision)
    implements FieldOutput {

  private record Slabs(Staging staging, int[] shape, List<String> columns, Precision precision)
      implements Parts {
    @Override
    public PartWriter open(int first, int end) throws IOException {
      if (first < 0 || end <= first || end > shape[0]) {
        throw new IllegalArgumentException("no slab has the planes " + first + " up to " + end);
      }
      String name = FolderListing.newPartName(staging, first, shape[0]);
      return new SlabWriter(new PartFile(staging, name), shape, first, end, columns, precision);
    }
  }

  @Override
  public Parts parts() {
    return new Slabs(claim.staging(), header.shape(), columns, precision);
  }

  @Override
  public void commit(List<Part> parts, JsonObject run) throws IOException {
    Manifest manifest = new Manifest(header, columns, precision, parts, run);
    if (!Part.cover(parts, header.shape()[0])) {
      throw new IllegalArgumentException("the parts do not hold every plane once, in order");
    }
    claim.commit(parts.stream().map(Part::name).toList(), manifest.toJson());
  }

  @Override
  public void close() throws IOException {
    claim.close();
  }
}
