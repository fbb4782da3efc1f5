package dev.caucus.data.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Decodes a picture file into the pixels of its central square, upright and scaled by averaging.
 */
public final class Pictures {
  private static final Pattern NAME =
      Pattern.compile("(?is).*\\.(jpe?g|jfif|png|gif|bmp|tiff?|webp|hei[cf]|avif|svg)");

  private Pictures() {}

  /** Whether a file is a picture by its content, or is meant to be one by its name. */
  public static boolean isPicture(Path file) {
    try {
      return NAME.matcher(file.getFileName().toString()).matches() || PictureDecoder.hasMagic(file);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Returns red, green and blue, one after the other, each in rows of so many unsigned bytes. */
  public static byte[] read(Path file, int side) throws UnusablePictureException {
    BufferedImage picture = PictureDecoder.decode(file);
    try {
      return scale(centralSquare(ColourCorrection.of(picture), Orientation.of(file)), side);
    } catch (RuntimeException undrawable) {
      throw new UnusablePictureException("its kind of pixels is not known", undrawable);
    }
  }

  /** Drawing, unlike getRGB, keeps the values of a grey image. What is transparent turns white. */
  private static BufferedImage centralSquare(BufferedImage picture, Orientation orientation) {
    int width = picture.getWidth();
    int height = picture.getHeight();
    int side = Math.min(width, height);
    int left = (side - (orientation.swapsSides() ? height : width)) / 2;
    int top = (side - (orientation.swapsSides() ? width : height)) / 2;
    BufferedImage square = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = square.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, side, side);
    graphics.translate(left, top);
    graphics.transform(orientation.upright(width, height));
    graphics.drawImage(picture, 0, 0, Color.WHITE, null);
    graphics.dispose();
    return square;
  }

  private static byte[] scale(BufferedImage square, int to) {
    int from = square.getWidth();
    int area = to * to;
    byte[] pixels = new byte[3 * area];
    for (int at = 0; at < area; at++) {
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
        pixels[colour * area + at] = (byte) (sum / block.length);
      }
    }
    return pixels;
  }
}
