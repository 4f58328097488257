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
  private static final int AHEAD = 256;

  /** With more nodes than this to a particle, few of them would be used. */
  private static final int SPARSE = 32;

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
  void deposit(Particles particles, Range slab, Rows planes) {
    double perVolume = 1 / mesh.grid().cellVolume();
    Rows[] fields = {planes};
    for (int particle = 0; particle < particles.count(); particle++) {
      if (particle % AHEAD == 0) {
        prefetch(
            particles, particle, Math.min(particles.count(), particle + AHEAD) - 1, slab, fields);
      }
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
          if (z.width > 2) {
            values[line + z.node[2]] += share * z.source[2];
          }
        }
      }
    }
  }

  /**
   * Writes what a slab adds to the results of some particles, or NaN for those that miss it.
   *
   * @param fields the planes of φ and of its derivatives, by x index
   * @param results φ without that of the particle's own cloud, and then its derivatives; they may
   *     replace the particles
   */
  void gather(Particles particles, Range which, Range slab, List<Rows> fields, double[][] results) {
    Rows[] planes = fields.toArray(Rows[]::new);
    int last = planes.length - 1;
    for (int particle = which.first(); particle < which.end(); particle++) {
      if (particle % AHEAD == 0) {
        prefetch(particles, particle, Math.min(which.end(), particle + AHEAD) - 1, slab, planes);
      }
      if (!spread(particles, particle, slab)) {
        for (double[] result : results) {
          result[particle] = Double.NaN;
        }
        continue;
      }
      double phi = slab.contains(x.node[0]) ? -particles.weight()[particle] * ownPotential() : 0;
      double alongX = 0;
      double alongY = 0;
      double alongZ = 0;
      for (int a = 0; a < x.width; a++) {
        int plane = x.node[a];
        if (slab.contains(plane)) {
          phi += x.value[a] * sum(planes[0], plane, y.value, z.value);
          alongX += x.slope[a] * sum(planes[1], plane, y.value, z.value);
          alongY += last == 3 ? x.value[a] * sum(planes[2], plane, y.slope, z.value) : 0;
          alongZ += x.value[a] * sum(planes[last], plane, y.value, z.slope);
        }
      }
      results[0][particle] = phi;
      results[1][particle] = alongX;
      results[2][particle] = alongY;
      results[last][particle] = alongZ;
    }
  }

  /**
   * Streams in the lines under some particles that are sorted by line, if they are dense enough.
   */
  private void prefetch(Particles particles, int first, int last, Range slab, Rows[] fields) {
    if (!spread(particles, first, slab)) {
      return;
    }
    int plane = x.node[0];
    int from = y.node[0] * lineLength;
    if (spread(particles, last, slab) && x.node[0] == plane) {
      int length = (y.node[y.width - 1] + 1) * lineLength - from;
      int end = Math.min(plane + x.width, slab.end());
      for (int field = 0; field < fields.length && length < SPARSE * AHEAD; field++) {
        fields[field].prefetch(Math.max(plane, slab.first()), end, from, length);
      }
    }
  }

  /** Written out, since a loop of two or three turns costs more than its body. */
  private double sum(Rows planes, int plane, double[] alongY, double[] alongZ) {
    double[] values = planes.array(plane);
    int start = planes.start(plane);
    double sum = alongY[0] * sum(values, start + y.node[0] * lineLength, alongZ);
    if (y.width > 1) {
      sum += alongY[1] * sum(values, start + y.node[1] * lineLength, alongZ);
    }
    if (y.width > 2) {
      sum += alongY[2] * sum(values, start + y.node[2] * lineLength, alongZ);
    }
    return sum;
  }

  private double sum(double[] values, int line, double[] alongZ) {
    double sum = alongZ[0] * values[line + z.node[0]] + alongZ[1] * values[line + z.node[1]];
    return z.width > 2 ? sum + alongZ[2] * values[line + z.node[2]] : sum;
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
