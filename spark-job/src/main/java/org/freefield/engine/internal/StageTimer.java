package org.freefield.engine.internal;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.io.function.IOSupplier;

/** Shows and times the stages of work in this JVM. */
public record StageTimer(Progress progress, Map<String, Double> seconds) {
  public StageTimer(Progress progress) {
    this(progress, new LinkedHashMap<>());
  }

  public <T> T time(String name, IOSupplier<T> stage) throws IOException {
    long start = System.nanoTime();
    progress.update(name, 0, 1);
    T result = stage.get();
    progress.update(name, 1, 1);
    seconds.put(name, (System.nanoTime() - start) / 1e9);
    return result;
  }
}
