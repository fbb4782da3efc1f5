package dev.caucus.embed.internal.model;

import dev.caucus.embed.internal.hub.ModelFiles;
import java.awt.image.BufferedImage;
import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * Turns a picture into a model's input, as its {@code preprocessor_config.json} says.
 *
 * @param resized the side to which a picture is scaled
 * @param keepsShape whether only its shorter side gets that length, or both do
 * @param side that of the central square that the model sees
 * @param gain with the offset, it turns the value of red, green or blue into the model's
 */
record Preprocessing(
    int resized,
    boolean keepsShape,
    int side,
    Resampling resampling,
    float[] gain,
    float[] offset) {
  static Preprocessing of(ModelFiles files, Architecture architecture) {
    JsonFile config = JsonFile.required(files, "preprocessor_config.json");
    boolean dino = architecture == Architecture.DINOV2;
    config.requireIfSet("do_resize", "true");
    config.requireIfSet("resample", "2", "3");
    boolean keepsShape = config.element("size/shortest_edge").isPresent();
    int resized = keepsShape ? config.count("size/shortest_edge") : squareSide(config, "size");
    int side =
        config.find("do_center_crop", Boolean.class).orElse(dino)
            ? squareSide(config, "crop_size")
            : resized;
    boolean bicubic = config.find("resample", Integer.class).map(code -> code == 3).orElse(dino);
    float[] gain = new float[3];
    float[] offset = new float[3];
    Arrays.fill(
        gain,
        isOn(config, "do_rescale")
            ? config.find("rescale_factor", Float.class).orElse(1f / 255)
            : 1);
    if (isOn(config, "do_normalize")) {
      float[] mean = config.get("image_mean", float[].class);
      float[] deviation = config.get("image_std", float[].class);
      if (mean.length != 3 || deviation.length != 3) {
        throw files.damaged(config.name(), "image_mean and image_std need three numbers each");
      }
      for (int colour = 0; colour < 3; colour++) {
        gain[colour] /= deviation[colour];
        offset[colour] = -mean[colour] / deviation[colour];
      }
    }
    if (side > resized) {
      throw files.unsupported("pads its pictures, which is not supported");
    }
    return new Preprocessing(
        resized,
        keepsShape,
        side,
        bicubic ? Resampling.BICUBIC : Resampling.BILINEAR,
        gain,
        offset);
  }

  private static boolean isOn(JsonFile config, String step) {
    return config.find(step, Boolean.class).orElse(true);
  }

  /** Older files give one number. */
  private static int squareSide(JsonFile config, String key) {
    int height = config.count(key + "/height", key);
    if (config.count(key + "/width", key) != height) {
      throw config
          .files()
          .unsupported("takes pictures that are not square, which is not supported");
    }
    return height;
  }

  /** The same part of a picture, with another number of pixels. */
  Preprocessing withSide(int pixels) {
    return new Preprocessing(
        Math.round((float) resized * pixels / side), keepsShape, pixels, resampling, gain, offset);
  }

  /**
   * Returns the square of the scaled picture that lies around the crop, so that a second call
   * changes nothing.
   */
  BufferedImage resize(BufferedImage picture) {
    long shorter = Math.min(picture.getWidth(), picture.getHeight());
    long width = keepsShape ? (long) resized * picture.getWidth() / shorter : resized;
    long height = keepsShape ? (long) resized * picture.getHeight() / shorter : resized;
    return resampling.scale(
        picture,
        width,
        height,
        margin(width) - margin(resized),
        margin(height) - margin(resized),
        resized);
  }

  private long margin(long length) {
    return (length - side) / 2;
  }

  /** Adds a picture's red, green and blue, one after the other. */
  void addTo(FloatBuffer input, BufferedImage picture) {
    boolean fits = picture.getWidth() == resized && picture.getHeight() == resized;
    byte[] pixels = Resampling.bytesOf(fits ? picture : resize(picture));
    int margin = (int) margin(resized);
    for (int colour = 0; colour < 3; colour++) {
      for (int y = margin; y < margin + side; y++) {
        for (int x = margin; x < margin + side; x++) {
          input.put(
              (pixels[3 * (y * resized + x) + 2 - colour] & 0xff) * gain[colour] + offset[colour]);
        }
      }
    }
  }
}
