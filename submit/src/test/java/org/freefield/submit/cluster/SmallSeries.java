package org.freefield.submit.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.freefield.submit.Program;

/** Snapshots of two shapes, in {@code in} of a folder, with their results in {@code out}. */
record SmallSeries(Path folder) {
  static final String STAGE = "Freefield: solve a whole grid in each task";
  private static final List<Problem> PROBLEMS =
      List.of(Problem.SMALLER, Problem.USUAL, Problem.USUAL, Problem.SMALLER, Problem.USUAL);

  static SmallSeries in(Path folder) throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    for (int number = 0; number < PROBLEMS.size(); number++) {
      PROBLEMS.get(number).save(in.resolve(number + ".npy"));
    }
    return new SmallSeries(folder);
  }

  Program solve(Program submit) {
    return submit
        .and("--class", "org.freefield.spark.Freefield", Program.JAR, "solve", Problem.SPACING_FLAG)
        .and("--input", folder.resolve("in/*.npy"), "--output", folder.resolve("out/{name}/phi"));
  }

  void assertSolved() throws IOException {
    for (int number = 0; number < PROBLEMS.size(); number++) {
      Path output = folder.resolve("out/" + number + "/phi");
      PROBLEMS.get(number).assertSolvedBy(output);
      Folders.assertHoldsOnly(output);
    }
  }
}
