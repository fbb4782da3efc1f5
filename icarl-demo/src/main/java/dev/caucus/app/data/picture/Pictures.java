package dev.caucus.app.data.image;

import dev.caucus.app.run.UserException;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import javax.imageio.ImageIO;

/** Decodes a picture file into the pixels of its central square, scaled by averaging. */
final class Pictures {
  private static final Set<String> SUFFIXES =
      Set.of("jpg", "jpeg", "png", "gif", "bmp", "tif", "tiff");

  private Pictures() {}

  static boolean isPicture(Path file) {
    String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
    return SUFFIXES.contains(name.substring(name.lastIndexOf('.') + 1));
  }

  static byte[] read(Path file, ImageShape shape) {
    BufferedImage picture;
    try {
      picture = ImageIO.read(file.toFile());
    } catch (IOException | RuntimeException broken) {
      // The JDK's decoders answer some damaged files with unchecked exceptions.
      throw unreadable(file, String.valueOf(broken.getMessage()));
    }
    if (picture == null) {
      throw unreadable(file, "it is not an image");
    }
    return scale(centralSquare(picture), shape);
  }

  private static UserException unreadable(Path file, String cause) {
    return new UserException("cannot read " + file + " (" + cause + "); convert or remove it");
  }

  /** Drawing, unlike getRGB, keeps the values of a grey image. What is transparent turns white. */
  private static BufferedImage centralSquare(BufferedImage picture) {
    int side = Math.min(picture.getWidth(), picture.getHeight());
    BufferedImage square = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = square.createGraphics();
    int left = (side - picture.getWidth()) / 2;
    int top = (side - picture.getHeight()) / 2;
    graphics.drawImage(picture, left, top, Color.WHITE, null);
    graphics.dispose();
    return square;
  }

  private static byte[] scale(BufferedImage square, ImageShape shape) {
    int from = square.getWidth();
    int to = shape.side();
    byte[] pixels = new byte[shape.bytes()];
    for (int at = 0; at < shape.area(); at++) {
      int left = at % to * from / to;
      int top = at / to * from / to;
      int width = Math.max(1, (at % to + 1) * from / to - left);
      int height = Math.max(1, (at / to + 1) * from / to - top);
      int[] block = square.getRGB(left, top, width, height, null, 0, width);
      for (int colour = 0; colour < 3; colour++) {
        long sum = block.length / 2;
        for (int rgb : block) {
          sum += (rgb >> (16 - 8 * colour)) & 0xff;
        }
        pixels[colour * shape.area() + at] = (byte) (sum / block.length);
      }
    }
    return pixels;
  }
}
