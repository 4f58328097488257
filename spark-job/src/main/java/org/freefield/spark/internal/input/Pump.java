package org.freefield.spark.internal.input;

import java.io.IOException;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.lang3.function.Failable;
import org.freefield.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Lets Spark pull what a reader pushes, in bounded memory, by running the reader on a thread of its
 * own. A stream such as a cube file cannot be read a part at a time.
 */
public final class Pump<T> {
  private static final int CAPACITY = 16;

  /** An empty item marks the end. */
  private final BlockingQueue<Optional<T>> queue = new ArrayBlockingQueue<>(CAPACITY);

  private volatile boolean abandoned;
  private volatile @Nullable Throwable failure;

  /** Starts a producer, which pushes items until it has no more, and returns those. */
  public Iterator<T> start(IOConsumer<Consumer<T>> producer) {
    try (Workers reader = new Workers(1)) {
      reader.start(() -> produce(producer));
    }
    return Stream.generate(this::take).takeWhile(Optional::isPresent).map(Optional::get).iterator();
  }

  /** Makes the producer stop at its next item, and frees it if it waits for room. */
  public void abandon() {
    abandoned = true;
    queue.clear();
  }

  private void produce(IOConsumer<Consumer<T>> producer) {
    try {
      producer.accept(
          item -> {
            if (abandoned) {
              throw new CancellationException();
            }
            Failable.run(() -> queue.put(Optional.of(item)));
          });
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
    }
    Failable.run(() -> queue.put(Optional.empty()));
  }

  private Optional<T> take() {
    try {
      Optional<T> item = queue.take();
      if (failure != null) {
        throw Failable.rethrow(failure);
      }
      return item;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the task was interrupted");
    }
  }
}
