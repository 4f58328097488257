package org.freefield.app.internal.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.freefield.InvalidInputException;
import org.freefield.app.internal.job.Summaries;
import org.freefield.app.internal.plot.Pictures;
import org.freefield.app.internal.study.Verification;
import org.freefield.engine.internal.Progress;
import org.freefield.io.internal.storage.Location;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description = "Repeats the paper's studies of convergence and domain size, and draws them.",
    footer = {"  freefield verify", "  freefield verify --quick --output studies --json"})
final class VerifyCommand extends Subcommand {
  @Option(
      names = "--output",
      paramLabel = "FOLDER",
      description = "Where the pictures go. Default: freefield-verify.")
  String output = "freefield-verify";

  @Option(names = "--quick", description = "Uses small grids only: a few seconds.")
  boolean quick;

  @Option(names = "--overwrite", description = "Replaces pictures that exist.")
  boolean overwrite;

  @Override
  JsonObject run(Progress progress) throws IOException {
    Map<VerifyChart, Location> files = pictureFiles();
    Verification.Sizes sizes = quick ? Verification.Sizes.quick() : Verification.Sizes.full();
    AtomicInteger done = new AtomicInteger();
    Verification results =
        Verification.measure(
            sizes, () -> progress.update("studies", done.incrementAndGet(), sizes.solves()));

    for (Map.Entry<VerifyChart, Location> file : files.entrySet()) {
      Pictures.save(file.getKey().of(results).render(), file.getValue());
    }
    JsonObject summary = VerifySummary.json(results);
    summary.add(
        "pictures", Summaries.json(files.values().stream().map(Location::toString).toList()));
    return summary;
  }

  private Map<VerifyChart, Location> pictureFiles() throws IOException {
    Location folder = common.locate(output);
    if (folder.status().filter(status -> !status.isDirectory()).isPresent()) {
      throw new InvalidInputException(folder + " is a file; --output takes a folder");
    }
    Map<VerifyChart, Location> files = new EnumMap<>(VerifyChart.class);
    for (VerifyChart chart : VerifyChart.values()) {
      files.put(chart, Pictures.vacant(folder.child(chart.fileName()), overwrite));
    }
    return files;
  }

  @Override
  String describe(JsonObject summary) {
    return VerifyTables.of(summary);
  }
}
