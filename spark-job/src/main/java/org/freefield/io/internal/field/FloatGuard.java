package org.freefield.io.internal.field;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldOutput.PartWriter;

/**
 * An output of floats that is published only if they can hold its values. The whole field is
 * judged, so neither its tails nor the way it is cut into slabs matter.
 *
 * @param output what stores the floats
 * @param column the name of its first column
 */
public record FloatGuard(FieldOutput output, String column) implements FieldOutput {
  @Override
  public Parts parts() {
    return new MeasuredParts(output.parts());
  }

  @Override
  public void commit(List<Part> parts, JsonObject run) throws IOException {
    Peaks.of(parts).requireFloats(column);
    output.commit(parts.stream().map(part -> part.with(null)).toList(), run);
  }

  @Override
  public void close() throws IOException {
    output.close();
  }

  private record MeasuredParts(Parts parts) implements Parts {
    @Override
    public PartWriter open(int first, int end) throws IOException {
      return new MeasuringWriter(parts.open(first, end));
    }

    @Override
    public long nodesPerPart() {
      return parts.nodesPerPart();
    }
  }

  private static final class MeasuringWriter implements PartWriter {
    private final PartWriter writer;
    private Peaks peaks = Peaks.NONE;

    MeasuringWriter(PartWriter writer) {
      this.writer = writer;
    }

    @Override
    public void append(double[][] columns, int offset, int length) throws IOException {
      peaks = peaks.with(columns, offset, length);
      writer.append(columns, offset, length);
    }

    @Override
    public Part finish() throws IOException {
      return writer.finish().with(peaks);
    }

    @Override
    public void close() throws IOException {
      writer.close();
    }
  }
}
