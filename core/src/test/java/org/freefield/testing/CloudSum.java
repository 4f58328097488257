package org.freefield.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freefield.Boundary;
import org.freefield.Boundary.End;
import org.freefield.Centring;
import org.freefield.Field;
import org.freefield.Grid;
import org.freefield.Settings;

/**
 * What particles feel, from {@link CellSum} and B-splines. Walls are met by mirroring whole
 * particles, where the solver folds shares back.
 */
public record CloudSum(Grid grid, Settings settings) {
  /** Returns φ and then its derivatives, at each particle. */
  public double[][] results(Swarm swarm) {
    int count = swarm.weight().length;
    double[] density = new double[(int) grid.nodeCount()];
    for (int n = 0; n < count; n++) {
      double[] cloud = cloud(swarm, n, -1, false);
      for (int node = 0; node < density.length; node++) {
        density[node] += swarm.weight()[n] * cloud[node] / grid.cellVolume();
      }
    }
    CellSum cells = new CellSum(Field.of(grid, density), settings);
    double[][] results = new double[grid.dimensions() + 1][count];
    for (int column = 0; column < results.length; column++) {
      int derivative = column - 1;
      double[] field = column == 0 ? cells.potential() : cells.difference(derivative);
      Arrays.setAll(results[column], n -> dot(field, cloud(swarm, n, derivative, true)));
    }
    CloudSum free = withoutWalls();
    double[] kernel = free.kernel();
    for (int n = 0; n < count; n++) {
      results[0][n] -= swarm.weight()[n] * free.own(swarm, n, kernel);
    }
    return results;
  }

  private CloudSum withoutWalls() {
    int[] shape = grid.shape();
    double[] origin = grid.origin();
    Boundary[] boundaries = new Boundary[shape.length];
    for (int axis = 0; axis < shape.length; axis++) {
      boundaries[axis] = isPeriodic(axis) ? Boundary.PERIODIC : Boundary.OPEN;
      shape[axis] += isPeriodic(axis) ? 0 : 2;
      origin[axis] -= grid.spacing(axis);
    }
    return new CloudSum(Grid.of(shape, grid.spacing(), origin), settings.withBoundary(boundaries));
  }

  private double[] kernel() {
    Field cell = Field.zeros(grid);
    cell.set(new int[grid.dimensions()], 1 / grid.cellVolume());
    return new CellSum(cell, settings).potential();
  }

  private double own(Swarm swarm, int particle, double[] kernel) {
    double[] cloud = cloud(swarm, particle, -1, false);
    int[] nodes = IntStream.range(0, cloud.length).filter(node -> cloud[node] != 0).toArray();
    double sum = 0;
    for (int from : nodes) {
      for (int to : nodes) {
        int apart = 0;
        for (int axis = 0; axis < grid.dimensions(); axis++) {
          apart =
              apart * grid.nodes(axis)
                  + Math.abs(Accuracy.index(grid, from)[axis] - Accuracy.index(grid, to)[axis]);
        }
        sum += cloud[from] * cloud[to] * kernel[apart];
      }
    }
    return sum;
  }

  /** Returns every node's share. To gather, a node on a wall counts half. */
  private double[] cloud(Swarm swarm, int particle, int derivative, boolean gathers) {
    double[] shares = {1};
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      double place =
          (swarm.position()[axis][particle] - grid.coordinate(axis, 0)) / grid.spacing(axis);
      double[] along = along(axis, place, axis == derivative ? -1 : 1, gathers);
      shares =
          Arrays.stream(shares)
              .flatMap(share -> Arrays.stream(along).map(more -> share * more))
              .toArray();
    }
    return shares;
  }

  private double[] along(int axis, double place, int parity, boolean gathers) {
    int nodes = grid.nodes(axis);
    double beyond = settings.centring() == Centring.NODE ? 0 : 0.5;
    double[] walls = {-beyond, nodes - 1 + beyond};
    End[] ends = {boundary(axis).low(), boundary(axis).high()};
    List<double[]> copies = new ArrayList<>();
    int turns = isPeriodic(axis) ? 50 : 0;
    IntStream.rangeClosed(-turns, turns)
        .forEach(turn -> copies.add(new double[] {place + turn * nodes, 1}));
    double[] counts = new double[nodes];
    Arrays.fill(counts, 1);
    for (int end = 0; end < 2; end++) {
      if (ends[end] == End.GROUNDED || ends[end] == End.MIRROR) {
        copies.add(
            new double[] {2 * walls[end] - place, ends[end] == End.MIRROR ? parity : -parity});
        counts[end * (nodes - 1)] = gathers && beyond == 0 ? 0.5 : 1;
      }
    }
    return IntStream.range(0, nodes)
        .mapToDouble(
            node ->
                counts[node]
                    * copies.stream()
                        .mapToDouble(copy -> copy[1] * spline(Math.abs(copy[0] - node)))
                        .sum())
        .toArray();
  }

  private double spline(double distance) {
    return switch (settings.assignment()) {
      case NGP -> distance < 0.5 ? 1 : 0;
      case CIC -> Math.max(0, 1 - distance);
      case TSC ->
          distance < 0.5
              ? 0.75 - distance * distance
              : Math.pow(Math.max(0, 1.5 - distance), 2) / 2;
    };
  }

  private Boundary boundary(int axis) {
    return settings.boundary().get(axis % settings.boundary().size());
  }

  private boolean isPeriodic(int axis) {
    return boundary(axis).equals(Boundary.PERIODIC);
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(n -> first[n] * second[n]).sum();
  }
}
