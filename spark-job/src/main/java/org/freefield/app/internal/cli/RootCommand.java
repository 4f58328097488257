package org.freefield.app.internal.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

@Command(
    name = "freefield",
    description =
        "Gives the free-space potential, laplacian(phi) = rho, on a 1D, 2D or 3D grid or at particles.",
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  freefield solve --example bump --panels 128",
      "  freefield solve --input density.cube --scale coulomb --output potential",
      "  freefield particles --input stars.csv --shape 128 --scale gravity --output forces",
      "  freefield plot potential --output potential.png",
      "  freefield solve --help",
      "",
      "Exit codes: 0 done, 2 bad usage or input, 1 anything else."
    },
    versionProvider = RootCommand.Version.class)
final class RootCommand {
  static final List<Class<?>> COMMANDS =
      List.of(
          SolveCommand.class,
          ParticleCommand.Solve.class,
          ParticleCommand.Deposit.class,
          GenerateCommand.class,
          InfoCommand.class,
          ConvertCommand.class,
          PlotCommand.class,
          PlanCommand.class,
          VerifyCommand.class,
          BenchCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 99,
      description = "Shows this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      order = 100,
      description = "Shows the version.")
  boolean version;

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      Config build = ConfigFactory.parseResources(RootCommand.class, "build.properties");
      return new String[] {"freefield " + build.getString("version")};
    }
  }
}
