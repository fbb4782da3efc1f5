package dev.caucus.data.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CifarTest {
  private static final int PIXELS = 3072;

  @TempDir Path temp;

  /** Image i has the label i mod classes, a coarse label of 19, and i + 1 as its last byte. */
  private static byte[] records(int count, int classes) {
    int length = PIXELS + (classes == 100 ? 2 : 1);
    byte[] bytes = new byte[count * length];
    for (int i = 0; i < count; i++) {
      bytes[i * length] = 19;
      bytes[(i + 1) * length - PIXELS - 1] = (byte) (i % classes);
      bytes[(i + 1) * length - 1] = (byte) (i + 1);
    }
    return bytes;
  }

  private static Map<String, byte[]> hundred() {
    return new HashMap<>(Map.of("train.bin", records(200, 100), "test.bin", records(100, 100)));
  }

  private Path folder(Map<String, byte[]> files) throws IOException {
    Path folder = Files.createTempDirectory(temp, "cifar-");
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
    return folder;
  }

  private Path archive(Map<String, byte[]> files) throws IOException {
    Path archive = temp.resolve("data.tar.gz");
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(archive)))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry("cifar/" + file.getKey());
        entry.setSize(file.getValue().length);
        tar.putArchiveEntry(entry);
        tar.write(file.getValue());
        tar.closeArchiveEntry();
      }
    }
    return archive;
  }

  private static ImageData open(Path path) throws IOException {
    return ImageSources.open(path, message -> {}, (stage, done, total) -> {});
  }

  private static void assertRefused(Path path, String... words) {
    assertThatThrownBy(() -> open(path))
        .isInstanceOf(UserException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void aFolderItsParentAndTheArchiveGiveTheSameFineLabels() throws IOException {
    ImageData data = open(folder(hundred()));

    assertThat(data.name()).isEqualTo("CIFAR-100");
    assertThat(data.train()).hasSize(200);
    assertThat(data.train().get(142).label()).isEqualTo(42);
    assertThat(data.train().get(142).pixels()).hasSize(PIXELS).endsWith(143);
    assertThat(open(temp).fingerprint()).isEqualTo(data.fingerprint());
    assertThat(open(archive(hundred())).fingerprint()).isEqualTo(data.fingerprint());
  }

  @Test
  void cifar10JoinsItsFiveBatches() throws IOException {
    Map<String, byte[]> files = new HashMap<>(Map.of("test_batch.bin", records(10, 10)));
    for (int batch = 1; batch <= 5; batch++) {
      files.put("data_batch_" + batch + ".bin", records(10, 10));
    }
    files.put("batches.meta.txt", "a\nb\nc\nd\ne\nf\ng\nh\ni\nj\n\n".getBytes(UTF_8));

    ImageData data = open(archive(files));

    assertThat(data.train()).hasSize(50);
    assertThat(data.classNames().get(data.test().get(3).label())).isEqualTo("d");
    files.remove("data_batch_4.bin");
    assertRefused(folder(files), "data_batch_4.bin is missing", Setting.IMAGE_SOURCE + " cifar10 ");
  }

  @Test
  void aTruncatedFileIsRefusedWhereverItWasCut() throws IOException {
    Map<String, byte[]> files = hundred();
    files.put("train.bin", Arrays.copyOf(records(200, 100), 10_000));
    assertRefused(folder(files), "train.bin is truncated in image 4", "cifar-100-binary.tar.gz");
    files.put("train.bin", Arrays.copyOf(records(150, 100), 200 * 3074));
    assertRefused(folder(files), "train.bin is truncated, and ends in zeros");

    Path archive = archive(hundred());
    byte[] whole = Files.readAllBytes(archive);
    for (int length : new int[] {5, whole.length / 2, whole.length - 1}) {
      Files.write(archive, Arrays.copyOf(whole, length));
      assertRefused(archive, "truncated or damaged", "download it again");
    }
  }

  @Test
  void classesMayDifferInSizeAndMissingImagesAreMentioned() throws IOException {
    Map<String, byte[]> files = hundred();
    files.put("train.bin", records(150, 100));
    List<Message> log = new ArrayList<>();

    ImageData data = ImageSources.open(folder(files), log::add, (stage, done, total) -> {});

    assertThat(data.train()).hasSize(150);
    assertThat(log)
        .singleElement()
        .asString()
        .contains("150 of CIFAR-100's 50,000 training images");
  }

  @Test
  void thePythonVersionIsToldApart() throws IOException {
    byte[] pickle = {(byte) 0x80, 2};
    assertRefused(
        folder(Map.of("train", pickle, "test", pickle, "meta", pickle)),
        "Python version of CIFAR-100",
        "cifar-100-binary.tar.gz");
    assertRefused(archive(Map.of("data_batch_1", pickle)), "Python version of CIFAR-10;");
  }

  @Test
  void otherFilesAreRefused() throws IOException {
    assertRefused(temp.resolve("absent"), "absent: no such file");
    assertRefused(Files.writeString(temp.resolve("notes.txt"), "hello"), "is not a .tar.gz");
    assertRefused(archive(Map.of("readme", new byte[1])), "holds no binary CIFAR");
    Map<String, byte[]> files = hundred();
    files.get("test.bin")[1] = (byte) 200;
    assertRefused(folder(files), "test.bin has label 200 in image 1");
  }
}
