package org.freefield.io.internal.storage;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.io.function.IORunnable;
import org.apache.hadoop.fs.FSDataOutputStream;

/** A stream that forces its file to the disk as it is closed. */
final class ForcedStream extends FSDataOutputStream {
  private final IORunnable force;
  private boolean closed;

  ForcedStream(OutputStream out, IORunnable force) {
    super(out, null);
    this.force = force;
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (OutputStream file = out) {
        file.flush();
        force.run();
      }
    }
  }
}
