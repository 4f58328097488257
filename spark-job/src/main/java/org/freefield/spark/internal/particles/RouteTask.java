package org.freefield.spark.internal.particles;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.spark.TaskContext;
import org.freefield.engine.internal.layout.Split;
import org.freefield.engine.internal.particles.Census;
import org.freefield.engine.internal.particles.Tally;
import org.freefield.internal.particles.Cloud;
import org.freefield.internal.particles.Mesh;
import org.freefield.internal.particles.Particles;
import org.freefield.spark.internal.shuffle.Channel;
import org.freefield.spark.internal.shuffle.Outbox;

/** Sends each particle of a split to every slab that its cloud touches. */
record RouteTask(Mesh mesh, Census census, Channel slabs) implements Serializable {
  /** What all of a task's unfinished parcels may take. */
  private static final int BUFFER_BYTES = 8 << 20;

  private static final int FEWEST_ROWS = 64;

  Outbox run(Iterator<Particles> batches) {
    Run run = new Run(this, TaskContext.getPartitionId());
    return Outbox.over(batches, run::route, run::finish);
  }

  private static final class Run {
    private final RouteTask task;
    private final int split;
    private final Cloud cloud;
    private final int[] slabOfPlane;
    private final Parcel[] parcels;
    private final Tally tally = new Tally();

    Run(RouteTask task, int split) {
      Split planes = task.slabs.tiling().rows();
      int columns = task.mesh.components();
      int share = BUFFER_BYTES / planes.count() / Parcel.rowBytes(columns);
      int rows =
          Math.min(task.census.tally(split).rows(), Math.min(Parcel.mostRows(columns), share));
      this.task = task;
      this.split = split;
      this.cloud = new Cloud(task.mesh);
      this.slabOfPlane = new int[task.mesh.grid().nodes(0)];
      this.parcels = new Parcel[planes.count()];
      Arrays.setAll(slabOfPlane, planes::partOf);
      Arrays.setAll(parcels, slab -> new Parcel(columns, Math.max(FEWEST_ROWS, rows)));
    }

    void route(Outbox out, Particles particles) {
      int first = tally.add(particles);
      for (int particle = 0; particle < particles.count(); particle++) {
        int[] planes = cloud.planes(particles, particle);
        for (int n = 0; n < planes.length; n++) {
          int slab = slabOfPlane[planes[n]];
          boolean isNew =
              n == 0 || (slab != slabOfPlane[planes[n - 1]] && slab != slabOfPlane[planes[0]]);
          if (isNew && parcels[slab].add(first + particle, particles, particle)) {
            send(out, slab);
          }
        }
      }
    }

    void finish(Outbox out) {
      tally.requireSameAs(task.census.tally(split));
      for (int slab = 0; slab < parcels.length; slab++) {
        if (parcels[slab].count > 0) {
          send(out, slab);
        }
      }
    }

    private void send(Outbox out, int slab) {
      Parcel parcel = parcels[slab];
      parcel.split = split;
      out.send(task.slabs, slab, parcel.pack());
    }
  }
}
