package org.freefield.io.internal.format.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.format.array.Dtype;
import org.freefield.io.internal.format.array.StoredGrid;
import org.freefield.io.internal.format.file.InputFile;

/** What comes before the values of a .npy file: a version and a Python dictionary. */
final class NpyHeader {
  static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST_HEADER = 1 << 20;
  private static final Pattern ENTRY =
      Pattern.compile(
          "\\G\\s*+u?['\"](\\w++)['\"]\\s*+:\\s*+u?('[^']*+'|\"[^\"]*+\"|\\([^()]*+\\)|\\w++|[\\[({])\\s*+,?");
  private static final Pattern TYPE = Pattern.compile("['\"]([<>|=]?)(([a-zA-Z?])[^'\"]*+)['\"]");

  private static final Pattern FIELDS = Pattern.compile("(?s)(?<='descr': )\\[(.*)\\]");

  /** Python 2 wrote an L after long integers. */
  private static final Pattern COUNT = Pattern.compile("\\s*+(\\d++)L?\\s*+");

  private final InputFile file;
  private final String text;
  private final long length;
  private final String fields;
  private final Map<String, String> entries = new HashMap<>();

  private NpyHeader(InputFile file, String header, long length) {
    this.length = length;
    this.file = file;
    this.text = header.strip();
    if (!text.startsWith("{") || !text.endsWith("}")) {
      throw malformed();
    }
    Matcher list = FIELDS.matcher(text.substring(1, text.length() - 1));
    this.fields = list.find() ? list.group(1) : "";
    String body = list.replaceFirst("'V'");
    Matcher entry = ENTRY.matcher(body);
    int end = 0;
    while (entry.find()) {
      if (entry.group(1).equals("descr") && "[({".indexOf(entry.group(2).charAt(0)) >= 0) {
        entries.put("descr", "'V'");
        return;
      }
      if (entries.put(entry.group(1), entry.group(2)) != null) {
        throw malformed();
      }
      end = entry.end();
    }
    if (!body.substring(end).isBlank()) {
      throw malformed();
    }
  }

  static NpyHeader read(InputFile file, InputStream in) throws IOException {
    String magic = new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1);
    if (magic.startsWith("PK")) {
      throw file.invalid("this is a .npz archive; rename it, or give --format npz");
    }
    if (!MAGIC.startsWith(magic)) {
      throw file.invalid("this is not a .npy file: it starts with " + InputFile.quote(magic));
    }
    byte[] version = readExactly(file, in, 2);
    if (version[0] < 1 || version[0] > 3 || version[1] != 0) {
      throw file.invalid(
          ".npy version "
              + Byte.toUnsignedInt(version[0])
              + "."
              + Byte.toUnsignedInt(version[1])
              + " is not supported; 1.0, 2.0 and 3.0 are");
    }
    byte[] field = readExactly(file, in, version[0] == 1 ? 2 : 4);
    long length =
        ByteBuffer.wrap(Arrays.copyOf(field, Long.BYTES)).order(ByteOrder.LITTLE_ENDIAN).getLong();
    if (length > LONGEST_HEADER) {
      throw file.invalid("a header of " + length + " bytes is past the limit of " + LONGEST_HEADER);
    }
    // Version 3 is UTF-8, but only a structured array's names can be other than ASCII.
    String text = new String(readExactly(file, in, (int) length), StandardCharsets.ISO_8859_1);
    return new NpyHeader(file, text, MAGIC.length() + version.length + field.length + length);
  }

  private static byte[] readExactly(InputFile file, InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw file.invalid("the file is truncated: it ends inside its header");
    }
    return bytes;
  }

  /** Returns the position of the first value. */
  long length() {
    return length;
  }

  /** Returns the list of a structured array's fields, without its brackets; empty for others. */
  String fields() {
    return fields;
  }

  boolean isScalar() {
    return "()".equals(entries.get("shape"));
  }

  Dtype dtype() {
    Matcher type = TYPE.matcher(entry("descr"));
    if (!type.matches()) {
      throw malformed();
    }
    return Dtype.parse(type.group(1) + type.group(2))
        .orElseThrow(() -> unsupportedType(type.group(2)));
  }

  /** Returns the field's header, if the values fill a .npy file of this size. */
  Header header(String column, long size) {
    Header header = grid().header(file, column, null, null);
    requireValues(header.nodeCount(), dtype().bytes(), size);
    return header;
  }

  /** Throws unless so many items fill a .npy file of this size. */
  void requireValues(long count, int itemBytes, long size) {
    long promised =
        count > Long.MAX_VALUE / Math.max(1, itemBytes) ? Long.MAX_VALUE : count * itemBytes;
    long held = size - length;
    if (held != promised) {
      throw file.invalid(
          (held < promised ? "the file is truncated" : "the file is longer than its array")
              + ": the header promises "
              + promised
              + " bytes of values, but "
              + held
              + " follow it");
    }
  }

  private InvalidInputException unsupportedType(String code) {
    String convert = "convert with astype(float)";
    return switch (code.charAt(0)) {
      case 'c' -> unsupported("complex arrays", "save the real and imaginary parts separately");
      case 'O' -> unsupported("object arrays", convert);
      case 'V' -> unsupported("structured arrays", "save the one field that you need");
      case 'S', 'U' -> unsupported("string arrays", convert);
      case 'M', 'm' -> unsupported("date and time arrays", convert);
      default ->
          unsupported(
              code.equals("f12") || code.equals("f16")
                  ? "long double arrays"
                  : "arrays of type " + InputFile.quote(code),
              convert);
    };
  }

  StoredGrid grid() {
    long[] counts = counts();
    if (counts.length < 1 || counts.length > 3) {
      throw file.noField(counts.length, entry("shape"));
    }
    return StoredGrid.of(counts, isFortranOrder());
  }

  boolean isFortranOrder() {
    return entry("fortran_order").equals("True");
  }

  long[] counts() {
    String order = entry("fortran_order");
    String tuple = entry("shape");
    if (!tuple.startsWith("(") || !tuple.endsWith(")") || !order.matches("True|False")) {
      throw malformed();
    }
    String inner = tuple.substring(1, tuple.length() - 1).strip();
    String[] counts = inner.isEmpty() ? new String[0] : inner.split(",", 0);
    return Arrays.stream(counts).mapToLong(this::count).toArray();
  }

  private long count(String item) {
    Matcher count = COUNT.matcher(item);
    if (!count.matches()) {
      throw malformed();
    }
    if (count.group(1).length() > 18) {
      throw file.invalid(
          "an axis of " + InputFile.quote(item) + " nodes is past the limit of 2^31 - 1");
    }
    return Long.parseLong(count.group(1));
  }

  private String entry(String key) {
    String value = entries.get(key);
    if (value == null) {
      throw file.invalid("the header has no '" + key + "'");
    }
    return value;
  }

  private InvalidInputException unsupported(String what, String cure) {
    return file.invalid(what + " are not supported; " + cure);
  }

  private InvalidInputException malformed() {
    return file.invalid("the header is malformed: " + InputFile.quote(text));
  }
}
