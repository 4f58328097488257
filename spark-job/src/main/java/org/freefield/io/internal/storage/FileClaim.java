package org.freefield.io.internal.storage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.freefield.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * The claim on an output that is one file, perhaps with siblings such as {@code phi.grad_x.npy}.
 *
 * <p>The main file comes last, so while it is there its siblings are its own. A hidden sidecar
 * names them and holds the run. Write the files through {@link #staging}, then {@link #commit};
 * always close.
 */
public final class FileClaim extends Claim {
  private static final String SIDECAR = "sidecar";
  private static final String FILES = "files";
  private static final String RUN = "run";

  private final Location main;
  private final List<Location> files;
  private final boolean overwrite;
  private final @Nullable Location input;

  private FileClaim(List<Location> files, boolean overwrite, @Nullable Location input)
      throws IOException {
    super(files.get(0), files.get(0).parent(), hiddenStem(files.get(0)) + "-");
    this.main = files.get(0);
    this.files = List.copyOf(files);
    this.overwrite = overwrite;
    this.input = input;
  }

  /**
   * Claims an output, and cleans up after earlier runs.
   *
   * @param files the main file, then its siblings in the same folder
   * @param input what the run reads, which no file may be
   */
  public static FileClaim of(List<Location> files, boolean overwrite, @Nullable Location input)
      throws IOException {
    FileClaim claim = new FileClaim(files, overwrite, input);
    // Siblings may be a killed run's leftovers, so they are judged after the clean-up.
    claim.requireReplaceable(claim.main);
    claim.acquire(claim::replaceableFiles);
    return claim;
  }

  /** Returns the run given to {@link #commit}, if the files are still the ones that it wrote. */
  public static Optional<JsonObject> storedRun(Location main) throws IOException {
    JsonObject sidecar = JsonFiles.read(sidecarOf(main)).orElseGet(JsonObject::new);
    JsonObject stamps = JsonFiles.member(sidecar, FILES);
    List<Location> unchanged = unchanged(main, stamps);
    return unchanged.contains(main) && unchanged.size() == stamps.size()
        ? Optional.of(JsonFiles.member(sidecar, RUN))
        : Optional.empty();
  }

  /**
   * Publishes the output, and removes siblings that only the result before it had.
   *
   * @param stagedNames the name in {@link #staging} of each claimed file, in their order
   */
  public void commit(List<String> stagedNames, JsonObject run) throws IOException {
    if (stagedNames.size() != files.size()) {
      throw new IllegalArgumentException(stagedNames + " do not match " + files);
    }
    publish(() -> moveIntoPlace(stagedNames, run));
  }

  private void moveIntoPlace(List<String> stagedNames, JsonObject run) throws IOException {
    Staging staging = staging();
    JsonObject stamps = new JsonObject();
    for (int n = 0; n < files.size(); n++) {
      Location staged = staging.file(stagedNames.get(n));
      stamps.addProperty(
          files.get(n).name(),
          FileStamp.of(staged).orElseThrow(() -> new IOException(staged + " is missing")));
    }
    JsonObject sidecar = new JsonObject();
    sidecar.add(FILES, stamps);
    sidecar.add(RUN, run);
    String sidecarName = staging.uniqueName(SIDECAR);
    JsonFiles.write(staging.create(sidecarName), sidecar);

    Set<Location> replaced = replaceableFiles();
    staging.writeJournal(journal(stamps));
    staging.requireClaim();
    if (replaced.size() > 1) {
      for (Location old : replaced) {
        staging.setAside(old);
      }
    }
    staging.setAside(sidecarOf(main));
    for (int n = 1; n < files.size(); n++) {
      staging.publish(stagedNames.get(n), files.get(n));
    }
    staging.publish(sidecarName, sidecarOf(main));
    staging.replace(stagedNames.get(0), main);
  }

  /** Notes how to recognise the new main file, and the files that have no forerunner. */
  private JsonObject journal(JsonObject stamps) throws IOException {
    JsonObject added = new JsonObject();
    for (Location file : files) {
      if (!file.exists()) {
        added.add(file.name(), stamps.get(file.name()));
      }
    }
    JsonObject journal = new JsonObject();
    journal.add(FILES, stamps);
    journal.add("added", added);
    return journal;
  }

  @Override
  void rollBack(Staging ended) throws IOException {
    JsonObject journal = JsonFiles.read(ended.journal()).orElse(null);
    if (journal == null) {
      return;
    }
    JsonObject stamps = JsonFiles.member(journal, FILES);
    if (unchanged(main, stamps).size() == stamps.size() && sidecarOf(main).exists()) {
      return;
    }
    for (Location added : unchanged(main, JsonFiles.member(journal, "added"))) {
      added.delete();
    }
    for (String name : ended.oldFiles().names()) {
      if (!name.equals(main.name())) {
        ended.restore(main.sibling(name));
      }
    }
    ended.restore(main);
    if (stamps.equals(storedStamps()) && storedRun(main).isEmpty()) {
      sidecarOf(main).delete();
    }
  }

  /** Returns the files that the new result takes the place of, the main one first. */
  private Set<Location> replaceableFiles() throws IOException {
    Set<Location> replaced = new LinkedHashSet<>(files);
    if (overwrite) {
      replaced.addAll(unchanged(main, storedStamps()));
    }
    for (Location file : replaced) {
      requireReplaceable(file);
    }
    return replaced;
  }

  private void requireReplaceable(Location file) throws IOException {
    InputGuard.requireApart(file, input);
    FileStatus status = file.status().orElse(null);
    if (status == null) {
      return;
    }
    if (!status.isFile() || !file.localPath().map(Files::isRegularFile).orElse(true)) {
      throw new InvalidInputException(
          "the output " + file + " exists as a folder or device, which is never replaced");
    }
    if (!overwrite) {
      throw exists(file);
    }
  }

  private JsonObject storedStamps() throws IOException {
    return JsonFiles.member(JsonFiles.read(sidecarOf(main)).orElseGet(JsonObject::new), FILES);
  }

  /** Returns those of the main file and its siblings that still have their stamp. */
  private static List<Location> unchanged(Location main, JsonObject stamps) throws IOException {
    List<Location> unchanged = new ArrayList<>();
    for (String name : stamps.keySet()) {
      if (!name.isEmpty() && name.indexOf('/') < 0) {
        Optional<JsonElement> stamp = FileStamp.of(main.sibling(name)).map(JsonPrimitive::new);
        if (stamp.equals(Optional.of(stamps.get(name)))) {
          unchanged.add(main.sibling(name));
        }
      }
    }
    return unchanged;
  }

  private static Location sidecarOf(Location main) {
    return main.sibling(hiddenStem(main) + ".json");
  }

  /** Leaves room for a run's id within the 255 bytes that a name may have. */
  static String hiddenStem(Location main) {
    String name = main.name();
    boolean fits = name.getBytes(StandardCharsets.UTF_8).length <= 200;
    return "." + (fits ? name : HexFormat.of().toHexDigits(name.hashCode())) + ".freefield";
  }
}
