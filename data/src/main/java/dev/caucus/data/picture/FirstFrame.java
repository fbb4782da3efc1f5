package dev.caucus.data.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.imageio.ImageReader;
import org.w3c.dom.Element;

/**
 * Puts an animation's first frame in its place on the canvas, of which it may cover only a part.
 */
final class FirstFrame {
  private static final int ANIMATED = 0x02;
  private static final int TRANSPARENT = 0x10;
  private static final int FRAME_CHUNK = 0x464d4e41;
  private static final Color CLEAR = new Color(0, true);

  private FirstFrame() {}

  static BufferedImage ofWebp(byte[] file, String start, BufferedImage frame)
      throws UnusablePictureException {
    if (!start.startsWith("VP8X", 12)) {
      return frame;
    }
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    byte flags = bytes.get(20);
    if ((flags & ANIMATED) == 0) {
      return frame;
    }
    int chunk = 12;
    while (bytes.getInt(chunk) != FRAME_CHUNK) {
      chunk += 8 + Math.toIntExact((Integer.toUnsignedLong(bytes.getInt(chunk + 4)) + 1) / 2 * 2);
    }
    Point corner = new Point(2 * threeBytes(bytes, chunk + 8), 2 * threeBytes(bytes, chunk + 11));
    Color ground = (flags & TRANSPARENT) == 0 ? Color.BLACK : CLEAR;
    return place(frame, corner, threeBytes(bytes, 24) + 1, threeBytes(bytes, 27) + 1, ground);
  }

  /** As in Pillow, the canvas is clear if the frame has a clear colour, or else has its first. */
  static BufferedImage ofGif(ImageReader reader, String start, BufferedImage frame)
      throws IOException, UnusablePictureException {
    Element tree = (Element) reader.getImageMetadata(0).getAsTree("javax_imageio_gif_image_1.0");
    Element box = (Element) tree.getElementsByTagName("ImageDescriptor").item(0);
    Point corner =
        new Point(
            Integer.parseInt(box.getAttribute("imageLeftPosition")),
            Integer.parseInt(box.getAttribute("imageTopPosition")));
    IndexColorModel palette = (IndexColorModel) frame.getColorModel();
    return place(
        frame,
        corner,
        Math.max(start.charAt(6) | start.charAt(7) << 8, corner.x + frame.getWidth()),
        Math.max(start.charAt(8) | start.charAt(9) << 8, corner.y + frame.getHeight()),
        palette.hasAlpha() ? CLEAR : new Color(palette.getRGB(0)));
  }

  private static int threeBytes(ByteBuffer bytes, int at) {
    return bytes.getInt(at) & 0xffffff;
  }

  private static BufferedImage place(
      BufferedImage frame, Point corner, int width, int height, Color ground)
      throws UnusablePictureException {
    if (frame.getWidth() == width && frame.getHeight() == height) {
      return frame;
    }
    PictureDecoder.checkSize(width, height);
    BufferedImage canvas = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = canvas.createGraphics();
    graphics.setColor(ground);
    graphics.fillRect(0, 0, width, height);
    graphics.drawImage(frame, corner.x, corner.y, null);
    graphics.dispose();
    return canvas;
  }
}
