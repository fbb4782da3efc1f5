package dev.caucus.cli.encoding;

import static dev.caucus.cli.encoding.TinyModels.array;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.cli.Run;
import dev.caucus.data.fixtures.Foreign;
import dev.caucus.data.fixtures.PictureFiles;
import dev.caucus.data.io.CacheFolder;
import dev.caucus.data.picture.Pictures;
import dev.caucus.data.picture.UnusablePictureException;
import dev.caucus.demo.run.RunLog;
import dev.caucus.embed.EncoderOptions;
import dev.caucus.embed.Encoders;
import dev.caucus.embed.PictureEncoder;
import dev.caucus.embed.Precision;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureFoldersTest {
  @TempDir Path folder;
  private Path photos;
  private final Random random = new Random(1);

  @BeforeEach
  void writePictures() throws IOException {
    photos = folder.resolve("photos");
    for (String name :
        List.of(
            "cat/b.png",
            "cat/a.png",
            "cat/deep/c.png",
            "cat-fish/d.png",
            "dog/e.png",
            "dog/f.png")) {
      draw(photos.resolve(name));
    }
  }

  private void draw(Path file) throws IOException {
    int colour = random.nextInt();
    Files.createDirectories(file.getParent());
    PictureFiles.write(file, 40, 30, (x, y) -> x > y ? colour : x * y);
  }

  private static Run run(String command, Path data, Object... options) {
    return Run.caucus(
        Stream.concat(
                Stream.of(
                    command, data, "--encoder", TinyModels.PICTURES, "--precision", "float32"),
                Stream.of(options))
            .toArray());
  }

  private static List<String> filesIn(Path top) throws IOException {
    try (Stream<Path> all = Files.walk(top)) {
      return all.filter(Files::isRegularFile)
          .map(file -> top.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  private static void assertFeaturesOf(Path archive, List<Path> files) throws IOException {
    float[][] written = array(archive, "features").floatRows();
    assertThat(written).hasNumberOfRows(files.size());
    try (PictureEncoder encoder =
        Encoders.pictures(
            TinyModels.PICTURES, EncoderOptions.defaults().withPrecision(Precision.FLOAT32))) {
      for (int row = 0; row < written.length; row++) {
        BufferedImage picture = Pictures.decode(Files.readAllBytes(files.get(row)));
        assertThat(written[row]).containsExactly(encoder.embed(List.of(picture))[0], within(1e-5f));
      }
    } catch (UnusablePictureException unusable) {
      throw new AssertionError(unusable);
    }
  }

  @Test
  void rowsAreSortedByPathAndWhatIsUnusableIsNamed() throws IOException {
    List<String> paths = filesIn(photos);
    Files.createDirectories(photos.resolve("empty"));
    Files.writeString(
        Files.createDirectories(photos.resolve("broken")).resolve("x.jpg"), "no picture");
    Files.writeString(photos.resolve("metadata.jsonl"), "{}");
    Files.writeString(photos.resolve("cat/.DS_Store"), "");
    draw(photos.resolve("loose.png"));
    Path archive = folder.resolve("f.npz");
    assertThat(run("embed", photos, "--out", archive).err())
        .contains(
            "left out broken/x.jpg: it is not JPEG",
            "not pictures: metadata.jsonl",
            "no subfolder: loose.png",
            "no pictures: empty")
        .doesNotContain("DS_Store");
    assertThat(array(archive, "paths").texts(0)).containsExactlyElementsOf(paths);
    assertThat(array(archive, "labels").texts(0))
        .containsExactly("cat-fish", "cat", "cat", "cat", "dog", "dog");
    assertFeaturesOf(archive, paths.stream().map(photos::resolve).toList());
  }

  @Test
  void theKeptFilesAreCopiedIntoTheSameLayout() throws IOException {
    Path data = folder.resolve("data");
    Files.move(photos, Files.createDirectories(data).resolve("train"));
    draw(data.resolve("test/cat/z.png"));
    Path plot = folder.resolve("plot.html");
    for (Path kept :
        List.of(folder.resolve("new/kept"), Files.createDirectory(folder.resolve("empty.v2")))) {
      Run run = run("select", data, "--per-class", 1, "--out", kept, "--plot", plot);
      assertThat(run.err())
          .contains("6 pictures, 3 classes", "only the pictures in " + data.resolve("train"));
      assertThat(filesIn(kept))
          .hasSize(3)
          .containsExactlyInAnyOrderElementsOf(run.out().lines().toList());
      filesIn(kept)
          .forEach(
              path -> assertThat(kept.resolve(path)).hasSameBinaryContentAs(data.resolve(path)));
    }
    assertThat(Files.readString(plot).split("<img", -1)).hasSize(1 + 1 + 3);
  }

  @ParameterizedTest
  @CsvSource({
    "--out,photos,is an input",
    "--out,photos/kept,lies inside",
    "--out,link/kept,lies inside",
    "--out,new/../photos/cat/kept,lies inside",
    "--out,full,is never overwritten",
    "--out,full/mine.txt,is never overwritten",
    "--out,kept.csv,name a folder",
    "--plot,photos/cat/a.png,would become a picture",
    "--labels,full/mine.txt,it takes no --labels"
  })
  void nothingIsOverwrittenOrAddedToTheInput(String option, String name, String message)
      throws IOException {
    Files.createSymbolicLink(folder.resolve("link"), photos);
    Files.writeString(Files.createDirectory(folder.resolve("full")).resolve("mine.txt"), "mine");
    List<String> before = filesIn(folder);
    Run run = run("select", photos, "--per-class", 1, option, folder.resolve(name));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(message);
    assertThat(filesIn(folder)).isEqualTo(before);
  }

  @Test
  void onlyEmbedTakesFewerThanTwoClasses() throws IOException {
    Path archive = folder.resolve("f.npz");
    assertThat(run("select", photos.resolve("dog"), "--per-class", 1).err())
        .contains("two or more subfolders");
    assertThat(run("embed", photos.resolve("dog"), "--out", archive).err())
        .contains("2 pictures, no labels");
    assertThat(run("embed", Files.createDirectory(folder.resolve("none")), "--out", archive).err())
        .contains("no pictures");
    Files.writeString(photos.resolve("cat-fish/d.png"), "");
    assertThat(run("embed", photos.resolve("cat-fish"), "--out", archive).err())
        .contains("none of the pictures");
    FileUtils.deleteDirectory(photos.resolve("dog").toFile());
    assertThat(run("select", photos, "--per-class", 1).err()).contains("of only one class");
  }

  @Test
  void theCacheGoesByContentAndSettings() throws IOException {
    Path archive = folder.resolve("f.npz");
    FileUtils.deleteQuietly(CacheFolder.of(System.getenv()).resolve("features").toFile());
    run("embed", photos, "--out", archive, "--no-cache");
    assertThat(run("embed", photos, "--out", archive).err()).doesNotContain("cache");
    Files.move(photos.resolve("cat/a.png"), photos.resolve("dog/moved.png"));
    var time = Files.getLastModifiedTime(photos.resolve("dog/e.png"));
    draw(photos.resolve("dog/e.png"));
    Files.setLastModifiedTime(photos.resolve("dog/e.png"), time);
    assertThat(run("embed", photos, "--out", archive).err()).contains("5 came from the cache");
    assertFeaturesOf(archive, filesIn(photos).stream().map(photos::resolve).toList());
    assertThat(run("embed", photos, "--out", archive, "--size", 35).err()).doesNotContain("cache");
    assertThat(run("embed", photos, "--out", archive, "--no-cache").err()).doesNotContain("cache");
  }

  @Test
  void picturesInParquetKeepTheirRowNumbers() throws IOException {
    Path data = Foreign.file("parquet/photos.parquet");
    Path archive = folder.resolve("f.npz");
    assertThat(run("embed", data, "--out", archive).err())
        .contains("left out row 1: it is empty", "left out row 2");
    try (Stream<Path> all = Files.list(Foreign.file("pictures"))) {
      assertFeaturesOf(
          archive, all.filter(file -> file.toString().endsWith(".png")).sorted().limit(3).toList());
    }
    Path small = folder.resolve("small.parquet");
    assertThat(
            run("select", data, "--embed", "image", "--per-class", 2, "--out", small).out().lines())
        .containsExactlyInAnyOrder("0", "3", "4");
    assertThat(run("embed", small, "--out", archive).err())
        .contains("3 pictures, 2 classes")
        .doesNotContain("left out row");
    assertThat(run("select", Foreign.file("parquet/pictures.parquet"), "--per-class", 1).err())
        .contains("none of the pictures");
    assertThat(run("embed", data, "--embed", "id", "--out", archive).err())
        .contains("takes columns of text, or one of pictures");
  }

  @Test
  void aLongRunTellsTheTimeLeftEachMinute() {
    List<String> lines = new ArrayList<>();
    AtomicLong seconds = new AtomicLong();
    var progress =
        new EmbeddingProgress(
            new RunLog(lines::add, (stage, done, total) -> {}),
            () -> seconds.get() * 1_000_000_000);
    for (int done = 100; done <= 500; done += 100) {
      seconds.addAndGet(30);
      progress.update(done, 2000);
    }
    assertThat(lines)
        .containsExactly(
            "embedded 200 of 2,000; about 9 minutes left",
            "embedded 400 of 2,000; about 8 minutes left");
  }
}
