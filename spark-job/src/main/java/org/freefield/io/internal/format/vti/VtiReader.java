package org.freefield.io.internal.format.vti;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Remark;
import org.freefield.io.internal.format.array.ArraySource;
import org.freefield.io.internal.format.array.Dtype;
import org.freefield.io.internal.format.array.ElementType;
import org.freefield.io.internal.format.array.Elements;
import org.freefield.io.internal.format.array.MappedElements;
import org.freefield.io.internal.format.array.StoredGrid;
import org.freefield.io.internal.format.file.InputFile;
import org.freefield.io.internal.format.text.NumberParser;
import org.freefield.io.internal.format.text.TextElements;
import org.w3c.dom.Element;

/** Opens one scalar array of VTK image data, at the points or in the cells, in any encoding. */
public final class VtiReader {
  /** Where a file marks no single array as active, a first array of such a name is no guess. */
  private static final Pattern SOURCE_NAME = Pattern.compile("(?i)rho|dens|charge");

  private static final Set<String> MASKS = Set.of("vtkGhostType", "vtkValidPointMask");

  private final InputFile file;
  private final Element root;

  private record Array(String name, Element element, boolean inCells, boolean active) {}

  private VtiReader(InputFile file) throws IOException {
    this.file = file;
    this.root = VtiXml.parse(file);
  }

  public static FieldSource open(InputFile file) throws IOException {
    return new VtiReader(file).open();
  }

  public static List<String> columns(InputFile file) throws IOException {
    VtiReader reader = new VtiReader(file);
    return names(reader.scalarArrays(reader.only(reader.image(), "Piece")));
  }

  private Element image() {
    if (!root.getAttribute("type").equals("ImageData")) {
      throw file.invalid(
          "this is VTK's "
              + InputFile.quote(root.getAttribute("type"))
              + ", not ImageData; in ParaView, apply Resample To Image and save a .vti file");
    }
    return only(root, "ImageData");
  }

  private FieldSource open() throws IOException {
    Element image = image();
    Element piece = only(image, "Piece");
    List<Array> arrays = scalarArrays(piece);
    Array array = choose(arrays);
    StoredGrid grid = grid(image, piece, array.inCells());
    Header header = grid.header(file, array.name(), null, null);
    List<Remark> remarks = new ArrayList<>();
    if (arrays.size() > 1 && file.options().column() == null) {
      remarks.add(
          Remark.note(
              "the file has the arrays "
                  + InputFile.quoteAll(names(arrays))
                  + "; --column picks another"));
    }
    if (array.inCells()) {
      remarks.add(
          Remark.note(
              "the file holds cell data, so the nodes are the cell centres; solve it with --values"
                  + " cells, or with --values averages if these are means of a smooth source"));
    }
    return new ArraySource(
        file, header, grid, elements(array.element(), grid, header.nodeCount()), remarks);
  }

  private Element only(Element parent, String name) {
    List<Element> children = VtiXml.children(parent, name);
    if (children.size() != 1) {
      throw file.invalid(
          "the file has "
              + children.size()
              + " elements "
              + name
              + ", not one"
              + (children.isEmpty() ? "" : "; open it with VTK or ParaView and save it again"));
    }
    return children.get(0);
  }

  private List<Array> scalarArrays(Element piece) {
    List<Array> arrays = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (boolean inCells : new boolean[] {false, true}) {
      for (Element data : VtiXml.children(piece, inCells ? "CellData" : "PointData")) {
        for (Element array : VtiXml.children(data, "DataArray")) {
          String name = attribute(array, "Name", "rho");
          if (attribute(array, "NumberOfComponents", "1").equals("1") && !MASKS.contains(name)) {
            boolean active = name.equals(data.getAttribute("Scalars"));
            boolean twin = !taken.add(name) && inCells;
            arrays.add(new Array(twin ? "cells/" + name : name, array, inCells, active));
          }
        }
      }
    }
    if (arrays.isEmpty()) {
      throw file.invalid(
          "the image has no array of one component; a field has one number per node");
    }
    return arrays;
  }

  private Array choose(List<Array> arrays) {
    List<Array> active = arrays.stream().filter(Array::active).toList();
    Array first = active.isEmpty() ? arrays.get(0) : active.get(0);
    boolean evident =
        active.size() == 1 || (!first.inCells() && SOURCE_NAME.matcher(first.name()).find());
    return file.options().column() == null && evident
        ? first
        : arrays.get(file.column(names(arrays), "arrays"));
  }

  private static List<String> names(List<Array> arrays) {
    return arrays.stream().map(Array::name).toList();
  }

  /** Axes of one point at the end are dropped, since that is how 1D and 2D are stored. */
  private StoredGrid grid(Element image, Element piece, boolean inCells) {
    double[] extent = numbers(piece, "Extent", "", 6);
    double[] spacing = numbers(image, "Spacing", "1 1 1", 3);
    double[] origin = numbers(image, "Origin", "0 0 0", 3);
    double[] matrix = numbers(image, "Direction", "1 0 0 0 1 0 0 0 1", 9);
    List<StoredGrid.Axis> axes = new ArrayList<>();
    int lastLongAxis = 0;
    for (int index = 0; index < 3; index++) {
      long points = (long) (extent[2 * index + 1] - extent[2 * index] + 1);
      boolean centred = inCells && points > 1;
      double[] direction = {matrix[index], matrix[3 + index], matrix[6 + index]};
      StoredGrid.Axis unit =
          StoredGrid.Axis.of(direction, points, origin)
              .orElseThrow(
                  () ->
                      file.invalid(
                          "the axes are rotated or skewed; they must lie along x, y and z"));
      double step = unit.step() * spacing[index];
      double first = unit.first() + (extent[2 * index] + (centred ? 0.5 : 0)) * step;
      axes.add(
          new StoredGrid.Axis(
              unit.along(), centred ? points - 1 : points, first, step, unit.skew()));
      lastLongAxis = points == 1 ? lastLongAxis : Math.max(lastLongAxis, unit.along());
    }
    int last = lastLongAxis;
    return new StoredGrid(axes.stream().filter(axis -> axis.along() <= last).toList(), true);
  }

  private double[] numbers(Element element, String name, String otherwise, int count) {
    double[] numbers = NumberParser.parseLine(attribute(element, name, otherwise));
    if (numbers == null
        || numbers.length != count
        || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw file.invalid(
          element.getTagName() + "." + name + " must be " + count + " finite numbers");
    }
    // Adding zero turns -0 into 0.
    return Arrays.stream(numbers).map(number -> number + 0.0).toArray();
  }

  private Elements elements(Element array, StoredGrid grid, long nodes) throws IOException {
    Dtype dtype = dtype(array.getAttribute("type"));
    String format = array.getAttribute("format");
    if (format.equals("ascii")) {
      Elements text = TextElements.embedded(file, VtiXml.textPosition(file, array), grid).checked();
      return dtype.type() == ElementType.FLOAT32 ? new MappedElements(text, new AsFloat()) : text;
    }
    boolean base64 = true;
    long start;
    if (format.equals("appended")) {
      Element appended = only(root, "AppendedData");
      base64 = appended.getAttribute("encoding").equals("base64");
      double offset = numbers(array, "offset", "", 1)[0];
      long data = VtiXml.textPosition(file, appended);
      file.requireBytes(data, (long) offset);
      start = data + (long) offset;
    } else if (format.equals("binary")) {
      start = VtiXml.textPosition(file, array);
    } else {
      throw file.invalid("the array's format " + InputFile.quote(format) + " is unknown");
    }
    String packer = root.getAttribute("compressor");
    Compressor compressor = packer.isEmpty() ? null : Compressor.named(file, packer);
    Dtype countType =
        dtype(root.getAttribute("header_type").equals("UInt64") ? "UInt64" : "UInt32");
    return new BinaryArray(file, start, base64, countType, compressor, dtype, nodes).checked();
  }

  /** Text has more digits than a float, so only rounding gives what the other encodings hold. */
  private record AsFloat() implements MappedElements.Meaning {
    @Override
    public double of(double stored) {
      return (float) stored;
    }
  }

  private Dtype dtype(String name) {
    boolean bigEndian = root.getAttribute("byte_order").equals("BigEndian");
    return Stream.of(ElementType.values())
        .filter(type -> type.name().equalsIgnoreCase(name))
        .findFirst()
        .map(type -> new Dtype(type, bigEndian))
        .orElseThrow(
            () -> file.invalid("arrays of type " + InputFile.quote(name) + " are not supported"));
  }

  private static String attribute(Element element, String name, String otherwise) {
    return element.hasAttribute(name) ? element.getAttribute(name) : otherwise;
  }
}
