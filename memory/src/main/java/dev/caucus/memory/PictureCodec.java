package dev.caucus.memory;

import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Stores a picture's pixels uncompressed, so that its bytes depend on no library's version. It is a
 * class of its own, so that only its users need the module {@code java.desktop}.
 */
final class PictureCodec implements Codec<BufferedImage> {
  static final Codec<BufferedImage> INSTANCE = new PictureCodec();

  private static final int HEADER_BYTES = 3 * Integer.BYTES;

  private PictureCodec() {}

  @Override
  public String name() {
    return "caucus:pictures";
  }

  @Override
  public byte[] encode(BufferedImage picture) {
    int height = picture.getHeight();
    int width = picture.getWidth();
    int channels =
        picture.getType() == BufferedImage.TYPE_BYTE_GRAY
            ? 1
            : picture.getColorModel().hasAlpha() ? 4 : 3;
    // Drawing, unlike getRGB, does not brighten a grey picture.
    BufferedImage drawn = blank(height, width, channels);
    Graphics2D graphics = drawn.createGraphics();
    graphics.setComposite(AlphaComposite.Src);
    graphics.drawImage(picture, 0, 0, null);
    graphics.dispose();
    byte[] pixels = (byte[]) drawn.getRaster().getDataElements(0, 0, width, height, null);
    byte[] bytes = new byte[HEADER_BYTES + pixels.length];
    ByteBuffer.wrap(bytes).putInt(height).putInt(width).putInt(channels).put(pixels);
    return bytes;
  }

  @Override
  public BufferedImage decode(byte[] bytes) {
    ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(bytes, HEADER_BYTES));
    int height = header.getInt();
    int width = header.getInt();
    int channels = header.getInt();
    if ((long) height * width * channels != bytes.length - HEADER_BYTES) {
      throw new IllegalArgumentException(
          "these " + bytes.length + " bytes are not a stored picture");
    }
    BufferedImage picture = blank(height, width, channels);
    byte[] pixels = Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length);
    picture.getRaster().setDataElements(0, 0, width, height, pixels);
    return picture;
  }

  private static BufferedImage blank(int height, int width, int channels) {
    int type =
        switch (channels) {
          case 1 -> BufferedImage.TYPE_BYTE_GRAY;
          case 3 -> BufferedImage.TYPE_3BYTE_BGR;
          case 4 -> BufferedImage.TYPE_4BYTE_ABGR;
          default -> throw new IllegalArgumentException("no picture has " + channels + " channels");
        };
    return new BufferedImage(width, height, type);
  }
}
