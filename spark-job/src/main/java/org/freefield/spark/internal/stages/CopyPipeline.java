package org.freefield.spark.internal.stages;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import org.apache.spark.api.java.JavaRDD;
import org.freefield.engine.internal.layout.Resources;
import org.freefield.engine.internal.layout.Sizing;
import org.freefield.engine.internal.layout.Slabs;
import org.freefield.engine.internal.layout.Split;
import org.freefield.engine.internal.layout.Stage;
import org.freefield.internal.Range;
import org.freefield.io.internal.field.FieldCopy;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldOutput.PartWriter;
import org.freefield.io.internal.field.FieldOutput.Parts;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.spark.internal.input.SlabInput;
import org.freefield.spark.internal.run.Jobs;
import org.freefield.spark.internal.shuffle.Sheet;

/** Copies a source to an output, one slab per task. */
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
public final class CopyPipeline {
  private CopyPipeline() {}

  public static List<Part> copy(
      Jobs jobs, Resources resources, OptionalInt partitions, FieldSource source, Parts output) {
    int[] shape = source.header().shape();
    if (source.access() != FieldSource.Access.RANDOM) {
      return write(
          jobs, SlabInput.of(source).read(jobs, slabs(resources, partitions, shape)), output);
    }
    Split split = Split.even(shape[0], 1, count(resources, partitions, shape));
    return collect(
        jobs,
        jobs.numbers(split.count())
            .map(split::range)
            .map(slab -> FieldCopy.copySlab(source, output, slab.first(), slab.end())));
  }

  /** Returns the slabs of a field that is only written. */
  public static Slabs slabs(Resources resources, OptionalInt partitions, int[] shape) {
    return Slabs.forCopy(shape, count(resources, partitions, shape));
  }

  private static long count(Resources resources, OptionalInt partitions, int[] shape) {
    long planeBytes = Double.BYTES * Header.stride(shape, 0);
    return new Sizing(resources, partitions, shape[0] * planeBytes, 0).tasks(shape[0], planeBytes);
  }

  public static List<Part> write(Jobs jobs, JavaRDD<Sheet> slabs, Parts output) {
    return collect(jobs, slabs.map(slab -> write(slab, output)));
  }

  private static List<Part> collect(Jobs jobs, JavaRDD<Part> parts) {
    List<Part> written = jobs.collect(Stage.WRITE, parts, Part.class);
    jobs.release(parts.rdd());
    return written;
  }

  private static Part write(Sheet slab, Parts output) throws IOException {
    Range planes = slab.region().rows();
    try (PartWriter writer = output.open(planes.first(), planes.end())) {
      for (int plane = planes.first(); plane < planes.end(); plane++) {
        writer.append(
            new double[][] {slab.array(plane)}, slab.start(plane), slab.region().rowLength());
      }
      return writer.finish();
    }
  }
}
