package dev.caucus.data.picture;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.EXTRA_SAMPLES_UNSPECIFIED;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_WHITE_IS_ZERO;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PREDICTOR_NONE;

import java.awt.Transparency;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads a TIFF's first picture, and heeds the tags that Java's decoder gets wrong. */
final class TiffSamples {
  private static final int ENTRY_BYTES = 12;

  private TiffSamples() {}

  static BufferedImage read(byte[] file, ImageReader reader)
      throws IOException, UnusablePictureException {
    TIFFDirectory tags = TIFFDirectory.createFromMetadata(reader.getImageMetadata(0));
    int colours = valueOf(tags, BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION, -1);
    // The palette often comes last, and the decoder shows the indices as grey without it.
    if (colours == PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR
        && !tags.containsTIFFField(BaselineTIFFTagSet.TAG_COLOR_MAP)) {
      throw new EOFException();
    }
    int bits = valueOf(tags, BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE, 1);
    int compression = valueOf(tags, BaselineTIFFTagSet.TAG_COMPRESSION, 1);
    // Only these heed a predictor, and the decoder has one for 8 bits alone.
    boolean predicted =
        (compression == BaselineTIFFTagSet.COMPRESSION_LZW
                || compression == BaselineTIFFTagSet.COMPRESSION_ZLIB
                || compression == BaselineTIFFTagSet.COMPRESSION_DEFLATE)
            && valueOf(tags, BaselineTIFFTagSet.TAG_PREDICTOR, PREDICTOR_NONE) != PREDICTOR_NONE;
    BufferedImage picture;
    if (!predicted || bits == 8) {
      picture = reader.read(0);
    } else if (bits == 16 && valueOf(tags, BaselineTIFFTagSet.TAG_SAMPLE_FORMAT, 1) == 1) {
      reader.setInput(new MemoryCacheImageInputStream(withoutPredictor(file)));
      picture = reader.read(0);
      boolean inverted = colours == PHOTOMETRIC_INTERPRETATION_WHITE_IS_ZERO;
      addUp(picture.getRaster(), reader.getTileWidth(0), inverted);
    } else {
      throw new UnusablePictureException(
          "a TIFF predictor is read only for unsigned samples of 8 or 16 bits", null);
    }
    return valueOf(tags, BaselineTIFFTagSet.TAG_EXTRA_SAMPLES, -1) == EXTRA_SAMPLES_UNSPECIFIED
        ? opaque(picture)
        : picture;
  }

  private static int valueOf(TIFFDirectory tags, int tag, int absent) {
    TIFFField field = tags.getTIFFField(tag);
    return field == null || field.getCount() == 0 ? absent : field.getAsInt(0);
  }

  private static ByteArrayInputStream withoutPredictor(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file.clone());
    bytes.order(bytes.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int entry = bytes.getInt(4) + 2;
    while (bytes.getShort(entry) != BaselineTIFFTagSet.TAG_PREDICTOR) {
      entry += ENTRY_BYTES;
    }
    bytes.putShort(entry + 8, (short) PREDICTOR_NONE);
    return new ByteArrayInputStream(bytes.array());
  }

  /** Each sample is a step from its left neighbour in the tile. An inverted step is 1 short. */
  private static void addUp(WritableRaster raster, int tileWidth, boolean inverted) {
    int bands = raster.getNumBands();
    for (int y = 0; y < raster.getHeight(); y++) {
      int[] line = raster.getPixels(0, y, raster.getWidth(), 1, (int[]) null);
      for (int at = 0; at < line.length; at++) {
        if (at / bands % tileWidth > 0) {
          line[at] = (line[at] + line[at - bands] + (inverted ? 1 : 0)) & 0xffff;
        }
      }
      raster.setPixels(0, y, raster.getWidth(), 1, line);
    }
  }

  /** The decoder takes any extra sample for alpha, even padding or infrared. */
  private static BufferedImage opaque(BufferedImage picture) {
    ColorModel model = picture.getColorModel();
    if (!model.hasAlpha() || !(model instanceof ComponentColorModel)) {
      return picture;
    }
    int[] bands = IntStream.range(0, model.getNumColorComponents()).toArray();
    return new BufferedImage(
        new ComponentColorModel(
            model.getColorSpace(), false, false, Transparency.OPAQUE, model.getTransferType()),
        picture
            .getRaster()
            .createWritableChild(0, 0, picture.getWidth(), picture.getHeight(), 0, 0, bands),
        false,
        null);
  }
}
