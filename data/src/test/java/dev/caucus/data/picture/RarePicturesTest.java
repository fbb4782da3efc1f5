package dev.caucus.data.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.data.fixtures.Foreign;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Valid pictures that Java's decoders refuse, or show otherwise than a viewer does. */
class RarePicturesTest {
  private static final int BITS = 258;
  private static final int COLOURS = 262;
  private static final int SAMPLES = 277;
  private static final int PREDICTOR = 317;
  private static final int EXTRA = 338;

  @TempDir Path folder;

  private byte[] read(byte[] picture, int side) throws IOException, UnusablePictureException {
    return Pictures.read(Files.write(folder.resolve("picture"), picture), side);
  }

  @Test
  void aTiffsExtraSampleIsAlphaOnlyIfItSaysSo() throws Exception {
    byte[] pixel = {10, 20, 30, 0};

    assertThat(read(tiff(1, pixel, Map.of(BITS, 8, COLOURS, 2, SAMPLES, 4, EXTRA, 0)), 1))
        .containsExactly(10, 20, 30);
    assertThat(read(tiff(1, pixel, Map.of(BITS, 8, COLOURS, 2, SAMPLES, 4, EXTRA, 2)), 1))
        .containsOnly(255);
  }

  @Test
  void predictedSamplesOf16BitsAreAddedUp() throws Exception {
    byte[] steps = {10, 10, 20, 20, 100, 100, -51, -50};

    assertThat(read(tiff(2, steps, Map.of(BITS, 16, COLOURS, 1, PREDICTOR, 2)), 2))
        .startsWith(10, 30, 100, 50);
    assertThat(read(tiff(2, steps, Map.of(BITS, 16, COLOURS, 0, PREDICTOR, 2)), 2))
        .startsWith(245, 225, 155, 205);
    assertThatThrownBy(() -> read(tiff(1, steps, Map.of(BITS, 32, COLOURS, 1, PREDICTOR, 2)), 1))
        .hasMessage("a TIFF predictor is read only for unsigned samples of 8 or 16 bits");
  }

  @Test
  void aProfileThatDoesNotFitAJpegIsIgnored() throws Exception {
    BufferedImage colour = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
    colour.setRGB(0, 0, 0x3070b0);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(colour, "jpeg", out);
    byte[] plain = out.toByteArray();
    byte[] grey = ICC_Profile.getInstance(ColorSpace.CS_GRAY).getData();
    int afterJfif = 20;
    ByteBuffer marked = ByteBuffer.allocate(plain.length + 18 + grey.length);
    marked.put(plain, 0, afterJfif).putShort((short) 0xffe2).putShort((short) (16 + grey.length));
    marked.put("ICC_PROFILE\0\1\1".getBytes(ISO_8859_1)).put(grey);
    marked.put(plain, afterJfif, plain.length - afterJfif);

    assertThat(read(marked.array(), 1)).isEqualTo(read(plain, 1));
  }

  @Test
  void aWebpsFirstFrameKeepsItsPlaceOnTheCanvas() throws Exception {
    byte[] still = Files.readAllBytes(Foreign.file("pictures/lossless.webp"));
    ByteBuffer moving = ByteBuffer.allocate(56 + still.length).order(ByteOrder.LITTLE_ENDIAN);
    moving.put(still, 0, 12).putInt(4, moving.capacity() - 8);
    moving
        .put("VP8X".getBytes(ISO_8859_1))
        .putInt(10)
        .putInt(2)
        .put(new byte[] {63, 0, 0, 63, 0, 0});
    moving.put("ANIM".getBytes(ISO_8859_1)).putInt(6).put(new byte[6]);
    moving.put("ANMF".getBytes(ISO_8859_1)).putInt(4 + still.length);
    moving.put(new byte[] {16, 0, 0, 0, 0, 0, 31, 0, 0, 31, 0, 0, 0, 0, 0, 0});
    moving.put(still, 12, still.length - 12);

    byte[] mean = read(still, 1);
    assertThat(read(moving.array(), 2))
        .containsExactly(0, mean[0], 0, 0, 0, mean[1], 0, 0, 0, mean[2], 0, 0);
  }

  @Test
  void aGifsFirstFrameKeepsItsPlaceOnTheCanvas() throws Exception {
    String screen = "GIF89a\2\0\2\0\200\0\0" + "\12\12\12\144\144\144";
    String onePixelAtTheLowerLeft = ",\0\0\1\0\1\0\1\0\0" + "\2\2\114\1\0;";

    assertThat(read((screen + onePixelAtTheLowerLeft).getBytes(ISO_8859_1), 2))
        .startsWith(10, 10, 100, 10);
  }

  /** A big-endian square in one deflated strip. */
  private static byte[] tiff(int side, byte[] samples, Map<Integer, Integer> more)
      throws IOException {
    ByteArrayOutputStream strip = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(strip)) {
      out.write(samples);
    }
    int start = 200;
    Map<Integer, Integer> tags = new TreeMap<>(more);
    tags.putAll(Map.of(256, side, 257, side, 259, 8, 273, start, 278, side, 279, strip.size()));
    ByteBuffer file = ByteBuffer.allocate(start + strip.size());
    file.put("MM\0*".getBytes(ISO_8859_1)).putInt(8).putShort((short) tags.size());
    tags.forEach((tag, value) -> file.putInt(tag << 16 | 3).putInt(1).putInt(value << 16));
    return file.put(start, strip.toByteArray()).array();
  }
}
