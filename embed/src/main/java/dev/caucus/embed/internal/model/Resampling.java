package dev.caucus.embed.internal.model;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Scales pictures as Pillow does, and so as the models saw them in training. Java2D's own scaling
 * skips pixels, where this widens its filter to cover them all.
 */
enum Resampling {
  BILINEAR(1),
  BICUBIC(2);

  private static final int CHANNELS = 3;

  /** The bits after the point of a weight. */
  private static final int BITS = 22;

  private final int radius;

  /** The weights that make one pixel, of the source's pixels from the first on. */
  private record Taps(int first, int[] weights) {}

  Resampling(int radius) {
    this.radius = radius;
  }

  /** Returns a square of the picture as it would be at another size. Only that part is computed. */
  BufferedImage scale(
      BufferedImage picture, long width, long height, long left, long top, int side) {
    Taps[] across = taps(picture.getWidth(), width, left, side);
    Taps[] down = taps(picture.getHeight(), height, top, side);
    byte[] source = bytesOf(picture);
    int stride = CHANNELS * side;
    int firstRow = down[0].first();
    int rows = down[side - 1].first() + down[side - 1].weights().length - firstRow;
    byte[] narrowed = new byte[rows * stride];
    for (int y = 0; y < rows; y++) {
      for (int x = 0; x < side; x++) {
        int from = CHANNELS * ((firstRow + y) * picture.getWidth() + across[x].first());
        mix(across[x].weights(), source, from, CHANNELS, narrowed, y * stride + CHANNELS * x);
      }
    }
    BufferedImage scaled = new BufferedImage(side, side, BufferedImage.TYPE_3BYTE_BGR);
    byte[] target = bytesOf(scaled);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < stride; x += CHANNELS) {
        mix(
            down[y].weights(),
            narrowed,
            (down[y].first() - firstRow) * stride + x,
            stride,
            target,
            y * stride + x);
      }
    }
    return scaled;
  }

  /**
   * Blue, green and red of each pixel, row by row. They are the picture's own, if it has that
   * layout.
   */
  static byte[] bytesOf(BufferedImage picture) {
    int width = picture.getWidth();
    int height = picture.getHeight();
    if (picture.getType() == BufferedImage.TYPE_3BYTE_BGR
        && picture.getRaster().getDataBuffer() instanceof DataBufferByte bytes
        && bytes.getSize() == CHANNELS * width * height) {
      return bytes.getData();
    }
    // Drawing, unlike getRGB, keeps the values of a grey picture.
    BufferedImage plain = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = plain.createGraphics();
    graphics.drawImage(picture, 0, 0, Color.WHITE, null);
    graphics.dispose();
    return bytesOf(plain);
  }

  private static void mix(int[] weights, byte[] source, int from, int step, byte[] target, int to) {
    int half = 1 << (BITS - 1);
    int blue = half;
    int green = half;
    int red = half;
    for (int i = 0; i < weights.length; i++) {
      int at = from + i * step;
      blue += weights[i] * (source[at] & 0xff);
      green += weights[i] * (source[at + 1] & 0xff);
      red += weights[i] * (source[at + 2] & 0xff);
    }
    target[to] = toByte(blue);
    target[to + 1] = toByte(green);
    target[to + 2] = toByte(red);
  }

  private static byte toByte(int sum) {
    return (byte) Math.max(0, Math.min(255, sum >> BITS));
  }

  private Taps[] taps(int sourceSize, long size, long start, int count) {
    double scale = (double) sourceSize / size;
    double stretch = Math.max(1, scale);
    Taps[] taps = new Taps[count];
    for (int i = 0; i < count; i++) {
      double centre = (start + i + 0.5) * scale;
      int first = Math.max(0, (int) (centre - radius * stretch + 0.5));
      int end = Math.min(sourceSize, (int) (centre + radius * stretch + 0.5));
      double[] weights =
          IntStream.range(first, end)
              .mapToDouble(at -> filter(Math.abs(at + 0.5 - centre) / stretch))
              .toArray();
      double sum = Arrays.stream(weights).sum();
      taps[i] =
          new Taps(
              first,
              Arrays.stream(weights)
                  .mapToInt(each -> (int) Math.round(each / sum * (1 << BITS)))
                  .toArray());
    }
    return taps;
  }

  /** A triangle, or Keys's cubic with a = -0.5. */
  private double filter(double x) {
    if (x >= radius) {
      return 0;
    }
    if (this == BILINEAR) {
      return 1 - x;
    }
    return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : ((-0.5 * x + 2.5) * x - 4) * x + 2;
  }
}
