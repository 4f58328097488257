package org.freefield.io.internal.particles;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.freefield.io.internal.particles.ParticleColumns.Column;

/** Rows in splits, as a format gives them, before any column has a meaning. */
public interface Table extends Serializable {
  /** The names of two to four columns that have none in their file. */
  List<String> UNNAMED = List.of("x", "y", "z", "weight");

  /** Goes through one split. */
  interface Reader extends Closeable {
    /** Fills the cells with up to so many rows, and returns how many: none only at the end. */
    int next(int most) throws IOException;
  }

  /** A table that can give every column in its own type, so that its rows can be written anew. */
  interface Typed extends Table {
    /** Returns the type of each of the columns. */
    List<Cells.Type> types();
  }

  List<Column> columns();

  int splits();

  /** Opens the columns that the cells name. Any column of numbers can be read as doubles. */
  Reader open(int split, List<Cells> into) throws IOException;

  /** Returns the words by which a user finds a row of a split. */
  String nameOf(int split, long row);

  /** Returns a text that changes when the rows do. */
  String stamp();

  default List<String> names() {
    return columns().stream().map(Column::name).toList();
  }
}
