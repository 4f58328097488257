package org.freefield.app.internal.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import org.freefield.app.internal.job.CopyJob;
import org.freefield.app.internal.job.Destination;
import org.freefield.engine.internal.Progress;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.storage.Location;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    description = "Writes a field in another format, without holding it in memory.",
    footer = {
      "  freefield convert potential potential.cube",
      "  freefield convert potential grad_x.npy --column grad_x",
      "  freefield convert phi.npy phi.vti --spacing 0.1"
    })
final class ConvertCommand extends FromFileCommand {
  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "A NumPy, HDF5, cube, .vti, OpenDX or Parquet field.")
  String input = "";

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "A .npy, .cube, .dx or .vti file, or else a Parquet folder.")
  String output = "";

  @Mixin InputOptions inputOptions = new InputOptions();
  @Mixin PrecisionOption precision = new PrecisionOption();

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
    Location location = common.locate(input);
    FieldSource source = inputOptions.open(location);
    Destination destination = existing.destination(common.locate(output), location);
    return runUnlessDone(
        new CopyJob(source, inputOptions.header(source), precision.value, destination), progress);
  }
}
