package org.freefield.spark.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.freefield.engine.internal.layout.Resources;
import org.freefield.io.internal.storage.HadoopUser;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.Tuple2;

/** Sets up the Spark application that a command runs in. */
public final class Application {
  static final String SHUFFLE_COMPRESSION = "spark.shuffle.compress";

  private Application() {}

  /** Returns the application that this JVM has already, as on a managed platform. */
  static Optional<JavaSparkContext> running() {
    Option<SparkContext> active = SparkContext$.MODULE$.getActive();
    return active.isEmpty() || active.get().isStopped()
        ? Optional.empty()
        : Optional.of(JavaSparkContext.fromSparkContext(active.get()));
  }

  public static boolean isRunning() {
    return running().isPresent();
  }

  /** Returns the Hadoop settings that the running application's own readers would use. */
  public static Map<String, String> hadoopSettings() {
    Map<String, String> settings = new HashMap<>();
    running()
        .ifPresent(
            spark ->
                spark
                    .hadoopConfiguration()
                    .forEach(entry -> settings.put(entry.getKey(), entry.getValue())));
    Option<? extends SparkSession> session = SparkSession.getActiveSession();
    session = session.isEmpty() ? SparkSession.getDefaultSession() : session;
    if (session.isDefined()) {
      for (var entries = session.get().conf().getAll().iterator(); entries.hasNext(); ) {
        Tuple2<String, String> entry = entries.next();
        settings.put(entry._1(), entry._2());
      }
    }
    return settings;
  }

  static JavaSparkContext start(@Nullable String master, Map<String, String> conf) {
    HadoopUser.logInIfNameless();
    SparkConf settings = settings(conf);
    if (master != null) {
      settings.setMaster(master);
    }
    settings.setIfMissing("spark.master", "local[*]");
    settings.setIfMissing("spark.app.name", "Freefield");
    return new JavaSparkContext(settings);
  }

  /** Returns the user's settings, with ours for the shuffle where they have not chosen. */
  static SparkConf settings(Map<String, String> conf) {
    SparkConf settings = new SparkConf();
    conf.forEach(settings::set);
    // Spectra are as good as random bits, so compressing them only takes time.
    settings.setIfMissing(SHUFFLE_COMPRESSION, "false");
    // Spark reads these checksums only to explain an error of the decompressor.
    settings.setIfMissing("spark.shuffle.checksum.enabled", settings.get(SHUFFLE_COMPRESSION));
    // A shuffle that is not sorted in memory is written twice: by partition, and then joined.
    settings.setIfMissing(Resources.SORTS_ABOVE, "0");
    return settings;
  }

  /** Lets Spark set its logging up now, and silently. It would do so when it next logs. */
  public static void startLogging() {
    new SparkConf(false).initializeLogIfNecessary(false, true);
  }
}
