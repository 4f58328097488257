package org.freefield.app.internal.cli;

import com.google.gson.JsonObject;
import org.freefield.Assignment;
import org.freefield.Settings;
import org.freefield.app.internal.bench.SolveBenchmark;
import org.freefield.app.internal.job.Summaries;
import org.freefield.app.internal.job.Words;
import org.freefield.engine.internal.Progress;
import org.freefield.internal.particles.Mesh;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    description = "Times the library, warm, and checks its answer.",
    footer = {
      "  freefield bench --panels 256 --threads 1 --source bump",
      "  freefield bench --panels 4096 --dimensions 2 --json"
    })
final class BenchCommand extends Subcommand {
  enum Source {
    BUMP,
    FILLED
  }

  @Mixin PanelOptions size = new PanelOptions();

  @Option(
      names = "--source",
      paramLabel = "bump|filled",
      description = "The paper's bump (default), or N nodes per axis that are all non-zero.")
  Source source = Source.BUMP;

  @Option(names = "--threads", paramLabel = "N", description = "Default: every core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Warm solves, of which the quickest counts. Default: ${DEFAULT-VALUE}.")
  int repeats = 10;

  @Option(
      names = "--particles",
      paramLabel = "COUNT",
      description =
          "Times a whole step for so many particles in random order, on N nodes per axis.")
  int particles;

  @Option(
      names = "--assignment",
      paramLabel = "ngp|cic|tsc",
      description = "For --particles. Default: ${DEFAULT-VALUE}.")
  Assignment assignment = Assignment.TSC;

  @Mixin MethodOptions method = new MethodOptions();

  @Override
  JsonObject run(Progress progress) {
    int[] panels = size.perAxis();
    Settings settings = method.settings(null);
    if (particles > 0) {
      settings = Mesh.settingsFor(settings.withAssignment(assignment), panels.length);
    }
    SolveBenchmark.Result result =
        particles > 0
            ? SolveBenchmark.ofParticles(panels, particles, settings, threads, repeats)
            : SolveBenchmark.run(panels, source == Source.FILLED, settings, threads, repeats);

    JsonObject summary = new JsonObject();
    summary.addProperty("source", particles > 0 ? "particles" : Words.of(source));
    summary.add("panels", Summaries.json(panels));
    summary.addProperty("threads", threads);
    Summaries.addMethod(summary, settings);
    Summaries.addEquation(summary, settings, panels.length);
    summary.addProperty("backend", result.backend());
    summary.addProperty("setup_s", result.setupSeconds());
    summary.addProperty("first_solve_s", result.firstSolveSeconds());
    summary.addProperty("solve_s", result.solveSeconds());
    summary.add("stages", Summaries.json(result.stageSeconds()));
    summary.addProperty("allocated_bytes", result.allocatedBytes());
    summary.add("max_relative_error", Summaries.json(result.maxRelativeError()));
    return summary;
  }
}
