package dev.caucus.data.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.data.fixtures.Foreign;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PicturesTest {
  @TempDir Path folder;

  static List<String> kinds() throws IOException {
    try (Stream<Path> files = Files.list(Foreign.file("pictures"))) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void coloursAndOrientationArePillowsWhateverTheName(String kind) throws Exception {
    Path file = Files.copy(Foreign.file("pictures/" + kind), folder.resolve("unnamed"));
    BufferedImage expected = ImageIO.read(Foreign.file("expected/" + kind + ".png").toFile());

    byte[] pixels = Pictures.read(file, 32);

    int worst = 0;
    for (int at = 0; at < pixels.length; at++) {
      int level = expected.getRGB(at % 32, at / 32 % 32) >> (16 - at / 1024 * 8) & 0xff;
      worst = Math.max(worst, Math.abs(level - Byte.toUnsignedInt(pixels[at])));
    }
    assertThat(worst).isLessThanOrEqualTo(kind.matches(".*(jpg|jfif|lossy.webp)") ? 12 : 3);
    assertThat(Pictures.isPicture(file)).isTrue();
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aPictureThatIsCutShortIsNeverPaintedIn(String kind) throws Exception {
    byte[] whole = Files.readAllBytes(Foreign.file("pictures/" + kind));
    byte[] expected = Pictures.read(Foreign.file("pictures/" + kind), 32);
    int refused = 0;
    for (int length = 0; length < whole.length - 30; length += whole.length / 23) {
      try {
        assertThat(
                Pictures.read(Files.write(folder.resolve(kind), Arrays.copyOf(whole, length)), 32))
            .as("%s bytes", length)
            .isEqualTo(expected);
      } catch (UnusablePictureException leftOut) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(10);
  }

  @Test
  void floatsFromZeroToOneSpanBlackToWhite() throws Exception {
    BufferedImage floats =
        ImageTypeSpecifier.createInterleaved(
                ColorSpace.getInstance(ColorSpace.CS_sRGB),
                new int[] {0, 1, 2},
                DataBuffer.TYPE_FLOAT,
                false,
                false)
            .createBufferedImage(1, 1);
    floats.getRaster().setPixel(0, 0, new float[] {0.2f, 1.01f, Float.NaN});
    ImageIO.write(floats, "tiff", folder.resolve("one.tif").toFile());

    assertThat(Pictures.read(folder.resolve("one.tif"), 1)).containsExactly(51, 255, 0);
  }

  @Test
  void aHugePictureIsRefusedFromItsHeader() throws IOException {
    ByteBuffer png = ByteBuffer.wrap(Files.readAllBytes(Foreign.file("pictures/palette.png")));
    Path file =
        Files.write(folder.resolve("huge.png"), png.putInt(16, 40_000).putInt(20, 40_000).array());

    assertThatThrownBy(() -> Pictures.read(file, 32))
        .hasMessageContaining("more than 180,000,000 pixels");
  }
}
