package org.freefield.io.internal.storage;

import java.io.IOException;
import org.apache.commons.io.function.IOConsumer;

/**
 * A hidden folder beside an output, for an input that exists only while the output is made. Closing
 * removes it, and the next run at that output removes a killed one's.
 */
public final class Scratch extends Claim {
  private Scratch(Location output) throws IOException {
    super(output, output.parent(), FileClaim.hiddenStem(output) + "-input-");
  }

  public static Scratch beside(Location output) throws IOException {
    Scratch scratch = new Scratch(output);
    scratch.acquire(() -> {});
    return scratch;
  }

  /** Lets the writer make a folder, and returns that unless a later run has deleted from it. */
  public Location fill(IOConsumer<Location> writer) throws IOException {
    Location folder = staging().newFiles();
    writer.accept(folder);
    staging().requireClaim();
    return folder;
  }

  @Override
  void rollBack(Staging ended) {}
}
