package org.freefield.io.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;

/**
 * The kinds of output, with small text files for results. Every file of a result holds the result's
 * label, and the label's length is the number of its files, so that results differ in shape.
 */
enum Publisher {
  FOLDER {
    @Override
    Run start(Location output, String label, boolean overwrite) throws IOException {
      FolderClaim claim = FolderClaim.of(output, overwrite, null);
      return new Run(
          claim,
          () -> {
            List<String> parts = new ArrayList<>();
            JsonArray listed = new JsonArray();
            for (int plane = 0; plane < label.length(); plane++) {
              parts.add(stage(claim, FolderListing.newPartName(claim.staging(), plane, 9), label));
              listed.add(parts.get(plane));
            }
            stage(claim, FolderListing.newPartName(claim.staging(), 0, 9), "duplicate attempt");
            JsonObject manifest = labelled(label);
            manifest.add("parts", listed);
            claim.commit(parts, manifest);
          });
    }

    @Override
    Optional<String> visibleResult(Path output) throws IOException {
      List<String> globbed = new ArrayList<>();
      for (Path file : filesUnder(output)) {
        if (file.toString().endsWith(".parquet")) {
          globbed.add(Files.readString(file));
        }
      }
      boolean barred = globbed.stream().anyMatch(text -> text.contains("Run it again"));
      Path manifestFile = output.resolve(FolderListing.MANIFEST);
      if (!Files.exists(manifestFile)) {
        assertThat(barred || globbed.isEmpty()).as("parts without a manifest are barred").isTrue();
        return Optional.empty();
      }
      JsonObject manifest =
          JsonParser.parseString(Files.readString(manifestFile)).getAsJsonObject();
      String label = manifest.get("label").getAsString();
      for (var part : manifest.getAsJsonArray("parts")) {
        assertThat(output.resolve(part.getAsString())).hasContent(label);
      }
      if (!barred) {
        assertThat(globbed).hasSize(label.length()).containsOnly(label);
      }
      return Optional.of(label);
    }
  },

  FILES {
    @Override
    Run start(Location output, String label, boolean overwrite) throws IOException {
      List<Location> files = new ArrayList<>(List.of(output));
      for (int sibling = 1; sibling < label.length(); sibling++) {
        files.add(output.sibling(output.name() + sibling));
      }
      FileClaim claim = FileClaim.of(files, overwrite, null);
      return new Run(
          claim,
          () -> {
            List<String> staged = new ArrayList<>();
            for (Location file : files) {
              staged.add(stage(claim, claim.staging().uniqueName(file.name()), label));
            }
            claim.commit(staged, labelled(label));
          });
    }

    @Override
    Optional<String> visibleResult(Path output) throws IOException {
      if (!Files.exists(output)) {
        return Optional.empty();
      }
      String label = Files.readString(output);
      List<Path> visible =
          filesUnder(output.getParent()).stream()
              .filter(file -> !output.getParent().relativize(file).toString().startsWith("."))
              .toList();
      assertThat(visible)
          .hasSize(label.length())
          .allSatisfy(file -> assertThat(file).hasContent(label));
      FileClaim.storedRun(Location.of(output.toString(), Map.of()))
          .ifPresent(run -> assertThat(run).isEqualTo(labelled(label)));
      return Optional.of(label);
    }
  };

  /** A run that has claimed its output. */
  record Run(Claim claim, IORunnable writeAndCommit) implements Closeable {
    void finish() throws IOException {
      try (Run run = this) {
        run.writeAndCommit.run();
      }
    }

    @Override
    public void close() throws IOException {
      claim.close();
    }
  }

  abstract Run start(Location output, String label, boolean overwrite) throws IOException;

  /** Returns the label that a reader finds, after asserting that it finds no mixture. */
  abstract Optional<String> visibleResult(Path output) throws IOException;

  void publish(Location output, String label, boolean overwrite) throws IOException {
    start(output, label, overwrite).finish();
  }

  /** Returns the visible result, after asserting that nothing else lies in the output's folder. */
  Optional<String> tidyResult(Path output) throws IOException {
    Optional<String> label = visibleResult(output);
    int folders = this == FOLDER ? 1 : 0;
    try (Stream<Path> entries = Files.walk(output.getParent())) {
      assertThat(entries.skip(1)).hasSize(label.map(text -> text.length() + 1 + folders).orElse(0));
    }
    if (this == FILES && label.isPresent()) {
      assertThat(FileClaim.storedRun(Location.of(output.toString(), Map.of()))).isPresent();
    }
    return label;
  }

  private static String stage(Claim claim, String name, String text) throws IOException {
    try (OutputStream out = claim.staging().create(name)) {
      out.write(text.getBytes(UTF_8));
    }
    return name;
  }

  private static JsonObject labelled(String label) {
    JsonObject run = new JsonObject();
    run.addProperty("label", label);
    return run;
  }

  private static List<Path> filesUnder(Path folder) throws IOException {
    if (!Files.exists(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.walk(folder)) {
      return entries.filter(Files::isRegularFile).toList();
    }
  }
}
