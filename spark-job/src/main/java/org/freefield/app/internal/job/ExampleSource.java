package org.freefield.app.internal.job;

import java.io.IOException;
import java.util.Arrays;
import org.freefield.Grid;
import org.freefield.app.internal.example.Example;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.RunSink;

/**
 * An example's density, computed by whoever reads it.
 *
 * @param name what tells this example from the others, such as {@code bump (power 9)}
 * @param example the density and its exact potential
 * @param grid where it is sampled
 */
public record ExampleSource(String name, Example example, Grid grid) implements FieldSource {
  private static final int RUN = 1 << 13;

  @Override
  public Header header() {
    return new Header(grid.shape(), grid.spacing(), grid.origin(), "rho", null, null);
  }

  @Override
  public Access access() {
    return Access.RANDOM;
  }

  @Override
  public void read(int first, int end, RunSink sink) throws IOException {
    long planeNodes = header().planeNodes();
    for (long node = first * planeNodes; node < end * planeNodes; node += RUN) {
      int length = (int) Math.min(RUN, end * planeNodes - node);
      sink.accept(node, Example.atNodes(grid, node, length, example::density), 0, length);
    }
  }

  @Override
  public String fingerprint() {
    return name + " on " + Arrays.toString(grid.shape());
  }
}
