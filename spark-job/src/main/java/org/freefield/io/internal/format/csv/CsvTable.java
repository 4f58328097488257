package org.freefield.io.internal.format.csv;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import org.freefield.io.internal.format.csv.Records.Mark;
import org.freefield.io.internal.format.csv.Records.Row;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.particles.Cells;
import org.freefield.io.internal.particles.ParticleColumns.Column;
import org.freefield.io.internal.particles.Table;
import org.freefield.io.internal.particles.TextColumn;

/** The rows of text files that a {@link CsvSurvey} has been through. */
record CsvTable(
    List<Column> columns, List<Cells.Type> types, char decimalMark, List<Split> all, String stamp)
    implements Table.Typed {
  /** Keeps a batch of long texts small. */
  private static final int BATCH_CHARACTERS = 1 << 22;

  record Split(CsvFile part, Mark start, int rows) implements Serializable {}

  @Override
  public int splits() {
    return all.size();
  }

  @Override
  public Reader open(int number, List<Cells> into) throws IOException {
    Split split = all.get(number);
    int[] places = into.stream().map(Cells::name).mapToInt(names()::indexOf).toArray();
    Records records = split.part().open(split.start());
    return new Reader() {
      private int left = split.rows();

      @Override
      public int next(int most) throws IOException {
        int count = 0;
        for (long characters = 0;
            count < most && left > 0 && characters < BATCH_CHARACTERS;
            count++) {
          Row row = nextRow(split, records);
          for (int at = 0; at < places.length; at++) {
            put(split.part(), row, places[at], into.get(at), count);
          }
          characters += row.end().offset() - row.start().offset();
          left--;
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        records.close();
      }
    };
  }

  private static Row nextRow(Split split, Records records) throws IOException {
    Row row = split.part().nextRow(records);
    if (row == null) {
      throw split.part().file().invalid("the file was truncated while it was being read");
    }
    return row;
  }

  private void put(CsvFile part, Row row, int place, Cells cells, int at) {
    String field = row.fields().get(place);
    if (field.isEmpty()) {
      cells.setNull(at, at + 1);
    } else if (cells.type() == Cells.Type.TEXT) {
      cells.texts()[at] = CsvFile.decode(field, part.wide());
    } else if (TextColumn.formOf(field, decimalMark) != TextColumn.Form.WORD) {
      TextColumn.put(field, cells, at);
    } else {
      throw part.invalid(
          row,
          "has "
              + InputFile.quote(CsvFile.decode(field, part.wide()))
              + " in the column "
              + InputFile.quote(cells.name())
              + ", which needs a plain number with the decimal mark '"
              + decimalMark
              + "'");
    }
  }

  /** Reads the split again, since a row may take several lines, and a line may hold none. */
  @Override
  public String nameOf(int number, long row) {
    Split split = all.get(number);
    try (Records records = split.part().open(split.start())) {
      for (long passed = 0; passed < row; passed++) {
        nextRow(split, records);
      }
      return "line "
          + nextRow(split, records).start().line()
          + " of "
          + split.part().file().location();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
