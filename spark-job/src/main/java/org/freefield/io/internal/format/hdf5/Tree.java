package org.freefield.io.internal.format.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.links.ExternalLink;
import io.jhdf.links.SoftLink;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.format.file.InputFile;
import org.jspecify.annotations.Nullable;

/** Finds the array to read in an HDF5 file. jhdf's own look-up would follow external links. */
final class Tree {
  private static final int MOST_SOFT_LINKS = 16;

  private final InputFile file;
  private final HdfFile root;
  private int softLinks;

  Tree(InputFile file, HdfFile root) {
    this.file = file;
    this.root = root;
  }

  /** Returns an object's path as --column and the summary give it. */
  static String name(Node node) {
    return StringUtils.strip(node.getPath(), "/");
  }

  /**
   * Returns the array that {@code --column} names, by its path or the end of it, or the only one.
   */
  Node chosen() {
    String wanted = file.options().column();
    Node named = wanted == null ? null : resolve(root, wanted);
    if (named instanceof Dataset || (named != null && Mesh.isConstant(named))) {
      return named;
    }
    List<Node> all = walk(root);
    List<Node> arrays = all.stream().filter(this::couldBeField).toList();
    if (arrays.isEmpty()) {
      throw noArray(all);
    }
    List<Node> endingSo = arrays.stream().filter(a -> name(a).endsWith("/" + wanted)).toList();
    return wanted != null && endingSo.size() == 1
        ? endingSo.get(0)
        : arrays.get(file.column(arrays.stream().map(Tree::name).toList(), "arrays"));
  }

  List<String> arrayNames() {
    return walk(root).stream().filter(this::couldBeField).map(Tree::name).toList();
  }

  private @Nullable Node resolve(Node from, String path) {
    Node node = path.startsWith("/") ? root : from;
    for (String step : StringUtils.split(path, '/')) {
      Node child = node instanceof Group group ? group.getChild(step) : null;
      if (child instanceof ExternalLink) {
        throw file.invalid(
            InputFile.quote(name(child)) + " links to another file; give that file as the input");
      }
      if (node != null && child instanceof SoftLink link) {
        child = softLinks++ < MOST_SOFT_LINKS ? resolve(node, link.getTargetPath()) : null;
      }
      node = child;
    }
    return node;
  }

  /** Hard links may form cycles, so each object is visited once. */
  static List<Node> walk(Group root) {
    List<Node> found = new ArrayList<>(List.of(root));
    Set<Long> seen = new HashSet<>(Set.of(root.getAddress()));
    for (int at = 0; at < found.size(); at++) {
      if (!found.get(at).isLink() && found.get(at) instanceof Group group) {
        for (Node child : group) {
          if (child.isLink() || seen.add(child.getAddress())) {
            found.add(child);
          }
        }
      }
    }
    return found;
  }

  private boolean couldBeField(Node node) {
    if (node.isLink() || node.equals(root) || isOfParticles(node)) {
      return false;
    }
    return node instanceof Dataset data
        ? !data.isScalar()
            && Attributes.dtype(data.getDataType()).isPresent()
            && !Attributes.word(node, "CLASS", "").equals("DIMENSION_SCALE")
        : Mesh.isConstant(node);
  }

  /** Knows Gadget's layout and openPMD's. */
  private boolean isOfParticles(Node node) {
    String species = Attributes.word(root, "particlesPath", "");
    return node.getPath().startsWith("/PartType")
        || (!species.isEmpty() && node.getPath().contains("/" + species));
  }

  private InvalidInputException noArray(List<Node> all) {
    if (all.stream().anyMatch(this::isOfParticles)) {
      return file.invalid("the file holds particles, but no grid; use the command 'particles'");
    }
    return file.invalid(
        "the file holds no array of real numbers"
            + (all.stream().anyMatch(ExternalLink.class::isInstance)
                ? ", and its links to other files are not followed"
                : ""));
  }
}
