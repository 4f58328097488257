package org.freefield.spark.internal.datasource;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.FieldSource.Access;

/** The columns and the planes that one query needs, cut into tasks. */
record NodeScan(Nodes nodes, BitSet planes) implements Batch, SupportsReportStatistics {
  private static final long TASK_NODES = 1 << 21;

  /** A task may have to unpack whole chunks or row groups, or even all, to find its nodes. */
  private static final long UNORDERED_TASK_NODES = 1 << 24;

  /** The planes of one task, from {@code first} up to {@code end}. */
  record Slab(int first, int end) implements InputPartition {}

  /** Hears from Spark what the query needs. */
  static final class Builder implements SupportsPushDownFilters, SupportsPushDownRequiredColumns {
    private final PlaneFilter filter;
    private Nodes wanted;
    private Filter[] filters = {};

    Builder(Nodes nodes) {
      filter = new PlaneFilter(nodes);
      wanted = nodes;
    }

    /** Spark applies them all again, so ours need only leave out what cannot pass. */
    @Override
    public Filter[] pushFilters(Filter[] all) {
      filters = all;
      return all;
    }

    @Override
    public Filter[] pushedFilters() {
      return Stream.of(filters)
          .filter(one -> !filter.passing(one).equals(filter.passing()))
          .toArray(Filter[]::new);
    }

    @Override
    public void pruneColumns(StructType required) {
      wanted = wanted.keeping(required);
    }

    @Override
    public Scan build() {
      return new NodeScan(wanted, filter.passing(filters));
    }
  }

  @Override
  public StructType readSchema() {
    return nodes.schema();
  }

  @Override
  public String description() {
    return "freefield, " + planes.cardinality() + " of " + nodes.header().shape()[0] + " planes";
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public InputPartition[] planInputPartitions() {
    List<FieldSource> sources = nodes.sources();
    boolean skips = sources.stream().allMatch(source -> source.access() == Access.RANDOM);
    long taskNodes = sources.stream().mapToLong(NodeScan::taskNodes).max().orElse(TASK_NODES);
    long taskPlanes = Math.max(1, taskNodes / nodes.header().planeNodes());
    List<Slab> slabs = new ArrayList<>();
    for (int first = planes.nextSetBit(0); first >= 0; ) {
      int last = skips ? planes.nextClearBit(first) : planes.length();
      int end = first + (int) Math.min(taskPlanes, last - first);
      slabs.add(new Slab(first, end));
      first = planes.nextSetBit(end);
    }
    return slabs.toArray(InputPartition[]::new);
  }

  private static long taskNodes(FieldSource source) {
    if (source.access() == Access.SEQUENTIAL) {
      return Long.MAX_VALUE;
    }
    return source.ordered() ? TASK_NODES : UNORDERED_TASK_NODES;
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new NodeReader.Factory(nodes);
  }

  /** Lets Spark broadcast a small field in a join. */
  @Override
  public Statistics estimateStatistics() {
    long rows = planes.cardinality() * nodes.header().planeNodes();
    return new Statistics() {
      @Override
      public OptionalLong sizeInBytes() {
        return OptionalLong.of(rows * Math.max(1, readSchema().defaultSize()));
      }

      @Override
      public OptionalLong numRows() {
        return OptionalLong.of(rows);
      }
    };
  }
}
