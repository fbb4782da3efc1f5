package dev.caucus.data.picture;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Mends the pictures that Java would draw in other colours than every viewer shows. It takes grey
 * with alpha, CMYK and floats for linear light, and brightens them. Their samples are used as they
 * are instead.
 */
final class ColourCorrection {
  private ColourCorrection() {}

  static BufferedImage of(BufferedImage picture) {
    ColorModel model = picture.getColorModel();
    int space = model.getColorSpace().getType();
    boolean wide =
        model.getTransferType() != DataBuffer.TYPE_BYTE
            && model.getTransferType() != DataBuffer.TYPE_USHORT;
    boolean misdrawn = space == ColorSpace.TYPE_GRAY || space == ColorSpace.TYPE_CMYK || wide;
    if (picture.getType() != BufferedImage.TYPE_CUSTOM
        || !(model instanceof ComponentColorModel)
        || !misdrawn) {
      return picture;
    }
    Raster raster = picture.getRaster();
    double white = wide ? whiteOf(raster) : (1 << model.getComponentSize(0)) - 1;
    BufferedImage corrected =
        new BufferedImage(picture.getWidth(), picture.getHeight(), BufferedImage.TYPE_INT_ARGB);
    double[] pixel = new double[raster.getNumBands()];
    for (int y = 0; y < picture.getHeight(); y++) {
      for (int x = 0; x < picture.getWidth(); x++) {
        raster.getPixel(x, y, pixel);
        Arrays.setAll(pixel, band -> pixel[band] > 0 ? Math.min(1, pixel[band] / white) : 0);
        corrected.setRGB(x, y, argb(pixel, model));
      }
    }
    return corrected;
  }

  /**
   * Floats and wide integers have no white of their own. They run to 1, or else as 8 or 16 bits do.
   */
  private static double whiteOf(Raster raster) {
    double brightest = 0;
    for (int y = 0; y < raster.getHeight(); y++) {
      double[] line = raster.getPixels(0, y, raster.getWidth(), 1, (double[]) null);
      brightest =
          Math.max(brightest, DoubleStream.of(line).filter(Double::isFinite).max().orElse(0));
    }
    // Filters overshoot a little, which is clipped.
    return brightest < 2 ? 1 : brightest < 512 ? 255 : 65_535;
  }

  private static int argb(double[] pixel, ColorModel model) {
    int colours = model.getNumColorComponents();
    double alpha = model.hasAlpha() ? pixel[colours] : 1;
    int argb = level(alpha);
    for (int colour = 0; colour < 3; colour++) {
      double value =
          colours == 4 ? (1 - pixel[colour]) * (1 - pixel[3]) : pixel[colours < 3 ? 0 : colour];
      argb =
          argb << 8
              | level(
                  model.isAlphaPremultiplied() && alpha > 0 ? Math.min(1, value / alpha) : value);
    }
    return argb;
  }

  private static int level(double share) {
    return (int) Math.round(255 * share);
  }
}
