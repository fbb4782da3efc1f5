package dev.caucus.data.training;

import java.awt.image.BufferedImage;

/**
 * The size of a square image with one channel (grey) or three (red, green, blue). Its pixels are
 * unsigned bytes, channel after channel and row after row.
 */
public record ImageShape(int channels, int side) {
  public static final ImageShape CIFAR = new ImageShape(3, 32);

  public int area() {
    return side * side;
  }

  public int bytes() {
    return channels * area();
  }

  public BufferedImage toPicture(byte[] pixels) {
    BufferedImage picture = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
    for (int at = 0; at < area(); at++) {
      int rgb = 0;
      for (int colour = 0; colour < 3; colour++) {
        rgb = rgb << 8 | Byte.toUnsignedInt(pixels[colour % channels * area() + at]);
      }
      picture.setRGB(at % side, at / side, rgb);
    }
    return picture;
  }
}
