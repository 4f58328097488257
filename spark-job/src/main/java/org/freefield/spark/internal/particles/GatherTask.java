package org.freefield.spark.internal.particles;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.freefield.internal.CompensatedSum;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.loops.Backend;
import org.freefield.internal.particles.Cloud;
import org.freefield.internal.particles.Mesh;
import org.freefield.internal.particles.Particles;
import org.freefield.internal.survey.Extremes;
import org.freefield.spark.internal.shuffle.Block;
import org.freefield.spark.internal.shuffle.Channel;
import org.freefield.spark.internal.shuffle.Outbox;
import org.freefield.spark.internal.stages.Delivery.Receipt;
import org.freefield.spark.internal.stages.InverseSlab;

/** Streams a slab's particles past its φ and gradient, and sends what they get to their splits. */
record GatherTask(Mesh mesh, Channel splits, Channel notes) implements Serializable {
  /** What the driver hears of the slabs, with their sum of weight times φ. */
  record Totals(List<Receipt> receipts, CompensatedSum products) implements Serializable {
    Totals merge(Totals other) {
      receipts.addAll(other.receipts);
      products.add(other.products);
      return this;
    }
  }

  Outbox run(Iterator<InverseSlab> slabs, Iterator<Block> blocks) {
    InverseSlab slab = slabs.next();
    Extremes extremes = new Extremes();
    List<Rows> fields = slab.inPlace(extremes);
    Receipt receipt = new Receipt(extremes, null, null, Backend.loops().name());
    Totals totals = new Totals(new ArrayList<>(List.of(receipt)), new CompensatedSum());
    Cloud cloud = new Cloud(mesh);
    Parcel parcel = Parcel.forBlocks(mesh.components());
    double[][] results = new double[mesh.components()][parcel.rows.length];
    return Outbox.over(
        blocks,
        (out, block) -> {
          Particles particles = parcel.unpack(block).particles();
          cloud.gather(particles, new Range(0, particles.count()), slab.indices(), fields, results);
          particles.addProducts(results[0], totals.products());
          out.send(splits, parcel.split, parcel.pack(results));
        },
        out -> out.sendNote(notes, totals));
  }
}
