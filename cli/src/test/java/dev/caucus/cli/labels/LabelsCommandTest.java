package dev.caucus.cli.labels;

import static dev.caucus.cli.Run.caucus;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.cli.Run;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabelsCommandTest {
  private static final Path PROJECT = Path.of(System.getProperty("caucus.root"));
  private static final Path CLOUDS = PROJECT.resolve("docs/examples/clouds.csv");
  private static final Path MODELS = PROJECT.resolve("embed/src/test/resources/models");
  private static final List<String> TRUTH = List.of("north", "east", "west");

  @TempDir Path root;

  @Test
  void findsTheWrongLabelsOfTheCloudsAndItsOutputsAgree() throws IOException {
    Path table = root.resolve("review.csv");
    Path clean = root.resolve("clean.csv");
    Path page = root.resolve("labels.html");
    Run run = caucus("labels", CLOUDS, "--out", table, "--clean", clean, "--report", page);

    List<String> lines = Files.readAllLines(CLOUDS);
    List<Integer> wrong =
        IntStream.range(0, 300)
            .filter(row -> !lines.get(row + 1).endsWith(TRUTH.get(row % 3)))
            .boxed()
            .toList();
    List<Integer> suspects = run.out().lines().map(Integer::valueOf).toList();
    long found = suspects.stream().filter(wrong::contains).count();
    assertThat(2.0 * found / (wrong.size() + suspects.size())).as("F1").isGreaterThan(0.9);
    assertThat(run.err())
        .contains(suspects.size() + " of 300 labels", "labelled -> looks like", "is not proof")
        .doesNotContain("cannot tell");

    List<String[]> verdicts =
        Files.readAllLines(table).stream().map(line -> line.split(",")).toList();
    assertThat(verdicts)
        .hasSize(301)
        .first()
        .isEqualTo(new String[] {"row", "label", "suggested", "support", "suspect"});
    for (int row = 0; row < 300; row++) {
      String[] verdict = verdicts.get(row + 1);
      assertThat(verdict)
          .startsWith("" + row, lines.get(row + 1).split(",")[2])
          .endsWith("" + suspects.contains(row));
      assertThat(verdict[2].equals(verdict[1])).isEqualTo(Double.parseDouble(verdict[3]) >= 0.5);
    }
    assertThat(suspects.stream().map(row -> Double.valueOf(verdicts.get(row + 1)[3])).toList())
        .isSorted();
    assertThat(Files.readAllLines(clean))
        .isEqualTo(
            IntStream.rangeClosed(0, 300)
                .filter(line -> !suspects.contains(line - 1))
                .mapToObj(lines::get)
                .toList());
    assertThat(page)
        .content()
        .contains("Suspect labels in clouds.csv", "\"row " + suspects.get(0) + "\"");
  }

  @Test
  void rowsKeepTheirNumbersPastAGapAndLabelsDoNotBecomeFormulas() throws IOException {
    List<String> lines = new ArrayList<>(List.of("x,label", ",=1+1"));
    IntStream.range(0, 40)
        .forEach(i -> lines.add(i % 2 * 100 + i + "," + (i % 2 == 0 || i == 21 ? "=1+1" : "b")));
    lines.add("500,alone");
    Path table = root.resolve("review.csv");
    Run run =
        caucus(
            "labels", Files.write(root.resolve("a.csv"), lines), "--gaps", "skip", "--out", table);

    assertThat(run.out().lines()).containsExactly("22");
    assertThat(run.err())
        .contains("1 of 41 labels (2.4%) looks wrong", "cannot be judged: 'alone'");
    assertThat(table).content().contains("\n22,'=1+1,b,").doesNotContain("\n0,");
  }

  @Test
  void aFileOfLabelsIsCleanedToo() throws IOException {
    Path x =
        Files.write(
            root.resolve("x.csv"),
            IntStream.range(0, 40).mapToObj(i -> i % 2 * 100 + i + ",1").toList());
    List<String> labels =
        new ArrayList<>(
            IntStream.range(0, 40).mapToObj(i -> i % 2 == 0 || i == 21 ? "a" : "b").toList());
    Path y = Files.write(root.resolve("y.txt"), labels);
    caucus(
        "labels",
        x,
        "--labels",
        y,
        "--clean",
        root.resolve("x2.csv"),
        "--clean-labels",
        root.resolve("y2.txt"));

    labels.remove(21);
    assertThat(Files.readAllLines(root.resolve("y2.txt"))).isEqualTo(labels);
    assertThat(Files.readAllLines(root.resolve("x2.csv"))).hasSize(39).doesNotContain("121,1");
  }

  @Test
  void aFolderOfPicturesIsReviewedByItsPaths() throws IOException {
    Path photos = root.resolve("photos");
    for (int i = 0; i < 24; i++) {
      BufferedImage picture = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
      picture.setRGB(0, 0, (i % 2 == 0 ? 0xe00000 : 0xe0) + 0x200 * i);
      Path folder = Files.createDirectories(photos.resolve(i % 2 == 0 || i == 11 ? "red" : "blue"));
      ImageIO.write(picture, "png", folder.resolve(i + ".png").toFile());
    }
    Path clean = root.resolve("clean");
    Path table = root.resolve("review.csv");
    Run run =
        caucus(
            "labels",
            photos,
            "--encoder",
            MODELS.resolve("dinov2"),
            "--no-cache",
            "--clean",
            clean,
            "--out",
            table);

    assertThat(run.out().lines()).as(run.err()).containsExactly("red/11.png");
    assertThat(clean.resolve("red").toFile().list()).hasSize(12).doesNotContain("11.png");
    assertThat(table)
        .content()
        .startsWith("row,label,suggested,support,suspect,path\n")
        .containsPattern(",red,blue,.*,true,red/11.png\n");
  }

  @Test
  void copiesOfATextWithDifferentLabelsAreCounted() throws IOException {
    List<String> lines = new ArrayList<>(List.of("text,label", "where is my card,fee"));
    lines.addAll(Collections.nCopies(3, "where is my card,card"));
    lines.addAll(List.of("my card is late,card", "what is this fee,fee", "why a fee,fee"));
    Path tickets = Files.write(root.resolve("tickets.csv"), lines);
    Run run =
        caucus(
            "labels",
            tickets,
            "--embed",
            "text",
            "--encoder",
            MODELS.resolve("bert"),
            "--no-cache");

    assertThat(run.err()).contains("labels differ within 1 group of duplicates");
  }

  @Test
  void inNoiseItWarnsOfMissedNeighboursAndOfTheFeatures() throws IOException {
    Random random = new Random(1);
    List<String> noise =
        IntStream.range(0, 2000)
            .mapToObj(
                row -> random.ints(12, 0, 100).mapToObj(x -> x + ",").collect(joining()) + row % 2)
            .toList();

    assertThat(
            caucus(
                    "labels",
                    Files.write(root.resolve("a.csv"), noise),
                    "--approximate",
                    "--probes",
                    1)
                .err())
        .contains("approximate: with 1 probe, ", "raise --probes", "cannot tell the classes apart");
  }

  @Test
  void refusesBadOptionsBeforeItWritesAnything() throws IOException {
    Path data = Files.copy(CLOUDS, root.resolve("data.csv"));
    assertRefused("is an input", data, "--clean", data);
    assertRefused("is an input", data, "--out", data);
    assertRefused(
        "two outputs", data, "--out", root.resolve("a.csv"), "--clean", root.resolve("a.csv"));
    assertRefused("must end in .csv", data, "--out", root.resolve("a.parquet"));
    assertRefused("must end in .html", data, "--report", root.resolve("a.pdf"));
    assertRefused("needs --labels", data, "--clean-labels", root.resolve("a.txt"));
    assertRefused("needs --approximate", data, "--probes", 2);
    assertThat(root.toFile().list()).containsExactly("data.csv");
    assertThat(data).hasSameBinaryContentAs(CLOUDS);
  }

  private static void assertRefused(String why, Object... arguments) {
    List<Object> words = new ArrayList<>(List.of("labels"));
    Collections.addAll(words, arguments);
    Run run = caucus(words.toArray());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(why);
  }
}
