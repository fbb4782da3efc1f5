package dev.caucus.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Small JPEG copies of pictures, for a page that holds thousands. */
final class Thumbnail {
  private Thumbnail() {}

  /** Returns a data URL of the picture, shrunk to fit a square if it is larger. */
  static String of(BufferedImage picture, int side) {
    BufferedImage small = picture;
    do {
      // Bilinear scaling skips pixels if it shrinks by more than half.
      small = scaled(small, Math.max(0.5, Math.min(1, (double) side / longerSide(small))));
    } while (longerSide(small) > side);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(small, "jpeg", out);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return "data:image/jpeg;base64," + Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  private static int longerSide(BufferedImage picture) {
    return Math.max(picture.getWidth(), picture.getHeight());
  }

  private static BufferedImage scaled(BufferedImage picture, double factor) {
    int width = (int) Math.max(1, Math.round(factor * picture.getWidth()));
    int height = (int) Math.max(1, Math.round(factor * picture.getHeight()));
    BufferedImage scaled = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = scaled.createGraphics();
    canvas.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    canvas.drawImage(picture, 0, 0, width, height, Color.WHITE, null);
    canvas.dispose();
    return scaled;
  }
}
