package org.freefield.internal.local;

import java.util.List;
import java.util.stream.IntStream;
import org.freefield.internal.Heap;
import org.freefield.internal.Range;
import org.freefield.internal.Rows;
import org.freefield.internal.loops.Tile;
import org.freefield.internal.plan.Box;

/**
 * Plane spectra kept in the result's own planes. A spectrum is a little longer than its plane, and
 * the rest of it spills into rows of its own.
 *
 * @param planes the result's planes
 * @param spill the rest of each spectrum
 */
record SpectrumStore(Box box, Rows planes, Rows spill) {
  /** Returns a store for each component of a result. */
  static List<SpectrumStore> of(Box box, List<Rows> results, Rows.Arena arena) {
    int length = spillLength(box);
    Rows spills =
        arena.rows(
            box.x().nodes(), Heap.arrayLength((long) results.size() * length, "a plane's padding"));
    return IntStream.range(0, results.size())
        .mapToObj(n -> new SpectrumStore(box, results.get(n), spills.from(n * length)))
        .toList();
  }

  /** Returns how many of a spectrum's tiles fit in its plane. */
  static int tilesInPlane(Box box) {
    return box.planeLength() / Tile.LANES;
  }

  static int spillLength(Box box) {
    return box.spectrumLength() - tilesInPlane(box) * Tile.LANES;
  }

  /** Returns rows that start at a tile, counted over the whole spectrum. */
  Rows fromTile(int tile) {
    int split = tilesInPlane(box);
    return tile < split ? planes.from(tile * Tile.LANES) : spill.from((tile - split) * Tile.LANES);
  }

  /** Cuts some tiles of a spectrum row where the spill begins. */
  List<Range> runs(int row, Range tiles) {
    int split = tilesInPlane(box) - row * box.tiles();
    return tiles.first() < split && split < tiles.end()
        ? List.of(new Range(tiles.first(), split), new Range(split, tiles.end()))
        : List.of(tiles);
  }

  /** Returns a store in which planes outside a range count as zero. */
  SpectrumStore only(int first, int end) {
    return new SpectrumStore(box, planes.only(first, end), spill.only(first, end));
  }

  /** Keeps the spectra of a batch of planes. */
  void write(Range batch, Rows spectra) {
    int split = tilesInPlane(box) * Tile.LANES;
    for (int n = 0; n < batch.size(); n++) {
      planes.write(batch.first() + n, spectra.array(n), spectra.start(n), split);
      spill.write(batch.first() + n, spectra.array(n), spectra.start(n) + split, spillLength(box));
    }
  }

  void read(Range batch, Rows spectra) {
    int split = tilesInPlane(box) * Tile.LANES;
    for (int n = 0; n < batch.size(); n++) {
      planes.read(batch.first() + n, spectra.array(n), spectra.start(n), split);
      spill.read(batch.first() + n, spectra.array(n), spectra.start(n) + split, spillLength(box));
    }
  }
}
