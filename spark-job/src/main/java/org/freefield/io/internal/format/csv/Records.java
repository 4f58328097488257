package org.freefield.io.internal.format.csv;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipException;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into records, and knows the character and the line at which each starts. Splits need
 * that, and libraries neither tell it nor take runs of blanks as a separator.
 */
final class Records implements Closeable {
  /** The separator that stands for any run of spaces and tabs. */
  static final char BLANKS = ' ';

  private static final int LONGEST_RECORD = 1 << 22;
  private static final int END = -1;

  /**
   * How fields are written.
   *
   * @param backslash whether a quote within quotes is {@code \"}, as Spark writes it, or doubled
   */
  record Dialect(char separator, boolean backslash) implements Serializable {}

  /** A place between records: the characters before it, and its line, from 1. */
  record Mark(long offset, long line) implements Serializable {
    static final Mark START = new Mark(0, 1);
  }

  /**
   * One record.
   *
   * @param comment its text after the {@code #}, if it starts with that
   * @param wellQuoted false if a quote is never closed, or text follows the closing one
   */
  record Row(
      Mark start, Mark end, List<String> fields, @Nullable String comment, boolean wellQuoted) {
    /** Returns the number of fields up to the last that holds anything. */
    int filled() {
      int count = fields.size();
      while (count > 0 && fields.get(count - 1).isEmpty()) {
        count--;
      }
      return count;
    }
  }

  private final InputFile file;
  private final Reader in;
  private final Dialect dialect;
  private final char[] buffer = new char[1 << 16];
  private final StringBuilder field = new StringBuilder();
  private int at;
  private int limit;
  private long bufferOffset;
  private long line;
  private Mark start;
  private boolean wellQuoted;

  /** Takes over a reader that stands at a mark. */
  Records(InputFile file, Reader in, Dialect dialect, Mark from) {
    this.file = file;
    this.in = in;
    this.dialect = dialect;
    this.bufferOffset = from.offset();
    this.line = from.line();
    this.start = from;
  }

  /** Returns the next record that holds anything, or null at the end. */
  @Nullable Row next() throws IOException {
    while (peek() != END) {
      start = new Mark(bufferOffset + at, line);
      wellQuoted = true;
      skipBlanks();
      boolean comment = peek() == '#';
      List<String> fields = new ArrayList<>();
      do {
        fields.add(field(!comment));
      } while (skipSeparator());
      if (take() == '\r' && peek() == '\n') {
        take();
      }
      String text =
          comment ? String.join(String.valueOf(dialect.separator()), fields).substring(1) : null;
      Row row = new Row(start, new Mark(bufferOffset + at, line), fields, text, wellQuoted);
      if (row.filled() > 0) {
        return row;
      }
    }
    return null;
  }

  private String field(boolean mayBeQuoted) throws IOException {
    field.setLength(0);
    skipBlanks();
    if (!mayBeQuoted || peek() != '"') {
      return plain().strip();
    }
    take();
    for (int letter = take();
        letter != '"' || (!dialect.backslash() && peek() == '"');
        letter = take()) {
      if (letter == END) {
        wellQuoted = false;
        break;
      }
      boolean escapes =
          letter == '"'
              || (letter == '\\' && dialect.backslash() && (peek() == '"' || peek() == '\\'));
      field.append((char) (escapes ? take() : letter));
    }
    String quoted = field.toString();
    field.setLength(0);
    wellQuoted &= plain().isBlank();
    return quoted;
  }

  /** Reads up to the separator or the end of the line. */
  private String plain() throws IOException {
    while (peek() != END) {
      int first = at;
      while (at < limit && !endsField(buffer[at])) {
        at++;
      }
      if (at < limit && field.isEmpty()) {
        return new String(buffer, first, at - first);
      }
      field.append(buffer, first, at - first);
      if (at < limit) {
        break;
      }
    }
    return field.toString();
  }

  private boolean endsField(int letter) {
    return letter == dialect.separator()
        || endsLine(letter)
        || (letter == '\t' && dialect.separator() == BLANKS);
  }

  private static boolean endsLine(int letter) {
    return letter == '\n' || letter == '\r' || letter == END;
  }

  private void skipBlanks() throws IOException {
    while (peek() == ' ' || (peek() == '\t' && dialect.separator() != '\t')) {
      at++;
    }
  }

  private boolean skipSeparator() throws IOException {
    if (dialect.separator() == BLANKS) {
      skipBlanks();
      return !endsLine(peek());
    }
    return !endsLine(peek()) && take() == dialect.separator();
  }

  private int take() throws IOException {
    int letter = peek();
    if (letter != END) {
      at++;
    }
    if (letter == '\n' || (letter == '\r' && peek() != '\n')) {
      line++;
    }
    return letter;
  }

  private int peek() throws IOException {
    return at < limit || refill() ? buffer[at] : END;
  }

  private boolean refill() throws IOException {
    bufferOffset += limit;
    if (bufferOffset - start.offset() > LONGEST_RECORD) {
      throw file.invalid(
          "line " + start.line() + " runs on for over 4 MB; is a quote never closed?");
    }
    at = 0;
    try {
      limit = Math.max(0, in.read(buffer));
    } catch (ZipException | EOFException e) {
      throw TextFiles.damaged(file, e);
    }
    return limit > 0;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
