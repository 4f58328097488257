package org.freefield.io.internal.format.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldOutput.PartWriter;
import org.freefield.io.internal.field.FieldOutput.Parts;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.storage.Location;
import org.freefield.io.internal.storage.Staging;

/**
 * Writes each slab to one temporary file per column; {@link #join} puts those end to end.
 *
 * @param staging where the files go
 * @param encodings one for each column
 * @param header the grid
 */
public record ColumnParts(Staging staging, List<Encoding> encodings, Header header)
    implements Parts {

  @Override
  public PartWriter open(int first, int end) {
    return new Writer(first, end);
  }

  /** One slab is best, since it needs no joining. */
  @Override
  public long nodesPerPart() {
    return Long.MAX_VALUE;
  }

  /** Returns the staged name of each column's whole file. A single part is that file already. */
  public List<String> join(List<Part> parts) throws IOException {
    if (!Part.cover(
        parts.stream().filter(part -> part.first() != part.end()).toList(), header.shape()[0])) {
      throw new IllegalStateException(
          "the parts do not hold every plane once, in order; they end before plane "
              + parts.stream().mapToInt(Part::end).max().orElse(0));
    }
    String stem = parts.size() == 1 ? parts.get(0).name() : staging.uniqueName("whole");
    for (Part part : parts) {
      requireSize(part);
    }
    List<String> names = new ArrayList<>();
    for (int column = 0; column < encodings.size(); column++) {
      names.add(name(stem, column));
      if (parts.size() > 1) {
        concatenate(parts, column, name(stem, column));
      }
    }
    return names;
  }

  /** Deletes each part once it is copied, so that the disk never holds the volume twice. */
  private void concatenate(List<Part> parts, int column, String whole) throws IOException {
    byte[] buffer = new byte[1 << 18];
    try (OutputStream out = staging.create(whole)) {
      for (Part part : parts) {
        Location file = staging.file(name(part.name(), column));
        try (InputStream in = file.open()) {
          IOUtils.copyLarge(in, out, buffer);
        }
        file.delete();
      }
    }
  }

  private void requireSize(Part part) throws IOException {
    long bytes = 0;
    for (int column = 0; column < encodings.size(); column++) {
      bytes += staging.file(name(part.name(), column)).status().map(FileStatus::getLen).orElse(0L);
    }
    if (bytes != part.bytes()) {
      staging.requireClaim();
      throw new IOException(
          "the part from plane "
              + part.first()
              + " has "
              + bytes
              + " bytes, not the "
              + part.bytes()
              + " that its task wrote; the driver and the executors must share the output's file system");
    }
  }

  private static String name(String stem, int column) {
    return stem + "." + column;
  }

  /** One attempt at one slab. It creates its files with the first values. */
  private final class Writer implements PartWriter {
    private final int first;
    private final int end;
    private final String stem;
    private final List<FSDataOutputStream> streams = new ArrayList<>();
    private final List<Encoding.Encoder> encoders = new ArrayList<>();
    private long nodes;
    private boolean finished;

    Writer(int first, int end) {
      this.first = first;
      this.end = end;
      this.stem = staging.uniqueName("part-" + first);
    }

    private void createFiles() throws IOException {
      for (int column = streams.size(); column < encodings.size(); column++) {
        streams.add(staging.create(name(stem, column)));
        encoders.add(
            encodings
                .get(column)
                .open(
                    streams.get(column),
                    first * header.planeNodes(),
                    first == 0 && end > 0,
                    first < end && end == header.shape()[0]));
      }
    }

    @Override
    public void append(double[][] values, int offset, int length) throws IOException {
      createFiles();
      for (int column = 0; column < encodings.size(); column++) {
        encoders.get(column).write(values[column], offset, length);
      }
      nodes += length;
    }

    @Override
    public Part finish() throws IOException {
      if (nodes != (end - first) * header.planeNodes()) {
        throw new IllegalStateException(
            nodes + " nodes do not fill planes " + first + " to " + end);
      }
      createFiles();
      long bytes = 0;
      for (int column = 0; column < encodings.size(); column++) {
        encoders.get(column).finish();
        bytes += streams.get(column).getPos();
        streams.get(column).close();
      }
      finished = true;
      return new Part(first, end, stem, 0, bytes, 0);
    }

    @Override
    public void close() throws IOException {
      if (!finished) {
        IOUtils.closeQuietly(streams.toArray(Closeable[]::new));
        for (int column = 0; column < streams.size(); column++) {
          staging.file(name(stem, column)).delete();
        }
      }
    }
  }
}
