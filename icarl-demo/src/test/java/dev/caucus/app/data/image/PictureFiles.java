package dev.caucus.app.data.image;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntBinaryOperator;
import javax.imageio.ImageIO;

/** Writes pictures for tests. */
public final class PictureFiles {
  private PictureFiles() {}

  /** Writes a picture, in the format that its suffix names, with the colour of each (x, y). */
  public static void write(Path file, int width, int height, IntBinaryOperator rgb)
      throws IOException {
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    for (int at = 0; at < width * height; at++) {
      picture.setRGB(at % width, at / width, rgb.applyAsInt(at % width, at / width));
    }
    Files.createDirectories(file.getParent());
    ImageIO.write(picture, file.toString().replaceFirst(".*\\.", ""), file.toFile());
  }
}
