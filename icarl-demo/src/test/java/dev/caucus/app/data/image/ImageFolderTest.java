package dev.caucus.app.data.image;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.app.run.UserException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImageFolderTest {
  @TempDir Path folder;
  private final StringWriter log = new StringWriter();

  private ImageData open() throws IOException {
    return ImageSources.open(folder.toString(), log::write, (stage, done, total) -> {});
  }

  private void pictures(String... names) throws IOException {
    for (String name : names) {
      PictureFiles.write(folder.resolve(name), 8, 8, (x, y) -> name.hashCode());
    }
  }

  private void assertRefused(String words) {
    assertThatThrownBy(this::open).isInstanceOf(UserException.class).hasMessageContaining(words);
  }

  private static Map<Integer, Long> sizes(List<Image> images) {
    return images.stream().collect(groupingBy(Image::label, counting()));
  }

  @Test
  void holdsOutAFifthOfEachClassAndNamesWhatItSkips() throws IOException {
    for (int i = 0; i < 10; i++) {
      pictures("train/" + i + ".png");
    }
    pictures("bus/a.JPG", "bus/deep/b.bmp", ".hidden/c.png", "bus/.d.png");
    Files.writeString(folder.resolve("bus/notes.txt"), "");

    ImageData data = open();

    assertThat(data.classNames()).containsExactly("bus", "train");
    assertThat(sizes(data.train())).isEqualTo(Map.of(0, 1L, 1, 8L));
    assertThat(sizes(data.test())).isEqualTo(Map.of(0, 1L, 1, 2L));
    assertThat(log.toString()).contains("notes.txt");
    assertThat(open().fingerprint()).isEqualTo(data.fingerprint());
  }

  @Test
  void keepsAGivenSplit() throws IOException {
    pictures("train/a/1.png", "train/b/1.png", "val/a/1.png", "val/a/2.png", "val/b/1.png");
    assertThat(sizes(open().test())).isEqualTo(Map.of(0, 2L, 1, 1L));
    pictures("val/c/1.png");
    assertRefused("c is a class with no training images");
  }

  @Test
  void namesTheFileOrClassThatIsWrong() throws IOException {
    pictures("a/1.png", "a/2.png");
    assertRefused("two or more subfolders");
    Files.createDirectory(folder.resolve("b"));
    assertRefused("b has no JPEG");
    pictures("b/1.png");
    assertRefused("class 'b' has one image");
    Files.writeString(folder.resolve("b/broken.png"), "text");
    assertRefused("broken.png (it is not an image)");
  }

  @Test
  void cropsTheCentreAndAveragesPixels() throws IOException {
    Path file = folder.resolve("wide.png");
    PictureFiles.write(
        file, 128, 64, (x, y) -> x < 32 || x >= 96 ? 0xffffff : x % 2 * 0xc80000 + (y / 2));

    BufferedImage read = ImageShape.CIFAR.toPicture(Pictures.read(file, ImageShape.CIFAR));

    assertThat(read.getRGB(0, 5) & 0xffffff).isEqualTo(0x640005);
    assertThat(read.getRGB(31, 31) & 0xffffff).isEqualTo(0x64001f);
  }

  @Test
  void greyKeepsItsValueAndTransparentTurnsWhite() throws IOException {
    Path file = folder.resolve("one.png");
    BufferedImage grey = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
    grey.getRaster().setSample(0, 0, 0, 77);
    ImageIO.write(grey, "png", file.toFile());
    assertThat(Pictures.read(file, ImageShape.CIFAR)).containsOnly(77);

    ImageIO.write(new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB), "png", file.toFile());
    assertThat(Pictures.read(file, ImageShape.CIFAR)).containsOnly(255);
  }

  @Test
  void aValidationSplitOfTheSampleSharesNoImageWithTrainingOrTest() throws IOException {
    ImageData sample = ImageSources.sample();
    ImageData split = sample.holdOut(0.1);

    assertThat(sizes(sample.train()).values()).hasSize(10).containsOnly(500L);
    assertThat(sizes(sample.test()).values()).hasSize(10).containsOnly(100L);
    assertThat(sizes(split.test()).values()).hasSize(10).containsOnly(50L);
    assertThat(split.train()).hasSize(4500).doesNotContainAnyElementsOf(split.test());
    assertThat(sample.train()).containsAll(split.test());
  }
}
