package org.freefield.io.internal.format.cube;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Molecule;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.format.array.ArraySource;
import org.freefield.io.internal.format.array.StoredGrid;
import org.freefield.io.internal.format.file.FilePerColumn;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.text.AtomicUnit;
import org.freefield.io.internal.format.text.HeaderLines;
import org.freefield.io.internal.format.text.NumberScanner;
import org.freefield.io.internal.format.text.TextElements;
import org.freefield.io.internal.format.text.TextFiles;

/** Reads all that comes before the values of a cube file. */
final class CubeReader {
  private static final int MOST_ATOMS = 1_000_000;
  private static final int MOST_VALUES_PER_NODE = 100_000;

  private final InputFile file;
  private final NumberScanner scanner;
  private final HeaderLines lines;

  CubeReader(InputFile file, NumberScanner scanner) {
    this.file = file;
    this.scanner = scanner;
    this.lines = new HeaderLines(file, scanner);
  }

  /** What comes before the values, which start at the position. */
  record Preamble(
      Header header, StoredGrid grid, List<String> columns, boolean orbitals, long position) {
    FieldSource open(InputFile file) throws IOException {
      int chosen = file.column(columns, orbitals ? "orbitals" : "values per node");
      TextElements elements =
          new TextElements(file, position, grid.counts(), columns.size(), chosen, true);
      List<Remark> remarks =
          columns.size() == 1
              ? List.of()
              : List.of(
                  Remark.note(
                      "the values are those of "
                          + (orbitals ? "orbital " : "position ")
                          + columns.get(chosen)));
      return new ArraySource(file, header, grid, elements.checked(), remarks);
    }
  }

  Preamble read() throws IOException {
    List<String> comments = readComments();
    double[] start = lines.numbers(0, "the atom count and the origin", 4, 5);
    long atomCount = lines.whole(start[0], "the atom count");
    List<StoredGrid.Axis> axes = new ArrayList<>();
    boolean negativeCount = false;
    while (axes.size() < 3) {
      lines.next();
      double[] axis = lines.numbers(0, "a node count and an axis", 4, 4);
      long count = Math.abs(lines.whole(axis[0], "the node count"));
      axes.add(lines.axis(Arrays.copyOfRange(axis, 1, 4), count, Arrays.copyOfRange(start, 1, 4)));
      negativeCount |= axis[0] < 0;
    }
    AtomicUnit unit =
        AtomicUnit.stated(file.options())
            .orElse(negativeCount ? AtomicUnit.ANGSTROM : AtomicUnit.BOHR);
    StoredGrid grid = new StoredGrid(axes, false).inUnit(unit.perBohr());
    Molecule molecule = new Molecule(comments, readAtoms(Math.abs(atomCount), unit.perBohr()));
    Header header =
        grid.header(file, FilePerColumn.columnOf(file.location()), unit.label(), molecule);

    // Molcas gives the negative atom count that announces orbitals, but no list of them.
    boolean orbitals = atomCount < 0 && atOrbitalNumber() && scanner.peek() > 0;
    List<String> columns = orbitals ? readOrbitals() : numbered(start.length == 5 ? start[4] : 1);
    return new Preamble(header, grid, columns, orbitals, scanner.position());
  }

  /**
   * Reads up to the line after the comments. Blank lines are comments only if others are missing.
   */
  private List<String> readComments() throws IOException {
    List<String> comments = new ArrayList<>(List.of(lines.any(), lines.any()));
    String line = lines.next();
    while ("+-0123456789".indexOf(line.charAt(0)) < 0 && comments.removeIf(String::isBlank)) {
      comments.add(line);
      if (comments.size() < 2) {
        comments.add("");
      }
      line = lines.next();
    }
    return comments.stream().map(TextFiles::decode).toList();
  }

  private List<Molecule.Atom> readAtoms(long count, double unit) throws IOException {
    if (count > MOST_ATOMS) {
      throw file.invalid(count + " atoms are past the limit of " + MOST_ATOMS);
    }
    List<Molecule.Atom> atoms = new ArrayList<>();
    while (atoms.size() < count) {
      lines.next();
      String what = "atom " + (atoms.size() + 1) + " of the " + count + " that the header declares";
      // Some programs leave out the charge.
      double[] atom = lines.numbers(0, what, 4, 5);
      if (atom[0] != (int) atom[0]) {
        throw lines.unexpected(what);
      }
      int x = atom.length - 3;
      atoms.add(
          new Molecule.Atom(
              (int) atom[0],
              x == 2 ? atom[1] : 0,
              atom[x] / unit,
              atom[x + 1] / unit,
              atom[x + 2] / unit));
    }
    return List.copyOf(atoms);
  }

  /** Reads a count of orbitals and their numbers, on any lines. */
  private List<String> readOrbitals() throws IOException {
    int count = valuesPerNode(scanner.take());
    List<String> orbitals = new ArrayList<>();
    while (orbitals.size() < count) {
      if (!atOrbitalNumber()) {
        throw scanner.invalid(
            "the header announces a list of orbitals, but it ends after "
                + orbitals.size()
                + " of "
                + count);
      }
      orbitals.add(Integer.toString((int) scanner.take()));
    }
    return orbitals;
  }

  private boolean atOrbitalNumber() throws IOException {
    return scanner.hasNext()
        && scanner.atNumber()
        && scanner.peek() == (int) scanner.peek()
        && scanner.exponentDigits() == 0;
  }

  private List<String> numbered(double count) {
    // A few programs write 0 for the usual single value.
    int values = count == 0 ? 1 : valuesPerNode(count);
    return IntStream.rangeClosed(1, values).mapToObj(Integer::toString).toList();
  }

  private int valuesPerNode(double count) {
    if (count != (int) count || count < 1 || count > MOST_VALUES_PER_NODE) {
      throw file.invalid(
          "the number of values per node is "
              + count
              + "; it must be whole, from 1 to "
              + MOST_VALUES_PER_NODE);
    }
    return (int) count;
  }
}
