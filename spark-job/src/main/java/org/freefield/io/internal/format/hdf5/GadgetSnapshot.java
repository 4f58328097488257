package org.freefield.io.internal.format.hdf5;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.field.ReadOptions;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.format.array.ArrayTable;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.particles.ParticleOptions;
import org.freefield.io.internal.particles.ParticleSource;
import org.freefield.io.internal.particles.TableParticles;
import org.freefield.io.internal.storage.Location;

/** Puts a snapshot together from its files: type by type, and within a type file by file. */
final class GadgetSnapshot {
  private static final Pattern NUMBERED = Pattern.compile("(.*)\\.\\d+((?:\\.[a-zA-Z]\\w*)?)");
  private static final Pattern GROUP = Pattern.compile("(?i)/?(?:PartType)?(\\d{1,2})/?");

  private GadgetSnapshot() {}

  static ParticleSource open(
      Location input, List<InputFile> named, List<String> groups, ParticleOptions options)
      throws IOException {
    List<Integer> asked = groups.stream().map(GadgetSnapshot::type).toList();
    IntPredicate wanted = type -> asked.isEmpty() || asked.contains(type);
    GadgetFile given = read(named.get(0), wanted);
    List<InputFile> files = filesOf(input, named, given.files());
    List<GadgetFile> parts = new ArrayList<>();
    Map<Integer, List<ArrayTable.Block>> blocks = new TreeMap<>();
    for (InputFile file : files) {
      GadgetFile part = file.equals(named.get(0)) ? given : read(file, wanted);
      if (part.files() != given.files() || Double.compare(part.time(), given.time()) != 0) {
        throw file.invalid(
            "its Time or NumFilesPerSnapshot is not that of " + named.get(0).location());
      }
      parts.add(part);
      part.blocks()
          .forEach(
              (type, block) -> blocks.computeIfAbsent(type, any -> new ArrayList<>()).add(block));
    }
    if (blocks.isEmpty() || !blocks.keySet().containsAll(asked)) {
      throw absent(input, groups, parts);
    }
    List<Remark> remarks =
        new ArrayList<>(parts.stream().flatMap(part -> part.remarks().stream()).toList());
    checkTotals(input, given, wanted, blocks, remarks);
    List<ArrayTable.Block> all = blocks.values().stream().flatMap(List::stream).toList();
    for (ArrayTable.Block block : all) {
      if (options.weight() == null && block.rows() > 0 && !block.columns().containsKey("mass")) {
        throw new InvalidInputException(
            block.name()
                + " has no Masses, and no mass in the header's MassTable; pick other types with --column, or give --weight");
      }
    }
    ArrayTable table = ArrayTable.of(all, files);
    return TableParticles.of(input, table, options.orWeight("mass", table), null, remarks);
  }

  private static GadgetFile read(InputFile file, IntPredicate wanted) throws IOException {
    return Hdf5Files.parse(file, root -> GadgetFile.read(file, root, wanted));
  }

  private static int type(String group) {
    Matcher name = GROUP.matcher(group);
    if (!name.matches()) {
      throw new InvalidInputException(
          "--column " + group + " names no type of particle, as PartType1 does");
    }
    return Integer.parseInt(name.group(1));
  }

  private static InvalidInputException absent(
      Location input, List<String> groups, List<GadgetFile> parts) {
    List<String> present =
        parts.stream()
            .flatMap(part -> part.present().stream())
            .distinct()
            .sorted()
            .map(type -> "PartType" + type)
            .toList();
    return new InvalidInputException(
        input
            + (present.isEmpty()
                ? " holds no particles: neither Gadget's PartTypeN/Coordinates nor an openPMD species"
                : " has the types "
                    + InputFile.quoteAll(present)
                    + ", and --column is "
                    + String.join(",", groups)));
  }

  /** Returns the snapshot's files, of which the input may name any. */
  private static List<InputFile> filesOf(Location input, List<InputFile> named, int count)
      throws IOException {
    InputFile given = named.get(0);
    List<InputFile> files = new ArrayList<>(count > 1 ? List.of() : List.of(given));
    Matcher name = NUMBERED.matcher(given.location().name());
    if (count > 1 && !name.matches()) {
      throw given.invalid(
          "the snapshot has " + count + " files, but this is not named like snap.0.hdf5");
    }
    for (int number = files.size(); number < count; number++) {
      Location file = given.location().sibling(name.group(1) + "." + number + name.group(2));
      if (!file.exists()) {
        throw new InvalidInputException(
            "the snapshot has " + count + " files, but " + file + " is missing");
      }
      files.add(InputFile.of(file, ReadOptions.NONE));
    }
    // SWIFT writes a file of links beside the numbered ones.
    String links = count > 1 ? name.group(1) + name.group(2) : "";
    for (InputFile file : named) {
      if (!files.contains(file) && !file.location().name().equals(links)) {
        throw new InvalidInputException(
            input
                + " names "
                + file.location()
                + ", which is no part of the snapshot in "
                + files.get(0).location()
                + "; give one file of the snapshot");
      }
    }
    return files;
  }

  /**
   * A single file is often a cut-out that has kept its header, so there a difference only warns.
   */
  private static void checkTotals(
      Location input,
      GadgetFile header,
      IntPredicate wanted,
      Map<Integer, List<ArrayTable.Block>> blocks,
      List<Remark> remarks) {
    blocks.forEach(
        (type, found) -> {
          long rows = found.stream().mapToLong(ArrayTable.Block::rows).sum();
          long total = type < header.totals().length ? (long) header.totals()[type] : rows;
          if ((int) rows != (int) total) {
            String fault =
                input
                    + " has "
                    + rows
                    + " particles of PartType"
                    + type
                    + ", but its NumPart_Total says "
                    + total;
            if (header.files() > 1) {
              throw new InvalidInputException(fault);
            }
            remarks.add(Remark.warning(fault));
          }
        });
    for (int type = 0; type < header.totals().length; type++) {
      if (header.totals()[type] != 0 && wanted.test(type) && !blocks.containsKey(type)) {
        remarks.add(
            Remark.warning(
                "the header counts particles of PartType"
                    + type
                    + ", but no file has their Coordinates"));
      }
    }
  }
}
