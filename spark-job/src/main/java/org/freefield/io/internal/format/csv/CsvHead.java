package org.freefield.io.internal.format.csv;

import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.format.csv.Records.Dialect;
import org.freefield.io.internal.format.csv.Records.Mark;
import org.freefield.io.internal.format.csv.Records.Row;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.text.TextFiles;
import org.freefield.io.internal.particles.Table;
import org.freefield.io.internal.particles.TextColumn;
import org.jspecify.annotations.Nullable;

/** Finds a file's separator and the names of its columns. */
final class CsvHead {
  /** The comma is last, since it may also be the decimal mark. */
  private static final String SEPARATORS = "\t;| ,";

  private static final Pattern STATED = Pattern.compile("(?i)\"?sep=(.)\"?[,;\t]*\\R");
  private static final int SAMPLE_CHARACTERS = 1 << 18;
  private static final int SAMPLE_ROWS = 100;

  private CsvHead() {}

  /** Returns nothing for a file without any record. */
  static Optional<CsvFile> read(InputFile file, List<Remark> remarks) throws IOException {
    TextFiles.Text text = TextFiles.open(file, 0);
    char[] start = new char[SAMPLE_CHARACTERS];
    String sample;
    try (Reader in = text.reader()) {
      sample = new String(start, 0, IOUtils.read(in, start));
    } catch (ZipException | EOFException e) {
      throw TextFiles.damaged(file, e);
    }
    if (sample.indexOf(0) >= 0) {
      throw file.invalid(
          "this is not text, or is UTF-16 without a byte-order mark; particles come as Parquet, CSV, .npy or HDF5");
    }
    Matcher stated = STATED.matcher(sample);
    boolean isStated = stated.lookingAt();
    Mark first = isStated ? new Mark(stated.end(), 2) : Mark.START;
    Sample best = null;
    for (char separator : (isStated ? stated.group(1) : SEPARATORS).toCharArray()) {
      Sample tried = Sample.of(file, sample, new Dialect(separator, false), first);
      best = best == null || tried.score() > best.score() ? tried : best;
    }
    return Objects.requireNonNull(best).layout(file, text.wide(), remarks);
  }

  static boolean isNumber(String field) {
    return TextColumn.formOf(field, '.') != TextColumn.Form.WORD
        || (!field.endsWith(",") && TextColumn.formOf(field, ',') != TextColumn.Form.WORD);
  }

  private static long numbers(Row row) {
    return row.fields().stream().filter(CsvHead::isNumber).count();
  }

  private static long words(Row row) {
    return row.fields().stream().filter(field -> !field.isEmpty() && !isNumber(field)).count();
  }

  /** The first records, as one separator cuts them. */
  private record Sample(Dialect dialect, List<Row> rows, List<Row> comments) {
    static Sample of(InputFile file, String text, Dialect dialect, Mark first) throws IOException {
      Sample sample = new Sample(dialect, new ArrayList<>(), new ArrayList<>());
      try (Records records =
          new Records(
              file, new StringReader(text.substring((int) first.offset())), dialect, first)) {
        for (Row row = records.next();
            row != null && sample.rows.size() < SAMPLE_ROWS;
            row = records.next()) {
          (row.comment() == null ? sample.rows : sample.comments).add(row);
        }
      }
      return sample;
    }

    /** The right separator frees the most numbers in rows of one width, or else the most names. */
    double score() {
      Map<Integer, Long> byWidth = new HashMap<>();
      rows.stream()
          .filter(row -> numbers(row) > 1)
          .forEach(row -> byWidth.merge(row.fields().size(), numbers(row), Long::sum));
      long numbers = byWidth.values().stream().reduce(0L, Math::max);
      return numbers > 0
          ? (double) numbers
          : -1.0 / (1 + (double) rows.stream().mapToLong(CsvHead::words).sum());
    }

    /**
     * The header is the row above the numbers that names the most columns. Titles may precede it.
     */
    Optional<CsvFile> layout(InputFile file, boolean wide, List<Remark> remarks) {
      List<Row> above = rows.stream().takeWhile(row -> numbers(row) < 2).toList();
      Row data = above.size() < rows.size() ? rows.get(above.size()) : null;
      int width = data == null ? 0 : data.filled();
      Optional<Row> header =
          above.stream()
              .filter(row -> words(row) > 1)
              .max(
                  Comparator.comparing(
                          (Row row) -> data != null && row.fields().size() == data.fields().size())
                      .thenComparingLong(CsvHead::words));
      if (header.isEmpty() && data == null && !rows.isEmpty()) {
        throw file.invalid(
            "its first lines have neither a header nor two numbers between commas, semicolons, tabs or blanks");
      }
      Mark body = header.map(Row::end).orElse(data == null ? Mark.START : rows.get(0).start());
      List<String> names =
          header
              .map(
                  row ->
                      row.fields()
                          .subList(0, Math.max(row.filled(), Math.min(width, row.fields().size()))))
              .or(() -> commented(data))
              .orElseGet(() -> data == null ? List.of() : unnamed(file, data, remarks));
      if (header.isPresent() && !header.get().equals(rows.get(0))) {
        remarks.add(
            Remark.note(
                "the lines above the header, line "
                    + header.get().start().line()
                    + " of "
                    + file.location()
                    + ", are left out"));
      }
      return names.isEmpty()
          ? Optional.empty()
          : Optional.of(new CsvFile(file, wide, dialect, completed(file, names, wide), body));
    }

    /** Finds a header such as {@code # x y z m}, which need not have the file's separator. */
    private Optional<List<String>> commented(@Nullable Row data) {
      return comments.stream()
          .filter(row -> data == null || row.start().offset() < data.start().offset())
          .map(row -> Objects.requireNonNull(row.comment()).replaceFirst("^#*\\s*", ""))
          .flatMap(
              text ->
                  Stream.of(
                      text.split("[\\s,;]+", 0), StringUtils.split(text, dialect.separator())))
          .map(names -> List.of(StringUtils.stripAll(names, " \"")))
          .filter(
              names ->
                  (data == null ? names.size() > 1 : names.size() == data.filled())
                      && names.stream().noneMatch(CsvHead::isNumber))
          .reduce((earlier, later) -> later);
    }
  }

  private static List<String> unnamed(InputFile file, Row data, List<Remark> remarks) {
    List<String> fields = data.fields().subList(0, data.filled());
    if (fields.size() > Table.UNNAMED.size()) {
      throw file.invalid("its " + fields.size() + " columns have no names; add a header line");
    }
    if (String.join(",", fields).matches(",?0,1(,2(,3)?)?")) {
      throw file.invalid(
          "line "
              + data.start().line()
              + " may be a particle, or pandas' numbers for the columns; add a header line such as x,y,z");
    }
    List<String> names = Table.UNNAMED.subList(0, fields.size());
    remarks.add(
        Remark.note("there is no header, so the columns are taken as " + String.join(", ", names)));
    return names;
  }

  /** Names the columns that have none, such as pandas' index. */
  private static List<String> completed(InputFile file, List<String> given, boolean wide) {
    List<String> names = new ArrayList<>();
    for (String field : given) {
      String name =
          field.isBlank() ? "column_" + (names.size() + 1) : CsvFile.decode(field, wide).strip();
      if (names.contains(name)) {
        throw file.invalid("the header has the name " + InputFile.quote(name) + " twice");
      }
      names.add(name);
    }
    return names;
  }
}
