package org.freefield.io.internal.storage;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.freefield.InvalidInputException;

/**
 * The names in a data set's folder at one moment, and what each is.
 *
 * @param folder the folder
 * @param sizes the bytes of each of its files, by name
 */
public record FolderListing(Location folder, Map<String, Long> sizes) {
  /** The file that makes a data set complete. */
  public static final String MANIFEST = "_freefield.json";

  /** The manifest's key for the run that wrote it. */
  public static final String RUN_KEY = "run_id";

  static final String STAGING_PREFIX = "_freefield-";

  private static final Pattern PART =
      Pattern.compile("part-\\d+-(" + Claim.RUN_ID + ")-[0-9a-f]{8}\\.parquet");
  private static final Pattern BARRIER =
      Pattern.compile("incomplete-(" + Claim.RUN_ID + ")\\.parquet");
  private static final Pattern STAGING = Pattern.compile(STAGING_PREFIX + Claim.RUN_ID);

  public static FolderListing of(Location folder) throws IOException {
    Map<String, Long> sizes = new LinkedHashMap<>();
    folder.list().forEach(entry -> sizes.put(entry.getPath().getName(), entry.getLen()));
    return new FolderListing(folder, sizes);
  }

  /** Returns a name of its own for an attempt at the slab that starts at this plane. */
  public static String newPartName(Staging staging, int firstPlane, int planes) {
    int digits = Math.max(5, Integer.toString(planes).length());
    return staging.uniqueName(String.format(Locale.ROOT, "part-%0" + digits + "d", firstPlane))
        + ".parquet";
  }

  /** Refuses a folder of these names if Spark or Hadoop is still writing it. */
  public static void requireFinished(Location folder, List<String> names) {
    if (names.contains("_temporary") && !names.contains("_SUCCESS")) {
      throw new InvalidInputException(
          folder
              + " is incomplete: it holds _temporary, so the job that writes it has not finished");
    }
  }

  static String barrierName(String runId) {
    return "incomplete-" + runId + ".parquet";
  }

  public boolean hasManifest() {
    return sizes.containsKey(MANIFEST);
  }

  /** Returns whether any run has left anything but a manifest here. */
  public boolean hasFilesOfRuns() {
    return sizes.keySet().stream().anyMatch(FolderListing::isFromRun);
  }

  /** Returns the files that pass for parts, apart from those of a replacement under way. */
  public List<String> settledParts() {
    boolean replacing = !publishingRuns().isEmpty();
    return sizes.keySet().stream()
        .filter(name -> looksLikePart(name) && !(replacing && isFromRun(name)))
        .toList();
  }

  /** Returns a name that keeps a run from writing here. */
  Optional<String> obstacle() {
    return sizes.keySet().stream()
        .filter(name -> !isFromRun(name) && (!hasManifest() || looksLikePart(name)))
        .findFirst();
  }

  /** Returns the runs whose barrier stands. */
  Set<String> publishingRuns() {
    return sizes.keySet().stream()
        .flatMap(name -> runOf(BARRIER, name).stream())
        .collect(Collectors.toSet());
  }

  /** Returns the run that wrote the manifest, as the manifest is now. */
  Optional<String> publishedRun() throws IOException {
    return JsonFiles.read(folder.child(MANIFEST))
        .map(manifest -> manifest.get(RUN_KEY) instanceof JsonPrimitive id ? id : null)
        .map(JsonPrimitive::getAsString);
  }

  List<String> partsOf(Predicate<String> runs) {
    return sizes.keySet().stream()
        .filter(name -> runOf(PART, name).filter(runs).isPresent())
        .toList();
  }

  private static Optional<String> runOf(Pattern kind, String name) {
    Matcher matcher = kind.matcher(name);
    return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
  }

  private static boolean isFromRun(String name) {
    return PART.matcher(name).matches()
        || BARRIER.matcher(name).matches()
        || STAGING.matcher(name).matches();
  }

  private static boolean looksLikePart(String name) {
    return !name.startsWith(".")
        && !name.startsWith("_")
        && name.toLowerCase(Locale.ROOT).endsWith(".parquet");
  }
}
