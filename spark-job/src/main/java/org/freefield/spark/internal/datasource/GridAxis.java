package org.freefield.spark.internal.datasource;

import com.google.gson.Gson;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.Molecule;
import org.jspecify.annotations.Nullable;

/**
 * One axis of a grid, as the metadata of its index and its coordinate column. Spark keeps that
 * while a column is only selected or renamed, and drops it from any column that is computed.
 *
 * @param number 0 for x, 1 for y and 2 for z
 * @param molecule only along x, since it may be large
 */
record GridAxis(
    int number,
    int nodes,
    @Nullable Double spacing,
    @Nullable Double origin,
    @Nullable String unit,
    @Nullable Molecule molecule)
    implements Serializable {
  static final List<String> INDICES = List.of("i", "j", "k");
  static final List<String> COORDINATES = List.of("x", "y", "z");

  private static final String KEY = "freefield.axis";
  private static final Gson GSON = new Gson();

  static List<GridAxis> allOf(Header header) {
    double[] spacing = header.spacing();
    double[] origin = header.origin();
    return IntStream.range(0, header.shape().length)
        .mapToObj(
            axis ->
                new GridAxis(
                    axis,
                    header.shape()[axis],
                    spacing == null ? null : spacing[axis],
                    origin == null ? null : origin[axis],
                    header.lengthUnit(),
                    axis == 0 ? header.molecule() : null))
        .toList();
  }

  /** Returns the grid of these axes. Atoms keep their place only if no axis has moved or gone. */
  static Header header(List<GridAxis> axes, String column) {
    GridAxis first = axes.get(0);
    boolean whole = axes.stream().map(GridAxis::number).toList().equals(List.of(0, 1, 2));
    return new Header(
        axes.stream().mapToInt(GridAxis::nodes).toArray(),
        allOrNull(axes.stream().map(GridAxis::spacing).filter(Objects::nonNull).toList(), axes),
        allOrNull(axes.stream().map(GridAxis::origin).filter(Objects::nonNull).toList(), axes),
        column,
        first.unit,
        whole ? first.molecule : null);
  }

  private static double @Nullable [] allOrNull(List<Double> known, List<GridAxis> axes) {
    return known.size() < axes.size() ? null : known.stream().mapToDouble(x -> x).toArray();
  }

  /** Returns the axis of a column that is as our reader gave it. */
  static Optional<GridAxis> of(StructField field) {
    return field.metadata().contains(KEY)
        ? Optional.of(GSON.fromJson(field.metadata().getString(KEY), GridAxis.class))
        : Optional.empty();
  }

  static boolean isCoordinate(StructField field) {
    return field.metadata().contains(KEY) && field.dataType().equals(DataTypes.DoubleType);
  }

  boolean isIn(StructField field) {
    return of(field).filter(this::equals).isPresent();
  }

  StructField field(boolean coordinate) {
    return new StructField(
        (coordinate ? COORDINATES : INDICES).get(number),
        coordinate ? DataTypes.DoubleType : DataTypes.IntegerType,
        false,
        new MetadataBuilder().putString(KEY, GSON.toJson(this)).build());
  }

  /** Returns the coordinate of the first node. */
  double start() {
    return origin == null ? 0 : origin;
  }

  double step() {
    return Objects.requireNonNull(spacing);
  }

  double coordinate(int index) {
    return start() + index * step();
  }
}
