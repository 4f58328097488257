package org.freefield.io.internal.storage;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The Hadoop settings that reach a file. They may hold secrets, so they go only to tasks. Hadoop's
 * own are slow to load, so local files do without them.
 */
final class HadoopSettings implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The variables that Spark turns into settings too. */
  private static final Map<String, String> S3_VARIABLES =
      Map.of(
          "AWS_ENDPOINT_URL", "fs.s3a.endpoint",
          "AWS_ACCESS_KEY_ID", "fs.s3a.access.key",
          "AWS_SECRET_ACCESS_KEY", "fs.s3a.secret.key",
          "AWS_SESSION_TOKEN", "fs.s3a.session.token");

  /** The launcher sets this if it knows. Finding it out here opens every jar on the class path. */
  private static final String NO_SITE_FILES = "freefield.noSiteFiles";

  private final HashMap<String, String> given;
  private final @Nullable HadoopUser user;
  private transient volatile @Nullable Configuration loaded;

  HadoopSettings(Map<String, String> given) {
    this(given, null);
  }

  private HadoopSettings(Map<String, String> given, @Nullable HadoopUser user) {
    this.given = new HashMap<>(given);
    this.user = user;
  }

  /** Hadoop's defaults and site files, parsed once per JVM. */
  private static final class Site {
    static final Configuration CONFIGURATION = parsed();

    private static Configuration parsed() {
      Configuration configuration = new Configuration();
      // Hadoop would read this one only when it first opens HDFS.
      configuration.addResource("hdfs-site.xml");
      configuration.get(FileSystem.FS_DEFAULT_NAME_KEY);
      return configuration;
    }
  }

  /**
   * Adds what tasks would lack: this machine's site files and variables, and this thread's user.
   */
  HadoopSettings forTasks() throws IOException {
    Map<String, String> all = new HashMap<>();
    for (Map.Entry<String, String> entry : Site.CONFIGURATION) {
      String[] sources = Site.CONFIGURATION.getPropertySources(entry.getKey());
      if (sources == null || !sources[sources.length - 1].endsWith("-default.xml")) {
        all.put(entry.getKey(), entry.getValue());
      }
    }
    S3_VARIABLES.forEach(
        (variable, key) -> {
          String value = System.getenv(variable);
          if (value != null && !value.isEmpty()) {
            all.put(key, value);
          }
        });
    all.putAll(given);
    return new HadoopSettings(all, HadoopUser.current());
  }

  private Configuration configuration() {
    Configuration configuration = loaded;
    if (configuration == null) {
      configuration = new Configuration(Site.CONFIGURATION);
      given.forEach(configuration::set);
      loaded = configuration;
    }
    return configuration;
  }

  FileSystem fileSystem(Path path) throws IOException {
    HadoopUser owner = user == null ? HadoopUser.current() : user;
    return owner.act(() -> path.getFileSystem(configuration()));
  }

  boolean isLocal(Path path) {
    String scheme = path.toUri().getScheme();
    return scheme == null ? defaultsToLocal() : scheme.equals("file");
  }

  private boolean defaultsToLocal() {
    ClassLoader loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), HadoopSettings.class.getClassLoader());
    if (!given.containsKey(FileSystem.FS_DEFAULT_NAME_KEY)
        && !given.containsKey("fs.default.name")
        && (Boolean.getBoolean(NO_SITE_FILES) || loader.getResource("core-site.xml") == null)) {
      return true;
    }
    URI defaultUri = FileSystem.getDefaultUri(configuration());
    return "file".equals(defaultUri.getScheme());
  }
}
