package org.freefield.io.internal.format.csv;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.format.csv.Records.Dialect;
import org.freefield.io.internal.format.csv.Records.Mark;
import org.freefield.io.internal.format.csv.Records.Row;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * One file, as its first lines describe it.
 *
 * @param wide whether it is in UTF-16
 * @param names its columns
 * @param body where its rows start
 */
record CsvFile(InputFile file, boolean wide, Dialect dialect, List<String> names, Mark body)
    implements Serializable {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  CsvFile withBackslash() {
    return new CsvFile(file, wide, new Dialect(dialect.separator(), true), names, body);
  }

  Records open(Mark from) throws IOException {
    return new Records(file, TextFiles.open(file, from.offset()).reader(), dialect, from);
  }

  /** Returns the next row of values, or null at the end. */
  @Nullable Row nextRow(Records records) throws IOException {
    Row row = records.next();
    while (row != null && isComment(row, names.size())) {
      row = records.next();
    }
    if (row != null && !row.wellQuoted()) {
      throw invalid(row, "has a quote that is never closed, or text after the closing one");
    }
    if (row != null && (row.fields().size() < names.size() || row.filled() > names.size())) {
      throw invalid(
          row,
          "has "
              + row.fields().size()
              + " fields, but the table has the columns "
              + InputFile.quoteAll(names));
    }
    return row;
  }

  /** A whole row that starts like {@code #12} or {@code #N/A} must not vanish. */
  static boolean isComment(Row row, int width) {
    String text = row.comment();
    return text != null
        && (row.fields().size() != width
            || row.fields().get(0).matches("#+( .*)?")
            || row.fields().stream().noneMatch(CsvHead::isNumber));
  }

  InvalidInputException invalid(Row row, String fault) {
    return file.invalid("line " + row.start().line() + " " + fault);
  }

  /** Bytes that are no UTF-8 come from Windows. */
  static String decode(String field, boolean wide) {
    return wide ? field : TextFiles.decode(field, WINDOWS);
  }
}
