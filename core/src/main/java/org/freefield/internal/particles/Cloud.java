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
  private int fetchedLine;
  private int fetchedEnd;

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
  void deposit(Particles particles, Range slab, Rows planes, boolean dense) {
    double perVolume = 1 / mesh.grid().cellVolume();
    Rows[] fields = {planes};
    for (int particle = 0; particle < particles.count(); particle++) {
      if (!spread(particles, particle, slab)) {
        continue;
      }
      if (dense) {
        prefetch(slab, fields);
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
   * @param dense whether the particles come line by line, and use most of each
   */
  void gather(
      Particles particles,
      Range which,
      Range slab,
      List<Rows> fields,
      double[][] results,
      boolean dense) {
    Rows[] planes = fields.toArray(Rows[]::new);
    int last = planes.length - 1;
    for (int particle = which.first(); particle < which.end(); particle++) {
      if (!spread(particles, particle, slab)) {
        for (double[] result : results) {
          result[particle] = Double.NaN;
        }
        continue;
      }
      if (dense) {
        prefetch(slab, planes);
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

  /** Streams in the cloud's last line, in those planes where the cloud before has not done so. */
  private void prefetch(Range slab, Rows[] fields) {
    int line = y.node[y.width - 1];
    int end = Math.min(x.node[0] + x.width, slab.end());
    if (line != fetchedLine || end != fetchedEnd) {
      int first = Math.max(slab.first(), Math.max(x.node[0], line == fetchedLine ? fetchedEnd : 0));
      for (Rows field : fields) {
        field.prefetch(first, end, line * lineLength, lineLength);
      }
      fetchedLine = line;
      fetchedEnd = end;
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
    double sum = x.pairs(0) * overPlane(0) + x.pairs(1) * overPlane(REACH);
    return x.width > 2 ? sum + x.pairs(2) * overPlane(2 * REACH) : sum;
  }

  private double overPlane(int line) {
    double sum = y.pairs(0) * overLine(line) + y.pairs(1) * overLine(line + 1);
    return y.width > 2 ? sum + y.pairs(2) * overLine(line + 2) : sum;
  }

  private double overLine(int line) {
    double[] near = mesh.near;
    int at = line * REACH;
    return z.pairs(0) * near[at] + z.pairs(1) * near[at + 1] + z.pairs(2) * near[at + 2];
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
