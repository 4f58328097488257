package org.freefield.app.internal.cli;

import java.util.List;
import org.freefield.Boundary;
import org.freefield.Centring;
import org.freefield.Derivative;
import org.freefield.InvalidInputException;
import org.freefield.Kernel;
import org.freefield.Nucleus;
import org.freefield.Order;
import org.freefield.Padding;
import org.freefield.Settings;
import org.freefield.Values;
import org.freefield.io.internal.field.Molecule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose the equation and the method. */
@SuppressWarnings("NullAway.Init") // Picocli fills the fields from conf/defaults.conf.
final class MethodOptions {
  @Option(
      names = "--scale",
      paramLabel = "C",
      converter = Converters.Scale.class,
      description =
          "Solves laplacian(phi) = C rho. A number, coulomb (-4 pi), gravity (4 pi) or si"
              + " (-1/epsilon0). Default: ${DEFAULT-VALUE}.")
  double scale;

  @Option(
      names = "--values",
      paramLabel = "KIND",
      description =
          "What the numbers are: samples of a smooth function, its averages over the cells, or cells of constant"
              + " density, for anything with edges. Default: ${DEFAULT-VALUE}.")
  Values values;

  @Option(
      names = "--boundary",
      paramLabel = "B[,B[,B]]",
      hideParamSyntax = true,
      split = ",",
      description =
          "Per axis open, periodic, grounded, mirror, or two ends as in grounded:open. Default: ${DEFAULT-VALUE}.")
  Boundary[] boundary;

  @Option(
      names = "--centring",
      paramLabel = "node|cell",
      description =
          "Whether walls pass through the end nodes or lie half a cell beyond. Default: node for samples, else cell.")
  @Nullable Centring centring;

  @Option(
      names = "--screening",
      paramLabel = "KAPPA",
      description = "Solves laplacian(phi) - KAPPA^2 phi = C rho. Default: ${DEFAULT-VALUE}.")
  double screening;

  @Option(
      names = "--nuclei",
      description =
          "The input is a cube of electron density; gives the molecule's whole electrostatic potential.")
  boolean nuclei;

  @Option(
      names = "--derivative",
      paramLabel = "NAME",
      description =
          "For the gradient: spectral or differences. Default: differences for cells, else spectral.")
  @Nullable Derivative derivative;

  @Option(names = "--gradient", description = "Also gives grad_x, grad_y and grad_z.")
  boolean gradient;

  @Option(
      names = "--order",
      paramLabel = "4|6|spectral",
      description = "Default: ${DEFAULT-VALUE}.")
  Order order;

  @Option(
      names = "--kernel",
      paramLabel = "NAME",
      description = "sampled or band-limited. Default: ${DEFAULT-VALUE}.")
  Kernel kernel;

  @Option(
      names = "--padding",
      paramLabel = "auto|none",
      description = "Whether empty cells are added around the source. Default: ${DEFAULT-VALUE}.")
  Padding padding;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "For folding slices; 0 convolves every slice. Default: ${DEFAULT-VALUE}.")
  double tolerance;

  @Mixin PrecisionOption precision = new PrecisionOption();

  /** Returns all but the nuclei, which come with each input. */
  Settings settings() {
    Settings settings =
        Settings.defaults()
            .withOrder(order)
            .withKernel(kernel)
            .withPadding(padding)
            .withTolerance(tolerance)
            .withScale(scale)
            .withGradient(gradient)
            .withValues(values)
            .withBoundary(boundary)
            .withScreening(screening)
            .withPrecision(precision.value);
    settings = centring == null ? settings : settings.withCentring(centring);
    return derivative == null ? settings : settings.withDerivative(derivative);
  }

  /** Returns the settings for one source, which has a molecule if it came from a cube. */
  Settings settings(@Nullable Molecule molecule) {
    if (!nuclei) {
      return settings();
    }
    List<Nucleus> charges = molecule == null ? List.of() : molecule.nuclei();
    if (charges.isEmpty()) {
      throw new InvalidInputException(
          "--nuclei needs a cube file that lists its atoms, and this source has none");
    }
    if (scale != 1 && scale != Settings.COULOMB) {
      throw new InvalidInputException(
          "--nuclei gives the potential in atomic units; leave out --scale");
    }
    return settings().withScale(Settings.COULOMB).withNuclei(charges);
  }
}
