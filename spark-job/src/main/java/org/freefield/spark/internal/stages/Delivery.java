package org.freefield.spark.internal.stages;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.freefield.Grid;
import org.freefield.engine.internal.Yardstick;
import org.freefield.engine.internal.Yardstick.Deviation;
import org.freefield.internal.loops.Backend;
import org.freefield.internal.survey.Extremes;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldOutput.PartWriter;
import org.freefield.io.internal.field.FieldOutput.Parts;
import org.jspecify.annotations.Nullable;

/**
 * What the last stage does with each slab of the result.
 *
 * @param output where it is written, if anywhere
 * @param exact what it is compared with, if anything
 */
public record Delivery(Grid grid, @Nullable Parts output, @Nullable Yardstick exact)
    implements Serializable {
  /** What the driver hears of one slab. */
  public record Receipt(
      Extremes extremes, @Nullable Part part, @Nullable Deviation error, String backend)
      implements Serializable {
    public static Extremes extremesOf(List<Receipt> receipts) {
      return receipts.stream().map(Receipt::extremes).reduce(new Extremes(), Extremes::merge);
    }
  }

  Receipt deliver(SolvedSlab slab) throws IOException {
    Extremes extremes = new Extremes();
    Deviation error = Deviation.NONE;
    long planeNodes = grid.nodeCount() / grid.nodes(0);
    try (PartWriter writer =
        output == null ? null : output.open(slab.indices().first(), slab.indices().end())) {
      for (Iterator<SolvedSlab.Batch> batches = slab.batches(); batches.hasNext(); ) {
        if (TaskContext.get().isInterrupted()) {
          throw new TaskKilledException("the job no longer needs this slab");
        }
        SolvedSlab.Batch batch = batches.next();
        int length = (int) (batch.indices().size() * planeNodes);
        for (int component = 0; component < batch.columns().length; component++) {
          extremes.add(Backend.loops(), component, batch.columns()[component], 0, length);
        }
        if (exact != null) {
          error =
              error.with(
                  exact.measure(batch.indices().first() * planeNodes, batch.columns()[0], length));
        }
        if (writer != null) {
          writer.append(batch.columns(), 0, length);
        }
      }
      Part part = writer == null ? null : writer.finish();
      return new Receipt(extremes, part, exact == null ? null : error, Backend.loops().name());
    }
  }
}
