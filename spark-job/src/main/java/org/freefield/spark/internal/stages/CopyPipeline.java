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
    Header header = source.header();
    int planes = header.shape()[0];
    long planeBytes = Double.BYTES * header.planeNodes();
    long count =
        new Sizing(resources, partitions, planes * planeBytes, 0).tasks(planes, planeBytes);
    JavaRDD<Part> parts;
    if (source.access() == FieldSource.Access.RANDOM) {
      Split split = Split.even(planes, 1, count);
      parts =
          jobs.numbers(split.count())
              .map(split::range)
              .map(slab -> FieldCopy.copySlab(source, output, slab.first(), slab.end()));
    } else {
      Slabs slabs = Slabs.forCopy(header.shape(), count);
      parts = SlabInput.of(source).read(jobs, slabs).map(slab -> write(slab, output));
    }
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
