package org.freefield.io.internal.format.npy;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.format.array.ArraySource;
import org.freefield.io.internal.format.array.Dtype;
import org.freefield.io.internal.format.array.Elements;
import org.freefield.io.internal.format.array.PlainElements;
import org.freefield.io.internal.format.array.StreamReader;
import org.freefield.io.internal.format.file.InputChannel;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.file.Unpacked;

/** Reads one array of a .npz archive, as numpy.savez and numpy.savez_compressed write them. */
public final class NpzFiles {
  private static final String SUFFIX = ".npy";

  private NpzFiles() {}

  public static FieldSource open(InputFile file) throws IOException {
    List<Member> members = members(file);
    if (members.isEmpty()) {
      throw file.invalid("the archive holds no .npy array");
    }
    List<Member> fields = new ArrayList<>();
    if (file.options().column() == null && members.size() > 1) {
      for (Member member : members) {
        // Archives often hold a time or a label beside their one array.
        if (!member.header().isScalar()) {
          fields.add(member);
        }
      }
    }
    List<Member> choice = fields.isEmpty() ? members : fields;
    Member member = choice.get(file.column(choice.stream().map(Member::name).toList(), "arrays"));
    NpyHeader array = member.header();
    Dtype dtype = array.dtype();
    Header header = array.header(member.name(), member.size());
    Elements elements =
        member.deflated()
            ? new Deflated(member, array.length(), dtype)
            : new PlainElements(file, member.start() + array.length(), dtype, header.nodeCount());
    return new ArraySource(file, header, array.grid(), elements, List.of());
  }

  public static List<String> columns(InputFile file) throws IOException {
    return members(file).stream().map(Member::name).toList();
  }

  private static List<Member> members(InputFile file) throws IOException {
    return InputChannel.parse(file, "the .npz archive is", in -> list(file, in));
  }

  @SuppressWarnings("deprecation") // Spark 3.5 has no ZipFile.builder().
  private static List<Member> list(InputFile file, SeekableByteChannel channel) throws IOException {
    List<Member> members = new ArrayList<>();
    try (ZipFile zip = new ZipFile(channel)) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (entry.getName().endsWith(SUFFIX)) {
          members.add(member(file, entry));
        }
      }
    }
    return members;
  }

  private static Member member(InputFile file, ZipArchiveEntry entry) {
    boolean deflated = entry.getMethod() == ZipEntry.DEFLATED;
    if ((!deflated && entry.getMethod() != ZipEntry.STORED)
        || entry.getGeneralPurposeBit().usesEncryption()) {
      throw file.invalid("the archive is encrypted, or not packed by deflate; save it with NumPy");
    }
    file.requireBytes(entry.getDataOffset(), entry.getCompressedSize());
    file.requireRatio(
        entry.getSize(), entry.getCompressedSize(), deflated ? Unpacked.BEST_DEFLATE_RATIO : 1);
    String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
    return new Member(file, name, entry.getDataOffset(), entry.getSize(), deflated, entry.getCrc());
  }

  /** A .npy file within the archive. */
  private record Member(
      InputFile file, String name, long start, long size, boolean deflated, long checksum)
      implements Serializable {
    NpyHeader header() throws IOException {
      try (InputStream in = open()) {
        return NpyHeader.read(file, in);
      }
    }

    InputStream open() throws IOException {
      InputStream in = file.openAt(start);
      return deflated ? new Unpacked(file, new Inflating(in, checksum), size) : in;
    }
  }

  private record Deflated(Member member, long start, Dtype dtype) implements Elements {
    @Override
    public boolean isStream() {
      return true;
    }

    @Override
    public Reader open() throws IOException {
      return new StreamReader(member.open(), start, dtype);
    }
  }

  /** Deflate as zip files hold it: bare, with the checksum kept elsewhere. */
  private static final class Inflating extends InflaterInputStream {
    private final CRC32 found = new CRC32();
    private final long stated;

    Inflating(InputStream in, long stated) {
      super(in, new Inflater(true), 1 << 16);
      this.stated = stated;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = super.read(bytes, offset, length);
      if (count >= 0) {
        found.update(bytes, offset, count);
      } else if (found.getValue() != stated) {
        throw new ZipException("the checksum does not match");
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      inf.end();
      super.close();
    }
  }
}
