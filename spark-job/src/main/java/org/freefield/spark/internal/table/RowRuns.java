package org.freefield.spark.internal.table;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.apache.spark.sql.Row;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.RunSink;
import org.freefield.io.internal.format.parquet.AxisColumn;
import org.freefield.io.internal.format.parquet.TableRules.Choice;
import org.freefield.spark.internal.input.SlabInput;

/** Checks a row of the chosen columns, with the values last, and gives it as a run. */
record RowRuns(Grid grid, Choice choice) implements SlabInput.RowReader<Row> {
  @Override
  public void read(Row row, RunSink sink) throws IOException {
    int axes = grid.dimensions();
    long node = 0;
    long room = 0;
    for (int axis = 0; axis < axes; axis++) {
      AxisColumn column = choice.axes().get(axis);
      double index = column.index(number(row, axis));
      if (Double.isNaN(index)) {
        throw refused(
            row, 0, Double.isNaN(number(row, axis)) ? "a null index" : column.betweenNodes());
      }
      if (index < 0 || index >= grid.nodes(axis)) {
        throw outside(row, 0);
      }
      node = node * grid.nodes(axis) + (long) index;
      room = grid.nodes(axis) - (long) index;
    }
    List<?> numbers =
        choice.lists() && !row.isNullAt(axes)
            ? row.getList(axes)
            : Collections.singletonList(row.get(axes));
    if (numbers.size() > room) {
      throw outside(row, room);
    }
    double[] values = new double[numbers.size()];
    int count = 0;
    for (Object number : numbers) {
      if (number == null) {
        throw refused(row, count, "a null in the column " + choice.values());
      }
      values[count++] = ((Number) number).doubleValue();
    }
    sink.accept(node, values, 0, count);
  }

  static double number(Row row, int column) {
    return row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  private InvalidInputException outside(Row row, long along) {
    String kind = choice.hasCoordinates() ? "a coordinate" : "an index";
    return refused(row, along, kind + " that is out of range for the grid " + grid);
  }

  private InvalidInputException refused(Row row, long along, String fault) {
    String node = AxisColumn.nodeName(grid.dimensions(), axis -> number(row, axis), along);
    return new InvalidInputException("the source table has, at node " + node + ", " + fault);
  }
}
