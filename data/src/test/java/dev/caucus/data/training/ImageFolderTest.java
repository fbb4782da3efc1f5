package dev.caucus.data.training;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.data.fixtures.Foreign;
import dev.caucus.data.fixtures.PictureFiles;
import dev.caucus.data.io.UserException;
import dev.caucus.data.picture.Pictures;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageFolderTest {
  @TempDir Path folder;
  private final StringWriter log = new StringWriter();

  private ImageData open() throws IOException {
    return ImageSources.open(
        folder, line -> log.write(line.toString()), (stage, done, total) -> {});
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

  @ParameterizedTest
  @CsvSource({
    "train,val",
    "Train,Test",
    "TRAINING,valid",
    "train_set,validation_set",
    "set/seg_train/seg_train,set/seg_test/seg_test"
  })
  void keepsAGivenSplitHoweverItIsSpelled(String train, String test) throws IOException {
    pictures(
        train + "/a/1.png",
        train + "/b/1.png",
        test + "/A/1.png",
        test + "/A/2.png",
        test + "/b/1.png");
    pictures("__MACOSX/" + train + "/a/1.png", train + "/@eaDir/1.png", train + "/a/._1.png");
    Files.writeString(folder.resolve(train + "/a/Thumbs.db"), "");

    ImageData data = open();

    assertThat(data.classNames()).containsExactly("a", "b");
    assertThat(data.train()).hasSize(2);
    assertThat(sizes(data.test())).isEqualTo(Map.of(0, 2L, 1, 1L));
    assertThat(log.toString())
        .contains("Classes: a, b", "Training on " + folder.resolve(train) + ", and testing on ")
        .doesNotContain("Left out");
  }

  @Test
  void testsOnWhatTheFirstSplitWithClassesHas() throws IOException {
    pictures(
        "train/a/1.png",
        "train/a/2.png",
        "train/b/1.png",
        "train/b/2.png",
        "test/1.png",
        "val/images/1.png");
    assertThat(sizes(open().test())).isEqualTo(Map.of(0, 1L, 1, 1L));
    assertThat(log.toString()).contains("val: it has no class folders", "testing on a fifth");

    pictures("val/b/1.png");

    assertThat(sizes(open().test())).isEqualTo(Map.of(1, 1L));
    assertThat(log.toString())
        .contains(
            "test: it has no class folders",
            "images: the class has no training picture",
            "no picture of them: 'a'");
  }

  @Test
  void splitsAreNeverTakenForClassesNorATrainForASplit() throws IOException {
    pictures("Train/1.png", "Train/2.png", "Test/1.png", "Test/2.png");
    assertRefused("Train is a split with no class folders");
    Files.move(folder.resolve("Test"), folder.resolve("Bus"));
    pictures("Train/night/3.png");
    assertThat(open().classNames()).containsExactly("Bus", "Train");
  }

  @Test
  void leavesOutAndListsAllThatCannotBeUsed() throws IOException {
    pictures("a/1.png", "a/2.png", "c/1.png", "c/2.png");
    Files.writeString(folder.resolve("c/2.png"), "<html>");
    Files.createDirectory(folder.resolve("d"));
    assertRefused("two or more subfolders");
    pictures("b/1.png");
    Files.copy(Foreign.file("pictures/lossy.webp"), folder.resolve("b/2.jpg"));
    Files.createFile(folder.resolve("b/3.jpg"));

    ImageData data = open();

    assertThat(data.classNames()).containsExactly("a", "b");
    assertThat(log.toString())
        .contains(
            "2.png: it is not JPEG",
            "3.jpg: it is empty",
            "'c': it has one picture",
            "'d': it has no usable picture");
  }

  @Test
  void cropsTheCentreAndAveragesPixels() throws Exception {
    Path file = folder.resolve("wide.png");
    PictureFiles.write(
        file, 128, 64, (x, y) -> x < 32 || x >= 96 ? 0xffffff : x % 2 * 0xc80000 + (y / 2));

    BufferedImage read = ImageShape.CIFAR.toPicture(Pictures.read(file, 32));

    assertThat(read.getRGB(0, 5) & 0xffffff).isEqualTo(0x640005);
    assertThat(read.getRGB(31, 31) & 0xffffff).isEqualTo(0x64001f);
  }

  @Test
  void greyKeepsItsValueAndTransparentTurnsWhite() throws Exception {
    Path file = folder.resolve("one.png");
    BufferedImage grey = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
    grey.getRaster().setSample(0, 0, 0, 77);
    ImageIO.write(grey, "png", file.toFile());
    assertThat(Pictures.read(file, 32)).containsOnly(77);

    ImageIO.write(new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB), "png", file.toFile());
    assertThat(Pictures.read(file, 32)).containsOnly(255);
  }

  @Test
  void aValidationSplitOfTheSampleSharesNoImageWithTrainingOrTest() throws IOException {
    ImageData sample = ImageSources.sample();
    ImageData split = sample.holdOut(0.1, log::write);

    assertThat(sizes(sample.train()).values()).hasSize(10).containsOnly(500L);
    assertThat(sizes(sample.test()).values()).hasSize(10).containsOnly(100L);
    assertThat(sizes(split.test()).values()).hasSize(10).containsOnly(50L);
    assertThat(split.train()).hasSize(4500).doesNotContainAnyElementsOf(split.test());
    assertThat(sample.train()).containsAll(split.test());
  }
}
