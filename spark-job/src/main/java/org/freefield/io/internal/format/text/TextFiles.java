package org.freefield.io.internal.format.text;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.FSDataInputStream;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.format.file.InputFile;

/** Undoes gzip and byte-order marks, whatever the file's name. */
public final class TextFiles {
  private static final int BUFFER_BYTES = 1 << 16;

  private TextFiles() {}

  public static boolean isGzip(InputFile file) throws IOException {
    try (InputStream in = file.location().open()) {
      return startsWith(new BufferedInputStream(in, 2), 0x1f, 0x8b);
    }
  }

  /**
   * A file's characters. Bytes become characters one for one, unless the file is marked as UTF-16.
   *
   * @param mark the bytes of UTF-8's mark, which come before them
   * @param wide whether the file is in UTF-16
   */
  public record Text(Reader reader, int mark, boolean wide) {}

  public static NumberScanner scan(InputFile file) throws IOException {
    Text text = open(file, 0);
    return new NumberScanner(file, text.reader(), text.mark());
  }

  /** Opens a file after so many characters, with a seek where it has a byte for each. */
  public static Text open(InputFile file, long skipped) throws IOException {
    FSDataInputStream raw = file.location().open();
    try {
      InputStream in = new BufferedInputStream(raw);
      boolean gzip = startsWith(in, 0x1f, 0x8b);
      if (gzip) {
        in = new BufferedInputStream(new GZIPInputStream(new AlwaysAvailable(in), BUFFER_BYTES));
      }
      int mark = startsWith(in, 0xef, 0xbb, 0xbf) ? 3 : 0;
      in.skipNBytes(mark);
      boolean wide = startsWith(in, 0xff, 0xfe) || startsWith(in, 0xfe, 0xff);
      if (skipped > 0 && !gzip && !wide) {
        raw.seek(mark + skipped);
        return new Text(new InputStreamReader(raw, StandardCharsets.ISO_8859_1), mark, false);
      }
      Reader reader =
          new InputStreamReader(in, wide ? StandardCharsets.UTF_16 : StandardCharsets.ISO_8859_1);
      IOUtils.skipFully(reader, skipped);
      return new Text(reader, mark, wide);
    } catch (ZipException | EOFException e) {
      raw.close();
      throw damaged(file, e);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** Returns the first characters of a file, which are its bytes unless it is packed or marked. */
  public static String start(InputFile file) throws IOException {
    try (NumberScanner scanner = scan(file)) {
      return scanner.ahead();
    }
  }

  /** Returns a scanned line as the UTF-8 that it holds, if it is that. */
  public static String decode(String line) {
    return decode(line, StandardCharsets.ISO_8859_1);
  }

  /** Does the same, and takes any other bytes to be in a given character set. */
  public static String decode(String line, Charset otherwise) {
    if (StringUtils.isAsciiPrintable(line) || line.chars().anyMatch(letter -> letter > 0xff)) {
      return line;
    }
    byte[] bytes = line.getBytes(StandardCharsets.ISO_8859_1);
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, otherwise);
    }
  }

  public static InvalidInputException damaged(InputFile file, IOException failure) {
    return file.invalid(
        failure instanceof EOFException
            ? "the file is truncated: its gzip stream ends early"
            : "the gzip stream is damaged: " + failure.getMessage());
  }

  private static boolean startsWith(InputStream in, int... bytes) throws IOException {
    in.mark(bytes.length);
    boolean same = true;
    for (int expected : bytes) {
      same &= in.read() == expected;
    }
    in.reset();
    return same;
  }

  /** The JDK reads a further gzip member only if bytes are available, and HDFS may report none. */
  private static final class AlwaysAvailable extends FilterInputStream {
    AlwaysAvailable(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
