package org.freefield.io.internal.format.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOFunction;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.format.array.ArraySource;
import org.freefield.io.internal.format.array.Elements;
import org.freefield.io.internal.format.array.MappedElements;
import org.freefield.io.internal.format.file.InputChannel;
import org.freefield.io.internal.format.file.InputFile;

/**
 * Opens one array of an HDF5 file. The structure is parsed once, here, so that a task only has to
 * read the bytes of its own slab.
 */
public final class Hdf5Files {
  private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";

  private Hdf5Files() {}

  /** The signature may follow a block of the user's own, as in MATLAB's files. */
  public static boolean recognises(String start) {
    return IntStream.of(0, 512, 1024, 2048, 4096).anyMatch(at -> start.startsWith(SIGNATURE, at));
  }

  public static FieldSource open(InputFile file) throws IOException {
    return parse(file, root -> open(file, new Tree(file, root).chosen()));
  }

  public static List<String> columns(InputFile file) throws IOException {
    return parse(file, root -> new Tree(file, root).arrayNames());
  }

  static <T> T parse(InputFile file, IOFunction<HdfFile, T> parser) throws IOException {
    return InputChannel.parse(
        file,
        "the HDF5 file is",
        channel -> {
          // jhdf wants a name only for its log.
          try (HdfFile root = new HdfFile(channel, URI.create("input"))) {
            return parser.apply(root);
          }
        });
  }

  private static FieldSource open(InputFile file, Node node) throws IOException {
    List<Remark> remarks = new ArrayList<>();
    Geometry geometry =
        node instanceof Dataset data && !Mesh.isComponent(node)
            ? Variable.geometry(file, data, remarks)
            : Mesh.geometry(file, node, remarks);
    Header header = geometry.grid().header(file, Tree.name(node), geometry.unit(), null);
    Elements stored = StoredValues.of(file, node, geometry.kept(), remarks);
    Optional<MappedElements.Meaning> meaning = Scaling.of(node, remarks);
    Elements elements = meaning.isEmpty() ? stored : new MappedElements(stored, meaning.get());
    return new ArraySource(file, header, geometry.grid(), elements, remarks);
  }
}
