package org.freefield.spark.internal.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.freefield.engine.internal.layout.FaceRoute;
import org.freefield.engine.internal.layout.Layout;
import org.freefield.engine.internal.layout.Region;
import org.freefield.engine.internal.layout.Stage;
import org.freefield.engine.internal.layout.Tiling;
import org.freefield.internal.Rows;
import org.freefield.internal.pencils.FaceStrips;
import org.freefield.internal.plan.Box;
import org.freefield.spark.internal.run.Jobs;
import org.freefield.spark.internal.shuffle.Block;
import org.freefield.spark.internal.shuffle.Channel;
import org.freefield.spark.internal.shuffle.Sheet;
import org.freefield.spark.internal.shuffle.Shuffle;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Joins the stages of the faces. Maps here have an entry for some of X, Y and Z, in that order. */
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
record FacePipeline(Jobs jobs, Problem problem, Layout layout) {
  /**
   * Returns the strips that each pencil needs.
   *
   * @param pencils the source's spectra
   * @param ofSlabs what the slabs made of any faces normal to y and z
   */
  JavaRDD<FaceStrips> strips(JavaRDD<Sheet> pencils, Map<Integer, JavaRDD<Sheet>> ofSlabs) {
    Map<Integer, JavaRDD<Sheet>> sheets = new TreeMap<>(ofSlabs);
    if (problem.box().x().hasFaces()) {
      sheets.put(Box.X, pencils);
    }
    Stage.OF_FACES.forEach(stage -> step(stage, sheets));
    return byPencil(sheets);
  }

  /**
   * Runs one stage side by side for the axes that pass it, and replaces their sheets by what it
   * sends.
   */
  private void step(Stage stage, Map<Integer, JavaRDD<Sheet>> sheets) {
    Shuffle.Builder builder = new Shuffle.Builder();
    Map<Integer, Channel> channels = new TreeMap<>();
    List<JavaPairRDD<Integer, Block>> sent = new ArrayList<>();
    for (FaceRoute route : layout.faces()) {
      int axis = route.face().normal();
      FaceRoute.Leg leg = route.leg(stage).orElse(null);
      if (leg != null) {
        FaceTask task = new FaceTask(problem, axis, leg, builder.channel(leg.output()));
        channels.put(axis, task.channel());
        sent.add(Objects.requireNonNull(sheets.get(axis)).flatMapToPair(task::run));
      }
    }
    sent.stream()
        .reduce(JavaPairRDD::union)
        .map(records -> builder.carry(stage, records))
        .ifPresent(shuffle -> channels.forEach((axis, to) -> sheets.put(axis, shuffle.sheets(to))));
  }

  /** A strip of the y or z faces is written once, and read by many pencils. */
  private JavaRDD<FaceStrips> byPencil(Map<Integer, JavaRDD<Sheet>> strips) {
    Tiling pencils = layout.pencils();
    JavaRDD<Rows> x = rows(strips.get(Box.X), pencils.count());
    JavaRDD<Rows> y = rows(strips.get(Box.Y), pencils.entries().count());
    JavaRDD<Rows> z = rows(strips.get(Box.Z), pencils.lines().count());
    return jobs.numbers(pencils.count())
        .zip(x.zip(z.cartesian(y)))
        .map(
            all -> {
              Region pencil = pencils.region(all._1());
              Tuple2<Rows, Rows> sides = all._2()._2();
              return new FaceStrips(
                  all._2()._1(),
                  sides._2(),
                  sides._1(),
                  pencil.lines().first(),
                  PencilTask.tiles(pencil).first());
            });
  }

  private JavaRDD<Rows> rows(@Nullable JavaRDD<Sheet> strips, int tasks) {
    return strips == null
        ? jobs.numbers(tasks).map(task -> Rows.unset(0))
        : strips.map(Sheet::rows);
  }
}
