package org.freefield.io.internal.format.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.storage.Location;

/**
 * An input that exists and is a file.
 *
 * @param location where it is
 * @param options what the user says about it
 * @param length its size in bytes
 * @param modified when it was last written
 */
public record InputFile(Location location, ReadOptions options, long length, long modified)
    implements Serializable {
  private static final int QUOTED_CHARACTERS = 60;
  private static final int REASON_CHARACTERS = 160;
  private static final int LISTED_NAMES = 40;

  public static InputFile of(Location location, ReadOptions options) throws IOException {
    FileStatus status =
        location
            .status()
            .orElseThrow(
                () -> new InvalidInputException("the input " + location + " does not exist"));
    options.indexing().requireUsual(location);
    InputFile file =
        new InputFile(location, options, status.getLen(), status.getModificationTime());
    if (status.isDirectory()) {
      throw file.invalid("this is a folder, but its format is that of a single file");
    }
    if (!location.localPath().map(Files::isReadable).orElse(true)) {
      throw file.invalid("no permission to read the file");
    }
    if (file.length == 0) {
      throw file.invalid("the file is empty");
    }
    return file;
  }

  /** Returns the error that names this file and a cause. */
  public InvalidInputException invalid(String cause) {
    return new InvalidInputException(location + ": " + cause);
  }

  /** Returns the error for what a library has refused; the subject is like "the XML is". */
  public InvalidInputException damaged(String subject, Throwable failure) {
    Throwable root = ExceptionUtils.getRootCause(failure);
    String reason =
        root instanceof VirtualMachineError || root.getMessage() == null
            ? "a size or an address in it cannot be right"
            : printable(root.getMessage(), REASON_CHARACTERS);
    return new InvalidInputException(
        location + ": " + subject + " malformed or not supported: " + reason, failure);
  }

  /** Returns a file's text in a form that is short and safe to print. */
  public static String quote(String text) {
    return "'" + printable(text, QUOTED_CHARACTERS) + "'";
  }

  /** Returns a list of names in a form that is safe to print, and still fit for --column. */
  public static String quoteAll(List<String> names) {
    return names.stream()
        .limit(LISTED_NAMES)
        .map(name -> StringUtils.abbreviate(name.replaceAll("[\\p{C}\\v]", "?"), REASON_CHARACTERS))
        .collect(Collectors.joining(", ", "'", names.size() > LISTED_NAMES ? ", ...'" : "'"));
  }

  private static String printable(String text, int most) {
    String stripped = text.strip();
    String start = stripped.substring(0, Math.min(stripped.length(), most));
    return start.replaceAll("[^ -~]", "?") + (start.equals(stripped) ? "" : "...");
  }

  public InputStream openAt(long position) throws IOException {
    requireBytes(position, 0);
    FSDataInputStream in = location.open();
    in.seek(position);
    return in;
  }

  /** Throws unless the file has this many bytes from a position on. */
  public void requireBytes(long start, long count) {
    if (start < 0 || count < 0 || count > length - start) {
      throw invalid(
          "the file is truncated: it cannot hold the " + count + " bytes that it promises");
    }
  }

  /** Throws if a stated size is more than so few packed bytes can hold. */
  public void requireRatio(long size, long packed, int bestRatio) {
    if (size > (double) packed * bestRatio) {
      throw invalid("the header promises " + size + " bytes, which " + packed + " cannot hold");
    }
  }

  /** Returns the error for an array with so many axes, whose shape the file writes so. */
  public InvalidInputException noField(int axes, String shape) {
    return invalid("the array has " + axes + " axes, " + quote(shape) + "; a field has 1, 2 or 3");
  }

  /** Checks the node counts that the header gives against the limits and {@code --shape}. */
  public int[] shape(long... counts) {
    String text = StringUtils.join(counts, 'x');
    double nodes = 1;
    for (long count : counts) {
      if (count < 1) {
        throw invalid("the shape " + text + " has no nodes");
      }
      if (count > Integer.MAX_VALUE) {
        throw invalid("the shape " + text + " is past the limit of 2^31 - 1 nodes per axis");
      }
      nodes *= (double) count;
    }
    if (nodes > 0x1p56) {
      throw invalid("the shape " + text + " is past the limit of 2^56 nodes");
    }
    int[] shape = Arrays.stream(counts).mapToInt(count -> (int) count).toArray();
    if (options.shape() != null && !Arrays.equals(options.shape(), shape)) {
      throw invalid("the file has the shape " + text + ", which --shape contradicts");
    }
    return shape;
  }

  /**
   * Returns which of the file's columns {@code --column} names, or the only one.
   *
   * @param plural what the format calls them
   */
  public int column(List<String> names, String plural) {
    String wanted = options.column();
    if (wanted == null && names.size() > 1) {
      throw invalid(
          "the file has "
              + names.size()
              + " "
              + plural
              + "; pick one of "
              + quoteAll(names)
              + " with --column");
    }
    if (wanted == null) {
      return 0;
    }
    Predicate<String> named = names.contains(wanted) ? wanted::equals : wanted::equalsIgnoreCase;
    int[] found =
        IntStream.range(0, names.size()).filter(at -> named.test(names.get(at))).toArray();
    if (found.length != 1) {
      throw invalid(
          "--column "
              + wanted
              + (found.length == 0 ? " is not among its " : " fits several of its ")
              + plural
              + ", "
              + quoteAll(names));
    }
    return found[0];
  }

  /** Refuses {@code --column} for a format with one column, such as "a .npy file". */
  public void requireNoColumn(String format) {
    if (options.column() != null) {
      throw invalid(format + " has no columns; leave out --column");
    }
  }

  /** Results are stored with this text, so it must stay the same for what was readable before. */
  public String fingerprint() {
    List<Object> facts = new ArrayList<>(List.of(location, length, modified));
    Collections.addAll(facts, options.column(), options.cubeUnit());
    if (options.dtype() != null) {
      Collections.addAll(
          facts, options.dtype(), Arrays.toString(options.shape()), options.format());
    }
    return facts.stream().map(String::valueOf).collect(Collectors.joining("|"));
  }
}
