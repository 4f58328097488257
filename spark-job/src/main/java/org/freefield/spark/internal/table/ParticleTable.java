package org.freefield.spark.internal.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.freefield.Precision;
import org.freefield.engine.internal.Task;
import org.freefield.engine.internal.particles.GridWish;
import org.freefield.engine.internal.particles.RowResults;
import org.freefield.engine.internal.particles.Tally;
import org.freefield.internal.particles.Mesh;
import org.freefield.internal.particles.Particles;
import org.freefield.io.internal.field.Peaks;
import org.freefield.io.internal.particles.ParticleColumns;
import org.freefield.io.internal.particles.ParticleColumns.Column;
import org.freefield.io.internal.particles.ParticleColumns.Kind;
import org.freefield.io.internal.particles.ParticleOptions;
import org.freefield.spark.internal.particles.ParticleInput;
import org.freefield.spark.internal.particles.ParticlePipeline;

/** A user's DataFrame as particles. All passes go through one RDD, so they see the same rows. */
@SuppressWarnings("serial") // Spark ships lambdas that use non-public members.
public final class ParticleTable {
  private static final int BATCH = 256;

  private final Dataset<Row> table;
  private final JavaRDD<Row> rows;
  private final Picker picker;

  /**
   * Takes particles from rows, by the numbers of their columns. The weight's is −1 if it has none.
   */
  private record Picker(int[] position, int weightColumn, double weight) implements Serializable {
    Particles particles(List<Row> some) {
      Particles particles = Particles.allocate(position.length, some.size());
      for (int n = 0; n < some.size(); n++) {
        for (int axis = 0; axis < position.length; axis++) {
          particles.position()[axis][n] = RowRuns.number(some.get(n), position[axis]);
        }
        particles.weight()[n] =
            weightColumn < 0 ? weight : RowRuns.number(some.get(n), weightColumn);
      }
      return particles;
    }
  }

  public ParticleTable(Dataset<Row> table, ParticleOptions options, GridWish wish) {
    List<Column> columns = Stream.of(table.schema().fields()).map(ParticleTable::describe).toList();
    ParticleColumns chosen =
        ParticleColumns.choose(
            columns,
            options,
            "the table",
            option -> option.equals("weight") ? "withWeight" : "withPosition");
    wish.requireDimensions(chosen.position().size(), "withPosition");
    List<String> names = List.of(table.columns());
    this.table = table;
    this.rows = inSteadyOrder(table, chosen);
    this.picker =
        new Picker(
            chosen.position().stream().mapToInt(names::indexOf).toArray(),
            chosen.weightColumn() == null ? -1 : names.indexOf(chosen.weightColumn()),
            chosen.weightValue());
  }

  private static Column describe(StructField field) {
    Kind number = field.dataType() instanceof IntegralType ? Kind.WHOLE : Kind.REAL;
    return new Column(field.name(), field.dataType() instanceof NumericType ? number : Kind.OTHER);
  }

  /** Rows come out of a shuffle in any order. Those that sort alike get the same results. */
  private static JavaRDD<Row> inSteadyOrder(Dataset<Row> table, ParticleColumns chosen) {
    JavaRDD<Row> rows = table.javaRDD();
    if (rows.rdd().outputDeterministicLevel().toString().equals("DETERMINATE")) {
      return rows;
    }
    Stream<String> keys =
        Stream.concat(chosen.position().stream(), Stream.ofNullable(chosen.weightColumn()));
    return table.sortWithinPartitions(SourceTable.columns(table, keys)).javaRDD();
  }

  public ParticleInput input() {
    Picker pick = picker;
    return new ParticleInput(
        withPartition().mapPartitions(ParticleTable::inBatches).map(pick::particles),
        (split, row) ->
            "row " + row + " of the table's partition " + split + " (both counted from 0)");
  }

  /** An empty table may have no partition at all. */
  private JavaRDD<Row> withPartition() {
    return rows.getNumPartitions() == 0 ? rows.repartition(1) : rows;
  }

  private static Iterator<List<Row>> inBatches(Iterator<Row> rows) {
    return Stream.generate(
            () -> {
              List<Row> batch = new ArrayList<>();
              while (batch.size() < BATCH && rows.hasNext()) {
                batch.add(rows.next());
              }
              return batch;
            })
        .takeWhile(batch -> !batch.isEmpty())
        .iterator();
  }

  /** Returns every row with its results. */
  public Dataset<Row> with(ParticlePipeline.Gathered gathered, Mesh mesh) {
    List<String> added = Task.columns(mesh.grid(), mesh.settings());
    boolean floats = mesh.settings().precision() == Precision.SINGLE;
    if (floats) {
      Peaks.of(gathered.extremes()).requireFloats(added.get(0));
    }
    List<String> names = ParticleColumns.beside(List.of(table.columns()), added);
    StructType schema = new StructType();
    for (StructField field : table.schema().fields()) {
      schema =
          schema.add(
              names.get(schema.size()), field.dataType(), field.nullable(), field.metadata());
    }
    for (String name : added) {
      schema = schema.add(name, floats ? DataTypes.FloatType : DataTypes.DoubleType, true);
    }
    Picker pick = picker;
    int count = added.size();
    JavaRDD<Row> joined =
        withPartition()
            .zipPartitions(
                gathered.splits(),
                (own, split) -> new Joiner(own, split.next(), pick, count, floats));
    return table.sparkSession().createDataFrame(joined, schema);
  }

  private static final class Joiner implements Iterator<Row> {
    private final Iterator<Row> own;
    private final RowResults results;
    private final Picker picker;
    private final int added;
    private final boolean floats;
    private final Tally tally = new Tally();

    Joiner(Iterator<Row> own, RowResults results, Picker picker, int added, boolean floats) {
      this.own = own;
      this.results = results;
      this.picker = picker;
      this.added = added;
      this.floats = floats;
    }

    @Override
    public boolean hasNext() {
      boolean more = own.hasNext();
      if (!more) {
        tally.requireSameAs(results.tally());
      }
      return more;
    }

    @Override
    public Row next() {
      Row row = own.next();
      int number = tally.add(picker.particles(List.of(row)));
      Object[] cells = new Object[row.size() + added];
      Arrays.setAll(cells, at -> at < row.size() ? row.get(at) : null);
      for (int column = 0; column < added; column++) {
        double value = results.get(number, column);
        if (!Double.isNaN(value)) {
          cells[row.size() + column] = floats ? (Object) (float) value : (Object) value;
        }
      }
      return RowFactory.create(cells);
    }
  }
}
