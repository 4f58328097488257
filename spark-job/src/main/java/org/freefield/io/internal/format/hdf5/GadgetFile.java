package org.freefield.io.internal.format.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.format.array.ArrayColumn;
import org.freefield.io.internal.format.array.ArrayTable;
import org.freefield.io.internal.format.array.ElementType;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.particles.Table;

/**
 * One file of a snapshot of Gadget, AREPO, SWIFT or GIZMO.
 *
 * @param files how many the snapshot has
 * @param totals by type, the snapshot's particles modulo 2^32; none if the header lacks them
 * @param blocks the wanted types that have particles here
 * @param present all types that have
 */
record GadgetFile(
    int files,
    double time,
    double[] totals,
    Map<Integer, ArrayTable.Block> blocks,
    Set<Integer> present,
    List<Remark> remarks) {
  private static final Pattern TYPE = Pattern.compile("PartType(\\d{1,2})");

  /** EAGLE has the second, and SWIFT's black holes have the third. */
  private static final List<String> MASSES = List.of("Masses", "Mass", "DynamicalMasses");

  static GadgetFile read(InputFile file, HdfFile root, IntPredicate wanted) {
    Node header = root.getChild("Header") instanceof Group group ? group : root;
    if (Attributes.number(header, "Virtual", 0) != 0) {
      throw file.invalid(
          "this file only links to those of a snapshot; give the one that ends in .0.hdf5");
    }
    List<Remark> remarks = notes(root, header);
    double[] masses = Attributes.numbers(header, "MassTable");
    Map<Integer, ArrayTable.Block> blocks = new TreeMap<>();
    Set<Integer> present = new TreeSet<>();
    for (Node node : root) {
      Matcher name = TYPE.matcher(node.getName());
      if (!name.matches()) {
        continue;
      }
      int type = Integer.parseInt(name.group(1));
      if (!(node instanceof Group group)) {
        throw file.invalid(node.getName() + " is no group in this file; links are not followed");
      }
      Node coordinates = group.getChild("Coordinates");
      if (coordinates != null) {
        present.add(type);
      }
      if (wanted.test(type) && coordinates != null) {
        blocks.put(
            type,
            block(
                file, group, coordinates, type, type < masses.length ? masses[type] : 0, remarks));
      }
    }
    return new GadgetFile(
        (int) Attributes.number(header, "NumFilesPerSnapshot", 1),
        Attributes.number(header, "Time", 0),
        Attributes.numbers(header, "NumPart_Total"),
        blocks,
        present,
        remarks);
  }

  private static ArrayTable.Block block(
      InputFile file,
      Group group,
      Node coordinates,
      int type,
      double listedMass,
      List<Remark> remarks) {
    if (!(coordinates instanceof Dataset places)
        || places.getDimensionsAsLong().length != 2
        || (places.getDimensionsAsLong()[1] != 2 && places.getDimensionsAsLong()[1] != 3)) {
      throw file.invalid(Tree.name(coordinates) + " is not an Nx3 or Nx2 array in this file");
    }
    ParticleArrays arrays =
        new ParticleArrays(file, group, places.getDimensionsAsLong()[0], remarks);
    List<ArrayColumn> position = arrays.components(places);
    for (int axis = 0; axis < position.size(); axis++) {
      arrays.put(Table.UNNAMED.get(axis), position.get(axis));
    }
    Node masses =
        MASSES.stream().map(group::getChild).filter(Objects::nonNull).findFirst().orElse(null);
    if (masses instanceof Dataset data) {
      arrays.put("mass", arrays.scalar(data));
    } else if (listedMass != 0) {
      arrays.put("mass", ArrayColumn.ofDoubles(StoredValues.constant(listedMass)));
    }
    arrays.put("type", new ArrayColumn(StoredValues.constant(type), 1, 0, ElementType.INT32));
    for (Node node : Tree.walk(group)) {
      if (node instanceof Dataset data && !node.equals(places) && !node.equals(masses)) {
        arrays.keep(data, () -> arrays.components(data));
      }
    }
    return arrays.block();
  }

  private static List<Remark> notes(HdfFile root, Node header) {
    List<Remark> notes = new ArrayList<>();
    double[] box = Arrays.stream(Attributes.numbers(header, "BoxSize")).distinct().toArray();
    if (box.length > 0 && box[0] > 0) {
      notes.add(
          Remark.note(
              "the snapshot's BoxSize is "
                  + StringUtils.join(box, ',')
                  + "; if its box is periodic, give --boundary periodic, and that size over the node count as --spacing"));
    }
    boolean comoving =
        Attributes.number(header, "Redshift", 0) > 0
            || Stream.of("Header", "Parameters", "Cosmology")
                .map(root::getChild)
                .filter(Group.class::isInstance)
                .anyMatch(
                    group ->
                        Attributes.number(group, "ComovingIntegrationOn", 0) != 0
                            || Attributes.number(group, "Cosmological run", 0) != 0);
    if (comoving) {
      notes.add(
          Remark.note(
              "the snapshot is cosmological, at redshift "
                  + Attributes.number(header, "Redshift", 0)
                  + "; its comoving positions and its masses are used as stored, with no factors of a or h"));
    }
    return notes;
  }
}
