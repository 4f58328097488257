package org.freefield.io.internal.format.parquet;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.RecordConsumer;
import org.freefield.Grid;
import org.freefield.Precision;
import org.freefield.Settings;
import org.freefield.app.internal.example.Gaussian;
import org.freefield.app.internal.job.ExampleSource;
import org.freefield.engine.internal.Engine;
import org.freefield.engine.internal.LocalEngine;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.Task;
import org.freefield.io.internal.field.FieldOutput;
import org.freefield.io.internal.field.FieldOutput.Part;
import org.freefield.io.internal.field.FieldOutput.PartWriter;
import org.freefield.io.internal.field.FieldOutput.Parts;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.Header;
import org.freefield.io.internal.field.RunSink;
import org.freefield.spark.internal.SparkEngine;

/**
 * Times a solve from data set to data set, in turns as it is, with parquet-java decoding the pages,
 * and with parquet-java encoding them. Arguments: {@code local} or {@code spark}, nodes per axis
 * (at most 1024), rounds. docs/parquet.md has the command.
 */
public final class ParquetBenchmark {
  private ParquetBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    int panels = Integer.parseInt(arguments[1]) - 1;
    Grid grid = Grid.spanning(-1, 1, panels, panels, panels);
    Path folder = Files.createTempDirectory("freefield-benchmark");
    Map<String, String> conf = Map.of("spark.log.level", "ERROR");
    try (Engine engine =
        arguments[0].equals("local")
            ? new LocalEngine(Runtime.getRuntime().availableProcessors(), Progress.NONE)
            : SparkEngine.start(null, conf, OptionalInt.empty(), Progress.NONE)) {
      FieldSource example = new ExampleSource("gaussian", new Gaussian(3), grid);
      try (FieldOutput rho = create(folder.resolve("rho"), grid)) {
        rho.commit(engine.copy(example, rho.parts()), new JsonObject());
      }
      DataSetSource source = (DataSetSource) DataSets.open(folder.resolve("rho"));
      Path encoded = Files.createDirectory(folder.resolve("encoded"));
      for (int round = 0; round < Integer.parseInt(arguments[2]); round++) {
        double[] seconds = new double[3];
        for (int way = 0; way < seconds.length; way++) {
          try (FieldOutput phi = create(folder.resolve("phi"), grid)) {
            FieldSource input = way == 1 ? new Decoded(source) : source;
            Parts output = way == 2 ? new Encoded(encoded.toString(), grid.shape()) : phi.parts();
            long start = System.nanoTime();
            engine.solve(new Task(input, grid, Settings.defaults(), output, null, Progress.NONE));
            seconds[way] = (System.nanoTime() - start) / 1e9;
          }
        }
        FileUtils.cleanDirectory(encoded.toFile());
        System.out.printf(
            Locale.ROOT,
            "%.2f s; decoded by the library %.2f times that, encoded by it %.2f times%n",
            seconds[0],
            seconds[1] / seconds[0],
            seconds[2] / seconds[0]);
      }
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private static FieldOutput create(Path folder, Grid grid) throws IOException {
    Header header = DataSets.header(grid.shape());
    return DataSets.create(DataSets.at(folder), header, Precision.DOUBLE, "phi");
  }

  private record Decoded(DataSetSource source) implements FieldSource {
    @Override
    public Header header() {
      return source.header();
    }

    @Override
    public Access access() {
      return source.access();
    }

    @Override
    public void read(int first, int end, RunSink sink) throws IOException {
      source.read(Selection.planes(first, end), sink, /* mayCopyPages= */ false);
    }

    @Override
    public String fingerprint() {
      return source.fingerprint();
    }
  }

  /** The same rows in plain pages with checksums and statistics, by the library's record writer. */
  private record Encoded(String folder, int[] shape) implements Parts {
    @Override
    public PartWriter open(int first, int end) throws IOException {
      double[] line = new double[shape[2]];
      ParquetWriter<double[]> writer =
          new LineWriter(Path.of(folder, first + ".parquet"), new RowLayout(shape, first, end))
              .withDictionaryEncoding(false)
              .withRowGroupSize(4L << 20)
              .withPageSize(1 << 18)
              .build();
      return new PartWriter() {
        private int filled;

        @Override
        public void append(double[][] columns, int offset, int length) throws IOException {
          for (int at = offset; at < offset + length; at++) {
            line[filled++] = columns[0][at];
            if (filled == line.length) {
              writer.write(line);
              filled = 0;
            }
          }
        }

        @Override
        public Part finish() {
          return new Part(first, end, "", 0, 0, 0);
        }

        @Override
        public void close() throws IOException {
          writer.close();
        }
      };
    }
  }

  private static final class LineWriter extends ParquetWriter.Builder<double[], LineWriter> {
    private final RowLayout layout;

    LineWriter(Path file, RowLayout layout) {
      super(new LocalOutputFile(file));
      this.layout = layout;
    }

    @Override
    protected LineWriter self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // The deprecated methods are the abstract ones.
    protected WriteSupport<double[]> getWriteSupport(Configuration conf) {
      return new WriteSupport<>() {
        private RecordConsumer out;
        private long row;

        @Override
        public WriteContext init(Configuration unused) {
          return new WriteContext(SlabWriter.schema(3, List.of("phi"), Precision.DOUBLE), Map.of());
        }

        @Override
        public void prepareForWrite(RecordConsumer consumer) {
          out = consumer;
        }

        @Override
        public void write(double[] line) {
          out.startMessage();
          for (int axis = 0; axis < 3; axis++) {
            out.startField(RowLayout.INDEX_NAMES.get(axis), axis);
            out.addInteger(layout.index(row, axis));
            out.endField(RowLayout.INDEX_NAMES.get(axis), axis);
          }
          out.startField("phi", 3);
          out.startGroup();
          out.startField("list", 0);
          for (double value : line) {
            out.startGroup();
            out.startField("element", 0);
            out.addDouble(value);
            out.endField("element", 0);
            out.endGroup();
          }
          out.endField("list", 0);
          out.endGroup();
          out.endField("phi", 3);
          out.endMessage();
          row++;
        }
      };
    }
  }
}
