package org.freefield.io.internal.format.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.format.array.ArrayColumn;
import org.freefield.io.internal.format.array.ArrayTable;
import org.freefield.io.internal.format.array.ElementType;
import org.freefield.io.internal.format.array.Elements;
import org.freefield.io.internal.format.array.MappedElements;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.particles.ParticleOptions;
import org.freefield.io.internal.particles.ParticleSource;
import org.freefield.io.internal.particles.TableParticles;

/** One species of openPMD particles, in SI units. */
final class Species {
  private static final List<String> AXES = List.of("x", "y", "z");

  /** These become those of the whole macroparticle, since they are what it deposits. */
  private static final List<String> SOURCES = List.of("charge", "mass");

  /** The records that are not kept as they are. */
  private static final Pattern USED =
      Pattern.compile("(position|positionOffset)/[xyz]|charge|mass|particlePatches/.*");

  private final InputFile file;
  private final Group group;
  private final Group position;
  private final ParticleArrays arrays;

  private Species(InputFile file, Group group, List<Remark> remarks) {
    this.file = file;
    this.group = group;
    this.position = (Group) group.getChild("position");
    long rows =
        Tree.walk(group).stream()
            .filter(node -> isComponent(node) && node.getPath().startsWith(position.getPath()))
            .flatMapToLong(node -> Arrays.stream(Mesh.shape(node)))
            .findFirst()
            .orElseThrow(
                () ->
                    file.invalid(Tree.name(position) + " does not say how many particles it has"));
    this.arrays = new ParticleArrays(file, group, rows, remarks);
  }

  static ParticleSource open(
      InputFile file, HdfFile root, List<String> wanted, ParticleOptions options) {
    List<Remark> remarks = new ArrayList<>();
    List<Group> chosen = chosen(file, root, wanted);
    List<ArrayTable.Block> blocks = new ArrayList<>();
    for (Group group : chosen) {
      blocks.add(new Species(file, group, remarks).block(chosen.size() > 1 ? blocks.size() : -1));
    }
    remarks.add(
        Remark.note(
            InputFile.quoteAll(chosen.stream().map(Tree::name).toList())
                + " is read in SI units, with the charge and mass of whole macroparticles"));
    ArrayTable table = ArrayTable.of(blocks, List.of(file));
    List<String> position =
        options.position().isEmpty()
            ? AXES.stream().filter(table.names()::contains).toList()
            : options.position();
    return TableParticles.of(
        file.location(),
        table,
        new ParticleOptions(position, options.weight(), null, null).orWeight("charge", table),
        "m",
        remarks);
  }

  private static List<Group> chosen(InputFile file, HdfFile root, List<String> wanted) {
    List<Group> all =
        Tree.walk(root).stream()
            .filter(
                node -> node instanceof Group group && group.getChild("position") instanceof Group)
            .map(Group.class::cast)
            .toList();
    if (all.isEmpty()) {
      throw file.invalid("the openPMD file holds no particles; give a mesh to the command 'solve'");
    }
    List<Group> chosen = new ArrayList<>();
    for (String name : wanted.isEmpty() ? List.of("") : wanted) {
      List<String> steps = List.of(StringUtils.split(name, '/'));
      List<Group> found =
          all.stream()
              .filter(group -> List.of(StringUtils.split(group.getPath(), '/')).containsAll(steps))
              .toList();
      if (found.size() != 1) {
        throw file.invalid(
            (found.isEmpty() ? "--column " + name + " fits none of" : "there are several")
                + " species and iterations, "
                + InputFile.quoteAll(
                    (found.isEmpty() ? all : found).stream().map(Tree::name).toList())
                + "; pick one with --column, as in electrons or 100/electrons");
      }
      chosen.add(found.get(0));
    }
    if (chosen.stream().map(Node::getParent).distinct().count() > 1
        || Set.copyOf(chosen).size() < chosen.size()) {
      throw file.invalid("--column must name different species of one iteration");
    }
    return chosen;
  }

  /** Takes the species' number among several, or -1. */
  private ArrayTable.Block block(int type) {
    Node offsets = group.getChild("positionOffset");
    for (String axis : AXES) {
      Node along = position.getChild(axis);
      Node offset = offsets instanceof Group vector ? vector.getChild(axis) : null;
      if (along != null) {
        Elements metres =
            offset == null ? inSi(along) : new Combined(inSi(along), inSi(offset), false);
        arrays.put(axis, ArrayColumn.ofDoubles(metres));
      }
    }
    for (String name : SOURCES) {
      Node record = group.getChild(name);
      if (record != null) {
        arrays.put(name, ArrayColumn.ofDoubles(ofMacroparticles(record)));
      }
    }
    if (type >= 0) {
      arrays.put("type", new ArrayColumn(StoredValues.constant(type), 1, 0, ElementType.INT32));
    }
    for (Node node : Tree.walk(group)) {
      if (isComponent(node)
          && !USED.matcher(Tree.name(node).substring(Tree.name(group).length() + 1)).matches()) {
        arrays.keep(
            node,
            () ->
                node instanceof Dataset data && unit(node) == 1
                    ? arrays.components(data)
                    : List.of(ArrayColumn.ofDoubles(inSi(node))));
      }
    }
    return arrays.block();
  }

  /** A component with the same value for all particles is an empty group that states it. */
  private static boolean isComponent(Node node) {
    return node instanceof Dataset || (node instanceof Group && Attributes.has(node, "value"));
  }

  private static double unit(Node component) {
    return Attributes.number(component, "unitSI", 1);
  }

  private Elements inSi(Node component) {
    if (!isComponent(component)) {
      throw file.invalid(
          Tree.name(component) + " is neither a data set nor a constant in this file");
    }
    Elements stored =
        component instanceof Dataset data
            ? arrays.scalar(data).numbers()
            : StoredValues.constant(Attributes.number(component, "value", Double.NaN));
    return new MappedElements(stored, new Scaling(new double[0], unit(component), 0));
  }

  /** Without the attributes, a record is that of one real particle, and adds up. */
  private Elements ofMacroparticles(Node record) {
    Node weighting = group.getChild("weighting");
    if (weighting == null || Attributes.number(record, "macroWeighted", 0) != 0) {
      return inSi(record);
    }
    Power power = new Power(Attributes.number(record, "weightingPower", 1));
    return new Combined(inSi(record), new MappedElements(inSi(weighting), power), true);
  }

  private record Power(double exponent) implements MappedElements.Meaning {
    @Override
    public double of(double stored) {
      return exponent == 1 ? stored : StrictMath.pow(stored, exponent);
    }
  }
}
