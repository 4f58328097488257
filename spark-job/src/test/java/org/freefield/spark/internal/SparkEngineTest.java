package org.freefield.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.freefield.Boundary;
import org.freefield.Grid;
import org.freefield.InvalidInputException;
import org.freefield.Kernel;
import org.freefield.Nucleus;
import org.freefield.Order;
import org.freefield.Padding;
import org.freefield.Precision;
import org.freefield.Settings;
import org.freefield.Values;
import org.freefield.app.internal.example.ExactError;
import org.freefield.app.internal.example.Gaussian;
import org.freefield.app.internal.job.ExampleSource;
import org.freefield.engine.internal.Outcome;
import org.freefield.engine.internal.Progress;
import org.freefield.engine.internal.Task;
import org.freefield.engine.internal.layout.Footprint.Load;
import org.freefield.io.internal.field.FieldSource.Access;
import org.freefield.spark.internal.run.Executors;
import org.freefield.testing.Accuracy;
import org.freefield.testing.Mixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SparkEngineTest extends SparkTestBase {
  private static final Settings DEFAULTS = Settings.defaults();

  @Override
  void configure(SparkConf conf) {
    conf.set(Application.SHUFFLE_COMPRESSION, "false");
  }

  static Stream<int[]> shapes() {
    return Stream.of(new int[] {21, 22, 97}, new int[] {21, 22}, new int[] {97});
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void equalsTheLibraryWithTheSameBitsForAnyPartitionCount(int[] shape) {
    MemorySource source = MemorySource.noise(shape);
    Result one = solve(source, DEFAULTS, 1);
    assertEqualsLibrary(one.columns(), one.outcome().report(), source, DEFAULTS);
    for (int partitions : new int[] {3, 7, 200}) {
      assertIdentical(solve(source, DEFAULTS, partitions), one);
    }
  }

  static Stream<Arguments> methods() {
    Settings gradient = DEFAULTS.withGradient(true);
    return Stream.of(
            gradient.withScale(Settings.COULOMB),
            gradient.withOrder(Order.FOURTH).withTolerance(0),
            gradient.withOrder(Order.SIXTH),
            DEFAULTS.withKernel(Kernel.SAMPLED).withPadding(Padding.NONE),
            Settings.paper())
        .flatMap(
            settings ->
                Stream.of(new int[] {21, 22, 37}, new int[] {65, 38}, new int[] {97})
                    .map(shape -> Arguments.of(shape, settings)));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void equalsTheLibraryForEveryMethod(int[] shape, Settings settings) {
    MemorySource source = MemorySource.noise(shape);
    Result result = solve(source, settings, 4);
    assertEqualsLibrary(result.columns(), result.outcome().report(), source, settings);
  }

  static Stream<Arguments> equations() {
    Random random = new Random(1);
    Settings cells = DEFAULTS.withValues(Values.CELLS).withGradient(true);
    return Stream.concat(
        Stream.of(
            Arguments.of(new int[] {17, 19, 37}, cells.withBoundary(Boundary.PERIODIC)),
            Arguments.of(
                new int[] {17, 19, 1},
                cells.withBoundary(Accuracy.boundaries("periodic open open"))),
            Arguments.of(
                new int[] {2, 19, 20}, cells.withNuclei(List.of(new Nucleus(8, 0, 0.26, 0.5))))),
        IntStream.range(0, 12)
            .mapToObj(
                n -> {
                  int[] shape = random.ints(n < 8 ? 3 : n < 11 ? 2 : 1, 9, 40).toArray();
                  return Arguments.of(
                      shape, Mixtures.settings(shape.length, Values.values()[(n + 2) % 3], random));
                }));
  }

  @ParameterizedTest
  @MethodSource("equations")
  void equalsTheLibraryWithTheSameBitsForEveryEquation(int[] shape, Settings settings) {
    MemorySource source = MemorySource.noise(shape);
    Result result = solve(source, settings, 1);
    assertEqualsLibrary(result.columns(), result.outcome().report(), source, settings);
    assertIdentical(solve(source, settings, 5), result);
  }

  static Stream<Arguments> singles() {
    Settings gradient = DEFAULTS.withGradient(true);
    return Stream.of(
        Arguments.of(new int[] {21, 22, 37}, gradient.withOrder(Order.SIXTH), 0, 1e-42),
        Arguments.of(new int[] {21, 22, 37}, gradient, 0, 1e42),
        Arguments.of(new int[] {300, 310}, gradient, 0, 1),
        Arguments.of(new int[] {21, 22, 37}, gradient.withBoundary(Boundary.PERIODIC), 1e4, 1));
  }

  @ParameterizedTest
  @MethodSource("singles")
  void singlePrecisionErrsLessThanAFloatWithTheSameBitsForAnyPartitionCount(
      int[] shape, Settings settings, double mean, double size) {
    MemorySource source = MemorySource.noise(shape);
    Arrays.setAll(source.values(), node -> mean + size * source.values()[node]);
    Settings single = settings.withPrecision(Precision.SINGLE);
    Result result = solve(source, single, 1);
    assertCloseToLibrary(result.columns(), source, settings, 1e-8);
    assertIdentical(solve(source, single, 5), result);
  }

  @Test
  void halosOfSlabsOnePlaneThickChangeNoBit() {
    for (int[] shape : List.of(new int[] {11, 9, 10}, new int[] {49, 9})) {
      MemorySource source = MemorySource.noise(shape);
      assertIdentical(solve(source, Settings.paper(), 11), solve(source, Settings.paper(), 1));
    }
  }

  static Stream<int[]> awkwardShapes() {
    return Stream.of(
        new int[] {2, 2, 2},
        new int[] {70, 65, 3},
        new int[] {3, 2, 2500},
        new int[] {300, 2, 3},
        new int[] {2, 40_000});
  }

  @ParameterizedTest
  @MethodSource("awkwardShapes")
  void solvesTinyFlatAndLongGrids(int[] shape) {
    MemorySource source = MemorySource.noise(shape);
    Result result = solve(source, DEFAULTS, 0);
    assertEqualsLibrary(result.columns(), result.outcome().report(), source, DEFAULTS);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void sourcesThatAreShuffledToTheirSlabsGiveTheSameBits(int[] shape) {
    MemorySource source = MemorySource.noise(shape);
    Arrays.fill(source.values(), 0, source.values().length * 7 / 8, 0);
    Result direct = solve(source, DEFAULTS, 3);
    assertEqualsLibrary(direct.columns(), direct.outcome().report(), source, DEFAULTS);
    assertIdentical(solve(source.as(Access.SEQUENTIAL, false), DEFAULTS, 2), direct);
    assertIdentical(solve(source.as(Access.SCATTERED, true), DEFAULTS, 3), direct);
  }

  @Test
  void aSourceOfZerosGivesZeros() {
    MemorySource zeros =
        new MemorySource(new int[] {5, 6, 7}, new double[210], Access.RANDOM, false);
    assertThat(Arrays.stream(solve(zeros, DEFAULTS, 2).columns()[0]).map(Math::abs))
        .containsOnly(0.0);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void copiesEveryKindOfSource(int[] shape) throws IOException {
    for (Access access : Access.values()) {
      MemorySource source = MemorySource.noise(shape).as(access, false);
      MemoryOutput output = outputFor(source, DEFAULTS);
      var parts = engine(3).copy(source, output);
      assertThat(parts).hasSize(3);
      assertThat(output.take(parts)[0]).isEqualTo(source.values());
    }
  }

  @Test
  void measuresTheErrorAgainstAnExactPotential() throws IOException {
    Grid grid = Grid.spanning(-1, 1, 64, 64, 64);
    Gaussian example = new Gaussian(3);
    ExampleSource source = new ExampleSource("gaussian", example, grid);
    Outcome outcome =
        engine(0)
            .solve(
                new Task(
                    source,
                    grid,
                    DEFAULTS.withScale(3),
                    null,
                    new ExactError(example, grid, 3),
                    Progress.NONE));
    assertThat(outcome.maxRelativeError().orElseThrow()).isPositive().isLessThan(1e-14);
    assertThat(outcome.parts()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"DOUBLE, 3, 101", "SINGLE, 3, 102", "SINGLE, 1, 101"})
  void runsTheTasksAndShufflesTheBytesThatItsPlanStates(
      Precision precision, int partitions, int percentWithHeaders) {
    MemorySource source = MemorySource.noise(40, 41, 42);
    Settings settings = DEFAULTS.withOrder(Order.SIXTH).withGradient(true).withPrecision(precision);
    Map<String, List<Long>> heard = new LinkedHashMap<>();
    Progress progress = (stage, done, total) -> heard.put(stage, List.of(done, total));
    Outcome outcome =
        solve(source, settings, partitions, outputFor(source, settings), progress).outcome();

    ClusterPlan plan =
        ClusterPlan.of(
            gridOf(source.shape()), settings, Executors.of(spark), OptionalInt.of(partitions));
    Map<String, List<Long>> planned = new LinkedHashMap<>();
    for (Load load : plan.stages()) {
      planned.put(load.stage().word(), List.of((long) load.tasks(), (long) load.tasks()));
    }
    assertThat(heard).containsExactlyEntriesOf(planned);
    assertThat(outcome.seconds()).containsKeys(planned.keySet().toArray(String[]::new));
    assertThat(outcome.shuffleBytes().orElseThrow())
        .isBetween(plan.shuffleBytes(), plan.shuffleBytes() * percentWithHeaders / 100);
  }

  @Test
  void aValueThatIsNotFiniteIsNamedInOneMessage() {
    MemorySource source = MemorySource.noise(21, 22, 23);
    source.values()[(17 * 22 + 3) * 23 + 5] = Double.NaN;
    assertThatThrownBy(() -> solve(source, DEFAULTS, 3))
        .isExactlyInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("the source is NaN at node (17, 3, 5)");
  }

  @Test
  void aJobThatCannotFitIsRefused() {
    Grid grid = Grid.spanning(-1, 1, 2048, 2048, 2048);
    ExampleSource source = new ExampleSource("gaussian", new Gaussian(3), grid);
    assertThatThrownBy(
            () -> engine(2).solve(new Task(source, grid, DEFAULTS, null, null, Progress.NONE)))
        .isExactlyInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("2049x2049x2049", "set --memory", "leave out --partitions");
  }
}
