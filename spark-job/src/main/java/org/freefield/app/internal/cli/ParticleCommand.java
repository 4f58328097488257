package org.freefield.app.internal.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.freefield.Assignment;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.Outside;
import org.freefield.Settings;
import org.freefield.Values;
import org.freefield.app.internal.job.ParticleJob;
import org.freefield.app.internal.job.Snapshot;
import org.freefield.app.internal.job.Words;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.particles.GridWish;
import org.freefield.io.internal.particles.ParticleFiles;
import org.freefield.io.internal.particles.ParticleOptions;
import org.freefield.io.internal.particles.ParticleSource;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The commands that read particles. They take the same options, so one job file serves both. */
@SuppressWarnings("NullAway.Init") // Picocli fills the fields from conf/defaults.conf.
abstract class ParticleCommand extends FileJobCommand {
  @Command(
      name = "particles",
      description = "Gives each particle of a table its potential and gradient.",
      footer = {
        "  freefield particles --input stars.csv --shape 128 --scale gravity --output forces",
        "  freefield particles --input snap.h5 --shape 64 --spacing 2 --boundary periodic --output out"
      })
  static final class Solve extends ParticleCommand {}

  @Command(
      name = "deposit",
      description = "Writes the density of a table's particles on a grid.",
      footer = {"  freefield deposit --input stars.csv --shape 128 --output rho.vti"})
  static final class Deposit extends ParticleCommand {}

  @Option(
      names = "--input",
      paramLabel = "IN",
      description =
          "Parquet, CSV, an N x 3 or N x 4 .npy, or HDF5 in the Gadget or openPMD layout.")
  @Nullable String input;

  @Option(
      names = "--output",
      paramLabel = "OUT",
      description = "A Parquet folder; for deposit also a .npy, .cube, .dx or .vti file.")
  @Nullable String output;

  @Option(
      names = "--position",
      paramLabel = "X,Y[,Z]",
      hideParamSyntax = true,
      split = ",",
      description = "The position columns. Default: x,y,z.")
  @Nullable List<String> position;

  @Option(
      names = "--weight",
      paramLabel = "NAME|NUMBER",
      description = "Mass or charge: a column, or one value for all. Default: the column named so.")
  @Nullable String weight;

  @Option(
      names = "--column",
      paramLabel = "GROUP",
      description = "Which particles of an HDF5 file to read, such as PartType1.")
  @Nullable String group;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "parquet, csv, npy or hdf5, where neither suffix nor content tells.")
  @Nullable String format;

  @Option(
      names = "--shape",
      paramLabel = "NX,NY[,NZ]",
      hideParamSyntax = true,
      split = "[,x]",
      description = "The grid's node counts. Without --spacing it is fitted round the particles.")
  int @Nullable [] shape;

  @Mixin PlaceOptions place = new PlaceOptions();

  @Option(
      names = "--assignment",
      paramLabel = "ngp|cic|tsc",
      description = "How a particle is shared among nodes. Default: ${DEFAULT-VALUE}.")
  Assignment assignment;

  @Option(
      names = "--outside",
      paramLabel = "error|skip",
      description = "For particles off the grid; skip leaves them out. Default: ${DEFAULT-VALUE}.")
  Outside outside;

  @Mixin MethodOptions method = new MethodOptions();

  @Override
  void setPaths(String from, String to) {
    input = from;
    output = to;
  }

  @Override
  JsonObject run(Progress progress) throws IOException {
    if (input == null || output == null || shape == null) {
      throw new InvalidInputException("give --input, --output and --shape, the grid's node counts");
    }
    if (output.contains(Snapshot.PLACEHOLDER)) {
      throw new InvalidInputException(
          "only solve takes a series; run one command for each snapshot");
    }
    Location location = common.locate(input);
    ParticleSource source =
        ParticleFiles.open(
            location,
            new ParticleOptions(position == null ? List.of() : position, weight, group, format));
    int axes = source.position().size();
    int first = shape[0];
    GridWish wish =
        wish(shape.length == 1 ? IntStream.generate(() -> first).limit(axes).toArray() : shape);
    wish.requireDimensions(axes, "--position");
    return runUnlessDone(
        new ParticleJob(
            source,
            wish,
            this instanceof Solve,
            existing.destination(common.locate(output), location)),
        progress);
  }

  private GridWish wish(int[] nodes) {
    if (method.values != Values.CELLS) {
      throw new InvalidInputException(
          "particles are solved as cells, not as "
              + Words.of(method.values)
              + "; leave out --values");
    }
    Settings settings = method.settings(null).withAssignment(assignment).withOutside(outside);
    double[] spacing = place.spacing(nodes.length, null);
    double[] origin = place.origin(nodes.length, null);
    if (spacing == null && origin != null) {
      throw new InvalidInputException(
          "give --spacing with --origin, or neither to fit the grid round the particles");
    }
    return spacing == null
        ? GridWish.fitted(nodes, settings)
        : GridWish.of(
            Grid.of(nodes, spacing, origin == null ? new double[nodes.length] : origin), settings);
  }
}
