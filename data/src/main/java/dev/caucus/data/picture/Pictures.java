package dev.caucus.data.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Decodes picture files as a viewer shows them: upright, and in their right colours. */
public final class Pictures {
  private static final Pattern NAME =
      Pattern.compile("(?is).*\\.(jpe?g|jfif|png|gif|bmp|tiff?|webp|hei[cf]|avif|svg)");

  private static final long MOST_BYTES = 1L << 30;

  private Pictures() {}

  /** Whether a file is a picture by its content, or is meant to be one by its name. */
  public static boolean isPicture(Path file) {
    try {
      return NAME.matcher(file.getFileName().toString()).matches() || PictureDecoder.hasMagic(file);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** How many pictures to decode at once. A large photo needs up to a gigabyte of the heap. */
  public static int threads() {
    Runtime runtime = Runtime.getRuntime();
    return Math.max(1, (int) Math.min(runtime.availableProcessors(), runtime.maxMemory() >> 30));
  }

  /** Reads a whole file. */
  public static byte[] bytesOf(Path file) throws UnusablePictureException {
    try {
      // Opening a pipe would block.
      if (!Files.isRegularFile(file)) {
        throw new NoSuchFileException(file.toString());
      }
      if (Files.size(file) > MOST_BYTES) {
        throw new UnusablePictureException("it is larger than a gigabyte", null);
      }
      return Files.readAllBytes(file);
    } catch (IOException unreadable) {
      throw new UnusablePictureException("it cannot be opened", unreadable);
    }
  }

  /** Returns the whole picture. What is transparent turns white. */
  public static BufferedImage decode(byte[] file) throws UnusablePictureException {
    BufferedImage stored = PictureDecoder.decode(file);
    try {
      return upright(ColourCorrection.of(stored), Orientation.of(file));
    } catch (RuntimeException undrawable) {
      throw new UnusablePictureException("its kind of pixels is not known", undrawable);
    }
  }

  /**
   * Returns the central square's red, green and blue, one after the other, each in rows of so many
   * unsigned bytes.
   */
  public static byte[] read(Path file, int side) throws UnusablePictureException {
    int[] rgb = thumbnail(decode(bytesOf(file)), side).getRGB(0, 0, side, side, null, 0, side);
    byte[] pixels = new byte[3 * rgb.length];
    for (int at = 0; at < pixels.length; at++) {
      pixels[at] = (byte) (rgb[at % rgb.length] >> (16 - 8 * (at / rgb.length)));
    }
    return pixels;
  }

  /** Drawing, unlike getRGB, keeps the values of a grey image. What is transparent turns white. */
  private static BufferedImage upright(BufferedImage picture, Orientation orientation) {
    if (orientation.isUpright() && picture.getType() == BufferedImage.TYPE_3BYTE_BGR) {
      return picture;
    }
    int width = picture.getWidth();
    int height = picture.getHeight();
    boolean swaps = orientation.swapsSides();
    BufferedImage upright =
        new BufferedImage(
            swaps ? height : width, swaps ? width : height, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = upright.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, upright.getWidth(), upright.getHeight());
    graphics.transform(orientation.upright(width, height));
    graphics.drawImage(picture, 0, 0, Color.WHITE, null);
    graphics.dispose();
    return upright;
  }

  /** The central square of a picture from {@link #decode}, scaled by averaging. */
  public static BufferedImage thumbnail(BufferedImage picture, int side) {
    int from = Math.min(picture.getWidth(), picture.getHeight());
    Raster square =
        picture
            .getSubimage(
                (picture.getWidth() - from) / 2, (picture.getHeight() - from) / 2, from, from)
            .getRaster();
    BufferedImage small = new BufferedImage(side, side, BufferedImage.TYPE_3BYTE_BGR);
    for (int y = 0; y < side; y++) {
      int top = y * from / side;
      int height = Math.max(1, (y + 1) * from / side - top);
      for (int x = 0; x < side; x++) {
        int left = x * from / side;
        int width = Math.max(1, (x + 1) * from / side - left);
        for (int colour = 0; colour < 3; colour++) {
          int[] block = square.getSamples(left, top, width, height, colour, (int[]) null);
          long sum = block.length / 2;
          for (int value : block) {
            sum += value;
          }
          small.getRaster().setSample(x, y, colour, (int) (sum / block.length));
        }
      }
    }
    return small;
  }
}
