package org.freefield.app.internal.cli;

import org.freefield.Precision;
import picocli.CommandLine.Option;

/** The flag that says how many bytes a value takes. */
@SuppressWarnings("NullAway.Init") // Picocli fills the field from conf/defaults.conf.
final class PrecisionOption {
  @Option(
      names = "--precision",
      paramLabel = "double|single",
      description = "single takes 4 bytes per value. Default: ${DEFAULT-VALUE}.")
  Precision value;
}
