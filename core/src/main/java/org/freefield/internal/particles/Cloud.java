package org.freefield.internal.particles;

import static org.freefield.internal.equation.NearKernel.REACH;

import java.util.List;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;

/**
 * Deposits and gathers particles, for one thread. It works on a slab and leaves out the shares of
 * all other planes, so slabs need no halo and their results add up.
 */
public final class Cloud {
  private final Mesh mesh;
  private final CloudAxis[] axes;
  private final Shares x;
  private final Shares y;
  private final Shares z;
  private final int lineLength;

  public Cloud(Mesh mesh) {
    this.mesh = mesh;
    this.axes = mesh.axes;
    int width = axes[0].width();
    this.x = new Shares(width);
    this.y = axes.length == 3 ? new Shares(width) : new Shares();
    this.z = new Shares(width);
    this.lineLength = axes[axes.length - 1].nodes();
  }

  /**
   * Returns the planes that a particle's cloud covers, some perhaps twice, or none if it is off the
   * grid. The next call overwrites them.
   */
  public int[] planes(Particles particles, int particle) {
    if (mesh.axisOutside(particles, particle) >= 0) {
      return new int[0];
    }
    spread(x, 0, particles, particle);
    return x.node;
  }

  /** Adds the density of particles to a slab's planes, which are given by their x index. */
  public void deposit(Particles particles, Range slab, Rows planes) {
    double perVolume = 1 / mesh.grid().cellVolume();
    for (int particle = 0; particle < particles.count(); particle++) {
      if (!spread(particles, particle, slab)) {
        continue;
      }
      double density = particles.weight()[particle] * perVolume;
      for (int a = 0; a < x.width; a++) {
        int plane = x.node[a];
        for (int b = 0; b < y.width && slab.contains(plane); b++) {
          double[] values = planes.array(plane);
          int line = planes.start(plane) + y.node[b] * lineLength;
          double share = density * x.source[a] * y.source[b];
          values[line + z.node[0]] += share * z.source[0];
          values[line + z.node[1]] += share * z.source[1];
          values[line + z.node[2]] += share * z.source[2];
        }
      }
    }
  }

  /**
   * Writes what a slab adds to the results of some particles, or NaN for those that miss it.
   *
   * @param fields the planes of φ and of its derivatives, by x index
   * @param results φ without that of the particle's own cloud, and then its derivatives
   */
  public void gather(
      Particles particles, Range which, Range slab, List<Rows> fields, double[][] results) {
    Rows[] planes = fields.toArray(Rows[]::new);
    int last = planes.length - 1;
    for (int particle = which.first(); particle < which.end(); particle++) {
      if (!spread(particles, particle, slab)) {
        for (double[] result : results) {
          result[particle] = Double.NaN;
        }
        continue;
      }
      double own = slab.contains(x.node[0]) ? particles.weight()[particle] * ownPotential() : 0;
      results[0][particle] = sum(planes[0], slab, x.value, y.value, z.value) - own;
      results[1][particle] = sum(planes[1], slab, x.slope, y.value, z.value);
      if (last == 3) {
        results[2][particle] = sum(planes[2], slab, x.value, y.slope, z.value);
      }
      results[last][particle] = sum(planes[last], slab, x.value, y.value, z.slope);
    }
  }

  private double sum(Rows planes, Range slab, double[] alongX, double[] alongY, double[] alongZ) {
    double sum = 0;
    for (int a = 0; a < x.width; a++) {
      int plane = x.node[a];
      for (int b = 0; b < y.width && slab.contains(plane); b++) {
        double[] values = planes.array(plane);
        int line = planes.start(plane) + y.node[b] * lineLength;
        sum +=
            alongX[a]
                * alongY[b]
                * (alongZ[0] * values[line + z.node[0]]
                    + alongZ[1] * values[line + z.node[1]]
                    + alongZ[2] * values[line + z.node[2]]);
      }
    }
    return sum;
  }

  private double ownPotential() {
    double[] near = mesh.near;
    double same = z.pairs(0);
    double next = z.pairs(1);
    double far = z.pairs(2);
    double sum = 0;
    for (int a = 0; a < x.width; a++) {
      for (int b = 0; b < y.width; b++) {
        int at = (a * REACH + b) * REACH;
        sum +=
            x.pairs(a) * y.pairs(b) * (same * near[at] + next * near[at + 1] + far * near[at + 2]);
      }
    }
    return sum;
  }

  /** Returns whether a particle is on the grid and has a share in the slab. */
  private boolean spread(Particles particles, int particle, Range slab) {
    return spread(x, 0, particles, particle)
        && (slab.contains(x.node[0]) || slab.contains(x.node[1]) || slab.contains(x.node[2]))
        && (axes.length == 2 || spread(y, 1, particles, particle))
        && spread(z, axes.length - 1, particles, particle);
  }

  private boolean spread(Shares shares, int axis, Particles particles, int particle) {
    double place = axes[axis].place(particles.position()[axis][particle]);
    if (!axes[axis].holds(place)) {
      return false;
    }
    shares.spread(axes[axis], place);
    return true;
  }
}
