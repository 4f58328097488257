package org.freefield.app.internal.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import org.freefield.app.internal.job.CopyJob;
import org.freefield.app.internal.job.Destination;
import org.freefield.app.internal.job.ExampleSource;
import org.freefield.engine.internal.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description = "Writes an example source.",
    footer = {
      "  freefield generate --example bump --panels 256 --output rho",
      "  freefield generate --example gaussian --panels 400,200 --output rho.npy"
    })
final class GenerateCommand extends JobCommand {
  @Option(
      names = "--output",
      paramLabel = "OUT",
      required = true,
      description = "A .npy, .cube or .vti file, or else a Parquet folder.")
  String output = "";

  @Mixin ExampleOptions example = new ExampleOptions();
  @Mixin PrecisionOption precision = new PrecisionOption();

  @Override
  JsonObject run(Progress progress) throws IOException {
    ExampleSource source = example.source();
    Destination destination = existing.destination(common.locate(output), null);
    return runUnlessDone(
        new CopyJob(source, source.header(), precision.value, destination), progress);
  }
}
