package org.freefield.spark.internal.particles;

import java.util.Iterator;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.freefield.Report;
import org.freefield.engine.internal.layout.Layout;
import org.freefield.engine.internal.layout.Resources;
import org.freefield.engine.internal.layout.Slabs;
import org.freefield.engine.internal.layout.Stage;
import org.freefield.engine.internal.layout.Tiling;
import org.freefield.engine.internal.particles.Census;
import org.freefield.engine.internal.particles.RowResults;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.Workers;
import org.freefield.internal.particles.Hopper;
import org.freefield.internal.particles.Mesh;
import org.freefield.internal.particles.ParticleReport;
import org.freefield.internal.particles.Particles;
import org.freefield.internal.particles.SlabClouds;
import org.freefield.internal.survey.Extremes;
import org.freefield.spark.internal.Advice;
import org.freefield.spark.internal.ClusterPlan;
import org.freefield.spark.internal.particles.GatherTask.Totals;
import org.freefield.spark.internal.run.Jobs;
import org.freefield.spark.internal.shuffle.Block;
import org.freefield.spark.internal.shuffle.Channel;
import org.freefield.spark.internal.shuffle.Sheet;
import org.freefield.spark.internal.shuffle.Shuffle;
import org.freefield.spark.internal.stages.CopyPipeline;
import org.freefield.spark.internal.stages.Delivery.Receipt;
import org.freefield.spark.internal.stages.VolumePipeline;

/**
 * Particles on Spark. Their positions and weights are shuffled once to the slabs, which stream them
 * twice: to deposit, and to gather. Only the results go back, so other columns never travel.
 */
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
public record ParticlePipeline(
    Jobs jobs,
    Resources resources,
    OptionalInt partitions,
    ParticleInput input,
    Census census,
    Mesh mesh) {
  /**
   * A finished solve.
   *
   * @param splits one element for each split of the input; each use reads the last shuffle again
   */
  public record Gathered(JavaRDD<RowResults> splits, Report report, Extremes extremes) {}

  private record Routed(Shuffle shuffle, Channel slabs) {}

  /** Returns one sheet of planes for each slab. */
  public JavaRDD<Sheet> density() {
    return deposit(route(CopyPipeline.slabs(resources, partitions, mesh.grid().shape())), mesh);
  }

  public Gathered solve() {
    ClusterPlan plan = ClusterPlan.of(mesh.grid(), mesh.settings(), resources, partitions);
    new Advice(plan).requireFit();
    Layout layout = Objects.requireNonNull(plan.layout());
    jobs.keepShuffles();
    Routed routed = route(layout.slabs());
    VolumePipeline.Spectra spectra =
        new VolumePipeline(jobs, layout, mesh.settings()).spectra(deposit(routed, mesh));

    Shuffle.Builder builder = new Shuffle.Builder();
    Channel splits = builder.channel(Tiling.tasks(input.batches().getNumPartitions()));
    GatherTask task = new GatherTask(mesh, splits, builder.channel(Tiling.SINGLE));
    Shuffle results =
        builder.carry(
            Stage.GATHER,
            JavaPairRDD.fromJavaRDD(
                spectra.slabs().zipPartitions(routed.shuffle.stream(routed.slabs), task::run)));
    Totals totals = jobs.merged(results, task.notes(), Totals.class, Totals::merge);
    Report grid = spectra.report().apply(totals.receipts());
    long heapBytes = resources.usableBytes() / resources.slots() / 3;
    return new Gathered(
        collect(results, splits, census, mesh.components(), heapBytes),
        ParticleReport.of(grid, census.survey(), mesh, totals.products().value(), jobs.seconds()),
        Receipt.extremesOf(totals.receipts()));
  }

  private Routed route(Slabs slabs) {
    Shuffle.Builder builder = new Shuffle.Builder();
    RouteTask task = new RouteTask(mesh, census, builder.channel(slabs.tiling()));
    return new Routed(
        builder.carry(Stage.ROUTE, input.batches().mapPartitionsToPair(task::run)), task.slabs());
  }

  private static JavaRDD<Sheet> deposit(Routed routed, Mesh mesh) {
    Tiling slabs = routed.slabs.tiling();
    return routed.shuffle.read(
        routed.slabs, (slab, blocks) -> deposit(mesh, Sheet.zeros(slabs.region(slab)), blocks));
  }

  private static Sheet deposit(Mesh mesh, Sheet sheet, Iterator<Block> blocks) {
    Range planes = sheet.region().rows();
    Rows density = sheet.rows().placed(planes.first(), planes.end());
    SlabClouds clouds = new SlabClouds(mesh, planes, new Workers(1));
    Consumer<Particles> deposit = particles -> clouds.deposit(particles, density);
    Hopper hopper = new Hopper(mesh, planes);
    Parcel parcel = Parcel.forBlocks(mesh.components());
    blocks.forEachRemaining(block -> hopper.add(parcel.unpack(block).particles(), deposit));
    hopper.drain(deposit);
    return sheet;
  }

  private static JavaRDD<RowResults> collect(
      Shuffle results, Channel splits, Census census, int columns, long heapBytes) {
    return results.read(
        splits,
        (split, blocks) -> {
          RowResults rows = new RowResults(census.tally(split), columns, heapBytes);
          Parcel parcel = Parcel.forBlocks(columns);
          while (blocks.hasNext()) {
            parcel.unpack(blocks.next());
            rows.add(n -> parcel.rows[n], parcel.columns, parcel.count);
          }
          return rows;
        });
  }
}
