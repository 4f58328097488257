package org.freefield.io.internal.format.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.field.RunSink;
import org.freefield.io.internal.format.file.InputFile;
import org.jspecify.annotations.Nullable;

/** An array in a file, as a field: whatever its encoding, and however its axes lie. */
public final class ArraySource implements FieldSource {
  private static final long serialVersionUID = 1L;
  private static final int[] ONES = {1, 1};
  private static final int RUN = 1 << 13;
  private static final long NODES_PER_SPLIT = 1 << 22;

  /** Slabs are seldom thicker than this, so most of a thicker chunk would be unpacked in vain. */
  private static final int THICK_CHUNK = 128;

  /**
   * Where x varies fastest every slab touches the whole file. Past this many nodes that is slow.
   */
  private static final long LARGE_ON_DISK = 1 << 27;

  private static final long LARGE_OVER_NETWORK = 1 << 22;

  private final InputFile file;
  private final Header header;
  private final Elements elements;
  private final AxisMap map;
  private final int @Nullable [] chunk;
  private final List<Remark> remarks;

  /**
   * Joins what a format's reader has found.
   *
   * @param header as the grid gives it
   * @param remarks the format's own; those on the grid are added
   */
  public ArraySource(
      InputFile file, Header header, StoredGrid grid, Elements elements, List<Remark> remarks) {
    this.file = file;
    this.header = header;
    this.elements = elements;
    this.map = new AxisMap(grid, header.shape());
    int[] given = elements.chunkShape();
    this.chunk =
        given == null ? null : ArrayUtils.addAll(Arrays.copyOf(ONES, 3 - given.length), given);
    this.remarks =
        Stream.of(remarks, grid.remarks(), onShape(header)).flatMap(List::stream).toList();
  }

  private static List<Remark> onShape(Header header) {
    int[] shape = header.shape();
    boolean narrow = shape.length == 2 && (shape[1] == 3 || shape[1] == 4) && shape[0] > 4;
    return narrow && header.spacing() == null
        ? List.of(
            Remark.warning(
                "the "
                    + shape[0]
                    + "x"
                    + shape[1]
                    + " array is read as a 2D grid; if its rows are particles, use the command"
                    + " 'particles'"))
        : List.of();
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public List<Remark> remarks() {
    return remarks;
  }

  @Override
  public String fingerprint() {
    return file.fingerprint();
  }

  @Override
  public Access access() {
    if (elements.isStream()) {
      return ordered() ? Access.SEQUENTIAL : Access.SCATTERED;
    }
    return slabsAreCostly() ? Access.SCATTERED : Access.RANDOM;
  }

  /** Returns whether each task would read far more than its slab, so that a shuffle is cheaper. */
  private boolean slabsAreCostly() {
    int x = map.storedAxis(0);
    if (chunk != null) {
      int planes = header.shape()[0];
      return Math.min(chunk[x], planes) > Math.max(THICK_CHUNK, planes / 4);
    }
    boolean local = file.location().localPath().isPresent();
    return x == 2
        && map.runAxis() != x
        && header.nodeCount() > (local ? LARGE_ON_DISK : LARGE_OVER_NETWORK);
  }

  @Override
  public boolean ordered() {
    return chunk == null && map.isIdentity();
  }

  @Override
  public void read(int first, int end, RunSink sink) throws IOException {
    if (first < end) {
      readRange(0, first, end, sink);
    }
  }

  @Override
  public void readSection(int axis, int index, RunSink sink) throws IOException {
    readRange(axis, index, index + 1, sink);
  }

  @Override
  public int splits() {
    return ordered() || elements.isStream()
        ? 1
        : (int) Math.min(new Pieces(map.whole).count, 1 + header.nodeCount() / NODES_PER_SPLIT);
  }

  @Override
  public void readSplit(int split, RunSink sink) throws IOException {
    if (ordered()) {
      read(0, header.shape()[0], sink);
    } else {
      Pieces pieces = new Pieces(map.whole);
      pieces.read(pieces.count * split / splits(), pieces.count * (split + 1) / splits(), sink);
    }
  }

  private void readRange(int axis, int first, int end, RunSink sink) throws IOException {
    if (ordered()) {
      readInOrder(axis, first, end, sink);
    } else {
      Pieces pieces = new Pieces(map.range(axis, first, end));
      pieces.read(0, pieces.count, sink);
    }
  }

  /** In C order a range along one axis is one stretch for each node of the axes before it. */
  private void readInOrder(int axis, int first, int end, RunSink sink) throws IOException {
    int[] shape = header.shape();
    long stride = Header.stride(shape, axis);
    double[] run = new double[RUN];
    try (Elements.Reader reader = elements.open()) {
      for (long row = 0; row < header.nodeCount(); row += stride * shape[axis]) {
        for (long node = row + first * stride; node < row + end * stride; node += RUN) {
          int length = (int) Math.min(RUN, row + end * stride - node);
          reader.read(node, run, 0, length);
          sink.accept(node, run, 0, length);
        }
      }
    }
  }

  /**
   * A region in pieces: the file's chunks if it has any, else subarrays that suit the transposer.
   */
  private final class Pieces {
    private final Subarray region;
    private final Subarray covering;
    private final int[] subarrayShape;
    private final int[] piece;
    private final long count;

    Pieces(Subarray region) {
      this.region = region;
      covering = chunk == null ? region : region.alignedTo(chunk);
      int[] largest = chunk == null ? region.size() : covering.piece(chunk, 0).size();
      subarrayShape = Transposer.subarrayShape(map, largest, elements.isStream());
      piece = chunk == null ? subarrayShape : chunk;
      count = covering.pieces(piece);
    }

    void read(long first, long end, RunSink sink) throws IOException {
      Transposer transposer = new Transposer(map, subarrayShape);
      try (Elements.Reader reader = elements.open()) {
        for (long number = first; number < end; number++) {
          Subarray wanted = covering.piece(piece, number).from(region);
          for (long part = 0; part < wanted.pieces(subarrayShape); part++) {
            transposer.transpose(reader, wanted.piece(subarrayShape, part), sink);
          }
        }
      }
    }
  }
}
