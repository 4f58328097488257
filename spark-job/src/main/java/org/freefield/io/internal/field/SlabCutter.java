package org.freefield.io.internal.field;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldOutput.PartWriter;
import org.freefield.io.internal.field.FieldOutput.Parts;
import org.jspecify.annotations.Nullable;

/** Cuts one stream of nodes in C order into slabs of the size that suits an output. */
public final class SlabCutter implements Closeable {
  private final Parts parts;
  private final int planes;
  private final long planeNodes;
  private final List<Part> finished = new ArrayList<>();
  private @Nullable PartWriter writer;
  private int nextPlane;
  private long nodesLeft;

  public SlabCutter(Parts parts, int planes, long planeNodes) {
    this.parts = parts;
    this.planes = planes;
    this.planeNodes = planeNodes;
  }

  static int planesPerPart(Parts parts, int planes, long planeNodes) {
    return (int) Math.max(1, Math.min(planes, parts.nodesPerPart() / planeNodes));
  }

  public void append(double[] values, int offset, int length) throws IOException {
    int done = 0;
    while (done < length) {
      if (writer == null) {
        int count = Math.min(planes - nextPlane, planesPerPart(parts, planes, planeNodes));
        writer = parts.open(nextPlane, nextPlane + count);
        nextPlane += count;
        nodesLeft = count * planeNodes;
      }
      int count = (int) Math.min(length - done, nodesLeft);
      writer.append(new double[][] {values}, offset + done, count);
      done += count;
      nodesLeft -= count;
      if (nodesLeft == 0) {
        finished.add(writer.finish());
        close();
      }
    }
  }

  public List<Part> finished() {
    return List.copyOf(finished);
  }

  @Override
  public void close() throws IOException {
    PartWriter open = writer;
    writer = null;
    if (open != null) {
      open.close();
    }
  }
}
