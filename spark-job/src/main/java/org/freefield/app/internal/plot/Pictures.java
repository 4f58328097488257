package org.freefield.app.internal.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.freefield.InvalidInputException;
import org.freefield.io.internal.storage.Location;

/** The look that all pictures share, and their way to PNG. */
public final class Pictures {
  static final Color INK = new Color(0x222222);
  static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 16);
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 15);
  static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  private Pictures() {}

  static BufferedImage paint(int width, int height, Consumer<Graphics2D> painter) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    painter.accept(graphics);
    graphics.dispose();
    return image;
  }

  static int width(String text, Font font) {
    return (int) font.getStringBounds(text, new FontRenderContext(null, true, false)).getWidth();
  }

  /** Writes a line of which the share {@code before} lies to the left of x: 0.5 centres it. */
  static void write(
      Graphics2D graphics, String text, Font font, double x, int baseline, double before) {
    graphics.setFont(font);
    graphics.setColor(INK);
    graphics.drawString(text, (int) Math.round(x - before * width(text, font)), baseline);
  }

  /** Returns the place for a picture, unless one is there that must stay. */
  public static Location vacant(Location file, boolean overwrite) throws IOException {
    if (!overwrite && file.exists()) {
      throw new InvalidInputException(file + " already exists; give --overwrite to replace it");
    }
    return file;
  }

  public static void save(BufferedImage image, Location file) throws IOException {
    try (OutputStream out = file.create();
        MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
  }
}
