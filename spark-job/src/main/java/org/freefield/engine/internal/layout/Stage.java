package org.freefield.engine.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The Spark stages of a job, in the order in which they run. */
public enum Stage {
  CHECK("check the particles"),
  ROUTE("send the particles to their slabs"),
  SORT("sort the input into slabs"),
  FORWARD("read slabs, transform planes, fold the y and z faces"),
  SURVEY("merge the surveys"),
  FOLD("fold the x faces"),
  ROWS("transform the rows of the x faces"),
  CONVOLVE("convolve the faces"),
  FINISH("finish the faces"),
  FACES("work out whole faces"),
  HARMONIC("solve for the fourth-order correction"),
  CORRECTION("lift the correction to order 6"),
  COLUMNS("solve along x"),
  INVERSE("transform planes back, write slabs"),
  GATHER("transform planes back, gather at the particles"),
  ATTACH("write the particles with their results"),
  LINE("solve the line"),
  GRIDS("solve a whole grid in each task"),
  WRITE("copy slabs"),
  PROBE("look at the executors");

  /** Those that the faces may pass. */
  public static final List<Stage> OF_FACES = List.of(FOLD, ROWS, CONVOLVE, FINISH, FACES);

  private final String title;

  Stage(String work) {
    this.title = "Freefield: " + work;
  }

  public static Optional<Stage> titled(String title) {
    return Arrays.stream(values()).filter(stage -> stage.title.equals(title)).findFirst();
  }

  /** Returns the name in progress lines, summaries and plans. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the name in the Spark UI. */
  public String title() {
    return title;
  }
}
