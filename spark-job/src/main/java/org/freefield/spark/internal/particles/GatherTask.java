package org.freefield.spark.internal.particles;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.freefield.internal.CompensatedSum;
import org.freefield.internal.Rows;
import org.freefield.internal.Workers;
import org.freefield.internal.loops.Backend;
import org.freefield.internal.particles.Hopper;
import org.freefield.internal.particles.Mesh;
import org.freefield.internal.particles.Particles;
import org.freefield.internal.particles.SlabClouds;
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
    Run run = new Run(this, slabs.next());
    return Outbox.over(blocks, run::take, run::finish);
  }

  /** Where the particles of one parcel came from. */
  private record Sender(int split, int[] rows) {}

  private static final class Run {
    private final GatherTask task;
    private final Extremes extremes = new Extremes();
    private final CompensatedSum products = new CompensatedSum();
    private final List<Sender> senders = new ArrayList<>();
    private final List<Rows> fields;
    private final SlabClouds clouds;
    private final Hopper hopper;
    private final Parcel parcel;
    private final double[][] results;

    Run(GatherTask task, InverseSlab slab) {
      this.task = task;
      this.fields = slab.inPlace(extremes);
      this.clouds = new SlabClouds(task.mesh, slab.indices(), new Workers(1));
      this.hopper = new Hopper(task.mesh, slab.indices());
      this.parcel = Parcel.forBlocks(fields.size());
      this.results = new double[fields.size()][hopper.capacity()];
    }

    void take(Outbox out, Block block) {
      hopper.add(parcel.unpack(block).particles(), particles -> gather(out, particles));
      senders.add(new Sender(parcel.split, Arrays.copyOf(parcel.rows, parcel.count)));
    }

    void finish(Outbox out) {
      hopper.drain(particles -> gather(out, particles));
      Receipt receipt = new Receipt(extremes, null, null, Backend.loops().name());
      out.sendNote(task.notes, new Totals(new ArrayList<>(List.of(receipt)), products));
    }

    private void gather(Outbox out, Particles particles) {
      clouds.gather(particles, fields, results);
      particles.addProducts(results[0], products);
      int offset = 0;
      for (Sender sender : senders) {
        out.send(
            task.splits,
            sender.split,
            Parcel.pack(sender.split, sender.rows, sender.rows.length, results, offset));
        offset += sender.rows.length;
      }
      senders.clear();
    }
  }
}
