package dev.caucus.embed;

import java.awt.image.BufferedImage;

/** An encoder of pictures, of any size and type. What is transparent counts as white. */
public interface PictureEncoder extends Encoder<BufferedImage> {
  /**
   * Returns a copy at the size that the model reads, which has the same features as the picture.
   * Keep such copies in place of large photos.
   */
  BufferedImage resize(BufferedImage picture);
}
