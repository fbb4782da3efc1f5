package dev.caucus.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CodecsTest {
  @Test
  void textIsUtf8() {
    assertThat(Codec.strings().encode("é")).containsExactly(0xc3, 0xa9);
    for (String text : List.of("", "a\0\r\n", "猫 🐈")) {
      assertThat(Codec.strings().decode(Codec.strings().encode(text))).isEqualTo(text);
    }
    assertThatIllegalArgumentException().isThrownBy(() -> Codec.strings().encode("\ud83d"));
  }

  @Test
  void aPictureHasItsSizeAndThenItsChannels() {
    BufferedImage picture = new BufferedImage(2, 1, BufferedImage.TYPE_INT_ARGB);
    picture.setRGB(0, 0, 2, 1, new int[] {0x04010203, 0x00050607}, 0, 2);

    assertThat(Codec.pictures().encode(picture))
        .containsExactly(0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 4, 1, 2, 3, 4, 5, 6, 7, 0);
    assertThatIllegalArgumentException().isThrownBy(() -> Codec.pictures().decode(new byte[5]));
  }

  @Test
  void everyTypeOfPictureIsDrawnAsBefore() {
    Random random = new Random(1);
    for (int type = BufferedImage.TYPE_INT_RGB; type <= BufferedImage.TYPE_BYTE_INDEXED; type++) {
      BufferedImage whole = new BufferedImage(40, 30, type);
      whole.setRGB(0, 0, 40, 30, random.ints(1200).toArray(), 0, 40);
      BufferedImage picture = whole.getSubimage(3, 2, 31, 17);

      byte[] bytes = Codec.pictures().encode(picture);
      BufferedImage decoded = Codec.pictures().decode(bytes);

      assertThat(onWhite(decoded)).as("type %s", type).isEqualTo(onWhite(picture));
      assertThat(Codec.pictures().encode(decoded)).as("type %s", type).isEqualTo(bytes);
    }
  }

  @Test
  void theOtherCodecsNeedNoDesktopModule() throws Exception {
    List<String> command = new ArrayList<>(ChildJvm.bare(WithoutDesktop.class));
    command.add(1, "--limit-modules=java.base");

    assertThat(ChildJvm.output(command)).contains("[kept]");
  }

  static final class WithoutDesktop {
    public static void main(String[] arguments) {
      try (var memory = ExemplarMemory.builder(Codec.strings()).capacity(1).onHeap()) {
        memory.add(List.of(new Sample<>(0, "kept")), texts -> new float[][] {{1}});
        System.out.println(memory.exemplars(0));
      }
    }
  }

  private static int[] onWhite(BufferedImage picture) {
    int width = picture.getWidth();
    int height = picture.getHeight();
    BufferedImage canvas = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = canvas.createGraphics();
    graphics.drawImage(picture, 0, 0, Color.WHITE, null);
    graphics.dispose();
    return canvas.getRGB(0, 0, width, height, null, 0, width);
  }
}
