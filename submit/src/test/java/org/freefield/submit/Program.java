package org.freefield.submit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A command that tests run as a user would, in its own process.
 *
 * @param command the program and its first arguments
 * @param directory the working directory
 * @param environment what is added to this JVM's, from which the user's Spark is removed
 */
public record Program(List<String> command, Path directory, Map<String, String> environment) {
  public static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
  public static final Path JAR = CHECKOUT.resolve("spark-job/target/freefield.jar");
  public static final Path EMBEDDED_SPARK = CHECKOUT.resolve("submit/target/spark");
  public static final String VERSION = System.getProperty("freefield.version");

  public static Program of(Path directory, Object... command) {
    return new Program(List.of(), directory, Map.of()).and(command);
  }

  /** Returns this checkout's launcher. */
  public static Program freefield(Path directory) {
    return of(directory, CHECKOUT.resolve("submit/freefield"));
  }

  /** Returns plain spark-submit on a folder with {@code jars/}, up to Freefield's own arguments. */
  public static Program sparkSubmit(Path directory, Path sparkHome, Object... sparkOptions) {
    return of(directory, CHECKOUT.resolve("submit/bare-spark-submit"))
        .with("SPARK_HOME", sparkHome)
        .with("SPARK_LOCAL_IP", "127.0.0.1")
        .and(sparkOptions)
        .and("--class", "org.freefield.spark.Freefield", JAR);
  }

  /** Returns this program with more arguments. */
  public Program and(Object... arguments) {
    List<String> longer = new ArrayList<>(command);
    for (Object argument : arguments) {
      longer.add(argument.toString());
    }
    return new Program(longer, directory, environment);
  }

  public Program with(String variable, Object value) {
    Map<String, String> wider = new HashMap<>(environment);
    wider.put(variable, value.toString());
    return new Program(command, directory, wider);
  }

  /** Runs to the end, with more arguments that are split at spaces. */
  public Run.Result run(String arguments) throws IOException, InterruptedException {
    try (Run run = start(arguments)) {
      return run.await();
    }
  }

  /** Starts it, with more arguments that are split at spaces. */
  public Run start(String arguments) throws IOException {
    Program whole = arguments.isEmpty() ? this : and((Object[]) arguments.split(" "));
    Path out = Files.createTempFile("freefield", ".out");
    Path err = Files.createTempFile("freefield", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(whole.command)
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    // The JVM announces the last two on standard error.
    List<String> foreign =
        List.of(
            "SPARK_HOME",
            "SPARK_CONF_DIR",
            "HADOOP_CONF_DIR",
            "JAVA_TOOL_OPTIONS",
            "JDK_JAVA_OPTIONS");
    builder.environment().keySet().removeAll(foreign);
    builder.environment().put("FREEFIELD_CACHE", "");
    builder.environment().putAll(environment);
    return new Run(builder.start(), out, err);
  }
}
