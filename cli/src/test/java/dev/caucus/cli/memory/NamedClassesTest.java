package dev.caucus.cli.memory;

import static dev.caucus.cli.Run.caucus;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.cli.Run;
import dev.caucus.data.npy.NpyArray;
import dev.caucus.data.npy.NpyType;
import dev.caucus.data.npy.NpyWriter;
import dev.caucus.data.npy.NpzWriter;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.Sample;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.commons.io.function.IOConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Memories that are filled from {@code caucus embed}'s archives, or hold texts or pictures. */
class NamedClassesTest {
  @TempDir Path root;
  private Path folder;
  private Path out;
  private int archives;

  @BeforeEach
  void nameTheFolders() {
    folder = root.resolve("memory");
    out = root.resolve("out");
  }

  @Test
  void aSecondArchiveFindsItsClassesByName() throws IOException {
    assertThat(add(named("dog", "cat", "dog")).status()).isZero();
    assertThat(add(named("2", "cat")).status()).isZero();

    assertThat(caucus("memory", "inspect", folder).out())
        .containsPattern("0 +2 +2 .*%  \"dog\"\\R +1 +2 +2 .*%  \"cat\"\\R +2 +1 +1 .*%  \"2\"");
    assertThat(caucus("memory", "remove", folder, "--class", "dog").status()).isZero();
    assertRefused(caucus("memory", "remove", folder, "--class", "1"), "no class has the name '1'");
    caucus("memory", "export", folder, "--out", out);
    assertThat(NpyArray.open(out.resolve("labels.npy")).ints()).containsExactly(1, 1, 2);
    assertThat(Files.readString(out.resolve("memory.json")).replaceAll("\\s", ""))
        .contains("\"class_names\":[\"dog\",\"cat\",\"2\"]");
  }

  @Test
  void namesAreRefusedByAMemoryOfNumbers() throws IOException {
    assertThat(add(numbered(0, 1)).status()).isZero();

    assertRefused(add(named("cat", "dog")), "classes that are plain numbers");
    assertRefused(caucus("memory", "remove", folder, "--class", "cat"), "classes are numbers");
  }

  @Test
  void numbersAreRefusedByAMemoryOfNames() throws IOException {
    add(named("cat", "dog"));

    assertRefused(add(numbered(0, 1)), "holds numbers, but the memory's classes have names");
  }

  @Test
  void samplesWithoutLabelsAreRefusedBeforeAMemoryIsMade() throws IOException {
    assertRefused(add(archive(2, "paths", texts("a.png", "b.png"))), "holds no labels");
    assertRefused(add(named("cat", " ")), "empty label in row 1");
    assertThat(folder).doesNotExist();
  }

  @Test
  void textsAreExportedAsJsonLines() throws IOException {
    try (var memory = ExemplarMemory.builder(Codec.strings()).capacity(9).open(folder)) {
      memory.add(
          List.of(new Sample<>(memory.labelOf("cards"), "Où est\n\"ma\" carte?")),
          texts -> new float[][] {{1}});
    }

    assertThat(caucus("memory", "export", folder, "--out", out).status()).isZero();
    assertThat(Files.readAllLines(out.resolve("values.jsonl")))
        .containsExactly("{\"text\":\"Où est\\n\\\"ma\\\" carte?\",\"label\":\"cards\"}");
  }

  @Test
  void picturesAreExportedAsPngFiles() throws IOException {
    BufferedImage picture = new BufferedImage(3, 2, BufferedImage.TYPE_INT_RGB);
    picture.setRGB(2, 1, 0x123456);
    try (var memory = ExemplarMemory.builder(Codec.pictures()).capacity(9).open(folder)) {
      memory.add(List.of(new Sample<>(4, picture)), pictures -> new float[][] {{1}});
    }

    assertThat(caucus("memory", "export", folder, "--out", out).status()).isZero();
    assertThat(ImageIO.read(out.resolve("values-000000.png").toFile()).getRGB(2, 1))
        .isEqualTo(0xff123456);
  }

  private static void assertRefused(Run run, String message) {
    assertThat(run.err()).contains(message).hasLineCount(1);
    assertThat(run.status()).isEqualTo(2);
  }

  private Run add(Path archive) {
    return caucus("memory", "add", folder, "--features", archive, "--per-class", 5);
  }

  private Path named(String... labels) throws IOException {
    return archive(labels.length, "labels", texts(labels));
  }

  private Path numbered(int... labels) throws IOException {
    return archive(labels.length, "labels", file -> NpyWriter.writeInts(file, labels));
  }

  private static IOConsumer<OutputStream> texts(String... texts) {
    List<byte[]> rows =
        Stream.of(texts)
            .map(text -> Arrays.copyOf(text.getBytes(Charset.forName("UTF-32LE")), 32))
            .toList();
    return file -> NpyWriter.writeRaw(file, new NpyType("<U8", 32), new int[0], rows);
  }

  /** Features that no other archive has, and one more array. */
  private Path archive(int rows, String name, IOConsumer<OutputStream> array) throws IOException {
    Path file = root.resolve(++archives + ".npz");
    float[][] features = new float[rows][];
    Arrays.setAll(features, row -> new float[] {archives, row});
    try (NpzWriter archive = new NpzWriter(Files.newOutputStream(file))) {
      NpyWriter.writeFloats(archive.next("features"), features);
      array.accept(archive.next(name));
    }
    return file;
  }
}
