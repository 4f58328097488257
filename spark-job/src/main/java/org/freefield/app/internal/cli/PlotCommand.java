package org.freefield.app.internal.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.freefield.InvalidInputException;
import org.freefield.app.internal.plot.FieldPicture;
import org.freefield.app.internal.plot.Interval;
import org.freefield.app.internal.plot.Pictures;
import org.freefield.engine.internal.Progress;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Section;
import org.freefield.io.internal.storage.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plot",
    description = "Draws a field: three middle sections in 3D, a map in 2D, a line in 1D.",
    footer = {
      "  freefield plot potential --output potential.png",
      "  freefield plot potential --column grad_x --slice z=20 --output force.png",
      "  freefield plot density.cube --range 0,0.5 --output density.png"
    })
final class PlotCommand extends Subcommand {
  private static final Pattern CUT = Pattern.compile("([xyzijk])(?:=(\\d{1,9}))?");

  @Parameters(
      paramLabel = "PATH",
      description = "A NumPy, HDF5, cube, .vti, OpenDX or Parquet field.")
  String path = "";

  @Option(names = "--output", paramLabel = "X.png", required = true, description = "The picture.")
  String output = "";

  @Option(
      names = "--slice",
      paramLabel = "AXIS[=INDEX]",
      hideParamSyntax = true,
      split = ",",
      description = "Such as z for the middle of z, or x=3,x=9 for two node indices.")
  @Nullable List<String> sections;

  @Option(
      names = "--range",
      paramLabel = "LOW,HIGH",
      hideParamSyntax = true,
      split = ",",
      description = "The ends of the colour bar. Default: those of the values drawn.")
  double @Nullable [] range;

  @Option(names = "--overwrite", description = "Replaces the picture if it exists.")
  boolean overwrite;

  @Mixin InputOptions inputOptions = new InputOptions();

  @Override
  JsonObject run(Progress progress) throws IOException {
    Location picture = common.locate(output);
    if (!picture.name().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new InvalidInputException("the picture's name must end in .png, unlike " + picture);
    }
    Pictures.vacant(picture, overwrite);
    Location location = common.locate(path);
    FieldSource source = inputOptions.open(location);
    Header header = inputOptions.header(source);
    progress.update("draw", 0, 1);
    FieldPicture field = new FieldPicture(location.name(), source, header);
    Pictures.save(field.render(cuts(header.shape()), colourRange(header.shape())), picture);
    JsonObject summary = new JsonObject();
    summary.addProperty("output", picture.toString());
    return summary;
  }

  private List<Section.Cut> cuts(int[] shape) {
    if (shape.length == 3) {
      List<String> wanted = sections == null ? List.of("z", "y", "x") : sections;
      return wanted.stream().map(text -> cut(text, shape)).toList();
    }
    if (sections != null) {
      throw new InvalidInputException("--slice needs a 3D field; this one is drawn whole");
    }
    return List.of();
  }

  private static Section.Cut cut(String text, int[] shape) {
    Matcher cut = CUT.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!cut.matches()) {
      throw new InvalidInputException(
          "--slice is '" + text + "'; give an axis and perhaps a node index, such as z or z=20");
    }
    int axis = "xyzijk".indexOf(cut.group(1)) % 3;
    return new Section.Cut(
        axis, cut.group(2) == null ? shape[axis] / 2 : Integer.parseInt(cut.group(2)));
  }

  private @Nullable Interval colourRange(int[] shape) {
    if (range == null) {
      return null;
    }
    if (shape.length == 1) {
      throw new InvalidInputException("--range sets a colour bar, and a 1D field has none");
    }
    if (range.length != 2 || range[0] >= range[1]) {
      throw new InvalidInputException("--range takes two rising numbers, such as 0,0.5");
    }
    return Interval.around(range[0], range[1]);
  }
}
