package org.freefield.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LoggerContext;
import org.freefield.spark.internal.Application;
import org.jspecify.annotations.Nullable;

/**
 * Holds Spark's and Hadoop's logs to conf/log4j2.properties, unless the user or the site has a
 * configuration.
 */
final class Logs {
  private static final String CONFIGURATION = "log4j2.configurationFile";

  /** Spark puts its conf folder on the class path, where Log4j looks for these. */
  private static final List<String> SITE_FILES =
      List.of("log4j2.properties", "log4j2.xml", "log4j2.yaml", "log4j2.json");

  private Logs() {}

  static void configure(Subcommand command) {
    boolean verbose = command.common.verbose;
    // The library's own line, about a missing vector module, comes through java.util.logging.
    System.getProperties().putIfAbsent("java.util.logging.SimpleFormatter.format", "%5$s%n");
    if (!verbose) {
      dropSlf4jNotices();
    }
    boolean configured =
        System.getenv("LOG4J_CONFIGURATION_FILE") != null
            || System.getProperty(CONFIGURATION) != null
            || System.getProperty("log4j.configurationFile") != null
            || SITE_FILES.stream().anyMatch(name -> ClassLoader.getSystemResource(name) != null);
    boolean underSparkSubmit = System.getProperty("SPARK_SUBMIT") != null;
    if (!configured) {
      String packed =
          Objects.requireNonNull(Logs.class.getResource("log4j2.properties")).toString();
      System.setProperty(CONFIGURATION, packed);
      if (underSparkSubmit) {
        Application.startLogging();
        sparksContext().setConfigLocation(URI.create(packed));
      }
    }
    if (verbose) {
      LoggerContext context = sparksContext();
      context.getConfiguration().getLoggers().values().stream()
          .filter(logger -> logger.getLevel().isMoreSpecificThan(Level.INFO))
          .forEach(logger -> logger.setLevel(Level.INFO));
      context.updateLoggers();
    } else if (!underSparkSubmit && !Launch.needsSpark(command)) {
      // Starting Log4j only to drop every line would take longer than a small solve.
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
      System.setProperty("slf4j.internal.verbosity", "WARN");
    }
  }

  /** The AWS SDK bundle has an SLF4J of its own, which no setting keeps from announcing itself. */
  private static void dropSlf4jNotices() {
    System.setErr(
        new PrintStream(System.err, true, UTF_8) {
          @Override
          public void println(@Nullable String line) {
            if (line == null || !line.startsWith("SLF4J: ")) {
              super.println(line);
            }
          }
        });
  }

  /** Log4j keeps a context for each class loader, and spark-submit gives our jar its own loader. */
  private static LoggerContext sparksContext() {
    return LoggerContext.getContext(LoggerContext.class.getClassLoader(), false, null);
  }
}
