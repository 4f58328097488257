package org.freefield.app.internal.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import org.freefield.InvalidInputException;
import org.freefield.app.internal.job.Destination;
import org.freefield.app.internal.job.ExampleSource;
import org.freefield.app.internal.job.Job;
import org.freefield.app.internal.job.Snapshot;
import org.freefield.app.internal.job.SolveJob;
import org.freefield.engine.internal.Progress;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.format.parquet.ParquetDataSets;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description = "Computes the potential of a source.",
    footer = {
      "  freefield solve --example bump --panels 128",
      "  freefield solve --input density.cube --nuclei --output potential.cube",
      "  freefield solve --input voxels.npy --spacing 50 --values cells --gradient --output phi",
      "  freefield solve --input rho.npy --spacing 0.1 --output phi.npy --engine local",
      "  freefield solve --input 'snapshots/*.npy' --spacing 0.1 --output 'phi/{name}'",
      "  freefield solve --config conf/example.conf --master spark://host:7077"
    })
final class SolveCommand extends FileJobCommand {
  @Option(
      names = "--input",
      paramLabel = "IN",
      description =
          "A NumPy, HDF5, cube, .vti, OpenDX or Parquet source, at any Hadoop URI; or a glob, for a series.")
  @Nullable String input;

  @Option(
      names = "--output",
      paramLabel = "OUT",
      description =
          "A .npy, .cube, .dx or .vti file, or else a Parquet folder; with {name} for a series."
              + " Optional for an example.")
  @Nullable String output;

  @Mixin InputOptions inputOptions = new InputOptions();
  @Mixin ExampleOptions example = new ExampleOptions();
  @Mixin MethodOptions method = new MethodOptions();

  @Override
  void setPaths(String from, String to) {
    input = from;
    output = to;
  }

  @Override
  InputOptions fieldOptions() {
    return inputOptions;
  }

  @Override
  JsonObject run(Progress progress) throws IOException {

    if (input == null) {
      return runUnlessDone(exampleJob(), progress);
    }
    if (example.kind != null || example.size.anyGiven()) {
      throw new InvalidInputException(
          "--example, --panels and --dimensions stand in place of --input; give one or the other");
    }
    if (output == null) {
      throw new InvalidInputException("give --output, the place for the potential");
    }
    Location source = common.locate(input);
    if (output.contains(Snapshot.PLACEHOLDER)) {
      return runSeries(Snapshot.series(source, output, common.hadoopSettings()), progress);
    }
    if (source.isGlob() && !ParquetDataSets.isTablePattern(source)) {
      throw new InvalidInputException(
          source + " does not exist; if it is a pattern for a series, put {name} in --output");
    }
    Destination destination = existing.destination(common.locate(output), source);
    return runUnlessDone(fileJob(source, destination), progress);
  }

  private Job exampleJob() throws IOException {
    if (example.kind == null) {
      throw new InvalidInputException("give a source: --input PATH, or --example bump --panels N");
    }
    if (inputOptions.anyGiven()) {
      throw new InvalidInputException(
          "--spacing, --origin, --shape, --column and the like describe --input;"
              + " an example lies on [-1, 1] and takes --panels");
    }
    if (output != null && output.contains(Snapshot.PLACEHOLDER)) {
      throw new InvalidInputException("{name} in --output needs an --input to take its name from");
    }
    ExampleSource source = example.source();
    Destination destination =
        output == null ? null : existing.destination(common.locate(output), null);
    return new SolveJob(source, source.header(), method.settings(null), destination);
  }

  private SolveJob fileJob(Location location, Destination destination) throws IOException {
    FieldSource source = inputOptions.open(location);
    Header header = inputOptions.header(source);
    return new SolveJob(source, header, method.settings(header.molecule()), destination);
  }

  private JsonObject runSeries(List<Snapshot> snapshots, Progress progress) throws IOException {
    try (LazyEngine engine = new LazyEngine(progress);
        Series series = new Series(snapshots.size(), engine, progress)) {
      for (Snapshot snapshot : snapshots) {
        Destination destination = existing.destinationInSeries(snapshot.output(), snapshot.input());
        series.add(snapshot.name(), () -> fileJob(snapshot.input(), destination));
      }
      return series.run();
    }
  }
}
