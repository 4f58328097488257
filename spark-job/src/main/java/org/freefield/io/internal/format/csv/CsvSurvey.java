package org.freefield.io.internal.format.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.format.csv.Records.Mark;
import org.freefield.io.internal.format.csv.Records.Row;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.text.TextFiles;
import org.freefield.io.internal.particles.ParticleColumns;
import org.freefield.io.internal.particles.ParticleColumns.Column;
import org.freefield.io.internal.particles.ParticleOptions;
import org.freefield.io.internal.particles.ParticleSource;
import org.freefield.io.internal.particles.TableParticles;
import org.freefield.io.internal.particles.TextColumn;
import org.freefield.io.internal.particles.TextColumn.Form;
import org.freefield.io.internal.storage.Location;

/** Goes through all rows once, for the columns' types, the decimal mark and the splits. */
public final class CsvSurvey {
  private static final int SPLIT_CHARACTERS = 1 << 24;

  /** A reader of gzip or UTF-16 has to pass all that lies before its split. */
  private static final int STREAM_SPLIT_CHARACTERS = 1 << 28;

  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |sub)?totals?( result)?:?|sum(me)?:?|gesamt(ergebnis)?:?");

  private final Reading points;
  private final Reading commas;
  private final List<CsvTable.Split> splits = new ArrayList<>();

  /** What the columns are with one decimal mark. */
  private static final class Reading {
    private final char mark;
    private final List<TextColumn> columns;
    private long marked;

    /** The numbers whose mark cannot stand between thousands, as that of 1.234 can. */
    private long certain;

    Reading(char mark, int width) {
      this.mark = mark;
      this.columns = Stream.generate(() -> new TextColumn(mark)).limit(width).toList();
    }

    void add(int column, String field) {
      int at = columns.get(column).add(field) == Form.REAL ? field.indexOf(mark) : -1;
      if (at >= 0) {
        int first = field.startsWith("-") ? 1 : 0;
        boolean grouped =
            field.length() - at == 4 && at > first && at - first <= 3 && field.charAt(first) != '0';
        marked++;
        certain += grouped ? 0 : 1;
      }
    }
  }

  private CsvSurvey(int width) {
    points = new Reading('.', width);
    commas = new Reading(',', width);
  }

  public static ParticleSource open(Location input, List<InputFile> files, ParticleOptions options)
      throws IOException {
    List<Remark> remarks = new ArrayList<>();
    List<CsvFile> parts = new ArrayList<>();
    for (InputFile file : files) {
      CsvHead.read(file, remarks).ifPresent(parts::add);
    }
    if (parts.isEmpty()) {
      throw new InvalidInputException(input + " has neither a header nor rows");
    }
    CsvFile first = parts.get(0);
    for (CsvFile part : parts) {
      if (!part.names().equals(first.names())) {
        throw part.file()
            .invalid(
                "its columns are "
                    + InputFile.quoteAll(part.names())
                    + ", unlike those of "
                    + first.file().location());
      }
    }
    CsvSurvey survey;
    try {
      survey = of(parts);
    } catch (InvalidInputException withDoubledQuotes) {
      try {
        survey = of(parts.stream().map(CsvFile::withBackslash).toList());
      } catch (InvalidInputException withBackslashes) {
        withDoubledQuotes.addSuppressed(withBackslashes);
        throw withDoubledQuotes;
      }
    }
    String stamp = files.stream().map(InputFile::fingerprint).toList().toString();
    return TableParticles.of(input, survey.table(first, stamp, remarks), options, null, remarks);
  }

  private static CsvSurvey of(List<CsvFile> parts) throws IOException {
    CsvSurvey survey = new CsvSurvey(parts.get(0).names().size());
    for (CsvFile part : parts) {
      survey.add(part);
    }
    return survey;
  }

  private void add(CsvFile part) throws IOException {
    int size =
        part.wide() || TextFiles.isGzip(part.file()) ? STREAM_SPLIT_CHARACTERS : SPLIT_CHARACTERS;
    Mark start = part.body();
    int rows = 0;
    Row last = null;
    try (Records records = part.open(start)) {
      for (Row row = part.nextRow(records); row != null; row = part.nextRow(records)) {
        if (row.start().offset() - start.offset() > size) {
          splits.add(new CsvTable.Split(part, start, rows));
          start = row.start();
          rows = 0;
        }
        rows++;
        last = row;
        for (int column = 0; column < part.names().size(); column++) {
          String field = row.fields().get(column);
          if (!field.isEmpty()) {
            points.add(column, field);
            commas.add(column, field);
          }
        }
      }
    }
    if (last != null && last.fields().stream().anyMatch(TOTAL.asMatchPredicate())) {
      throw part.invalid(
          last, "looks like a spreadsheet's sums; remove it, or rename a real particle");
    }
    splits.add(new CsvTable.Split(part, start, rows));
  }

  private CsvTable table(CsvFile first, String stamp, List<Remark> remarks) {
    boolean semicolons = first.dialect().separator() == ';';
    boolean inDoubt = points.certain == 0 && commas.certain == 0;
    Reading chosen =
        commas.certain > points.certain || (inDoubt && semicolons && commas.marked > points.marked)
            ? commas
            : points;
    if (inDoubt && semicolons && chosen.marked > 0) {
      remarks.add(
          Remark.warning(
              "numbers such as 1"
                  + chosen.mark
                  + "234 are read as decimals, though the mark might stand between thousands"));
    }
    List<Column> columns = new ArrayList<>();
    for (String name : first.names()) {
      // Text passes for numbers here, so that reading it as such can name the line.
      boolean real =
          points.columns.get(columns.size()).hasReals()
              || commas.columns.get(columns.size()).hasReals();
      columns.add(new Column(name, real ? ParticleColumns.Kind.REAL : ParticleColumns.Kind.WHOLE));
    }
    return new CsvTable(
        columns,
        chosen.columns.stream().map(TextColumn::type).toList(),
        chosen.mark,
        splits,
        stamp);
  }
}
