package dev.caucus.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.LabelReview;
import dev.caucus.core.Points;
import dev.caucus.data.LabelledRows;
import dev.caucus.data.table.ReadOptions;
import dev.caucus.data.table.Rescaling;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LabelReportTest {
  private static final List<String> CLASSES = List.of("cat", "dog", "fox");

  private static final ReadOptions DEFAULTS =
      new ReadOptions(
          new ReadOptions.FileLayout(null, null, null, null, 0, null),
          new ReadOptions.ColumnChoice(null, null, List.of(), List.of()),
          new ReadOptions.ValueRules(
              null, Set.of(), ReadOptions.TextColumns.ENCODE, Rescaling.NONE),
          new ReadOptions.EmbeddedColumns(List.of(), ReadOptions.EmbeddedColumns.When.IF_NEEDED));

  @TempDir private static Path folder;
  private static @Nullable Chromium running;

  private float[][] features = {};
  private int[] labels = {};

  @AfterAll
  static void closeTheBrowser() throws IOException {
    if (running != null) {
      running.close();
    }
  }

  @Test
  void confusedPairsCountBothWaysAndStandOnce() {
    threeClouds(120);
    labels[0] = 2;
    labels[1] = 2;
    labels[4] = 2;
    labels[2] = 1;

    assertThat(ConfusedPair.of(LabelReview.of(Points.of(features, labels)), labels))
        .containsExactly(new ConfusedPair(2, 1, 2, 1), new ConfusedPair(2, 0, 1, 0));
  }

  @Test
  void showsASuspectBesideItsNeighboursAndListsCopies() throws IOException {
    threeClouds(120);
    features[4] = features[3];
    Chromium browser = openTexts(CLASSES, row -> "text " + row);

    assertThat(browser.texts("#suspects .class")).containsExactly("dog", "cat");
    assertThat(browser.texts("#suspects .subject blockquote")).containsExactly("text 4");
    assertThat(browser.texts("#suspects .sample:not(.subject) figcaption"))
        .hasSize(4)
        .startsWith("row 3")
        .allMatch(name -> Integer.parseInt(name.substring(4)) % 3 == 0);
    assertThat(browser.texts("#copies li")).containsExactly("cat row 3", "dog row 4");
    assertThat(browser.texts("tbody tr > *")).containsExactly("dog", "cat", "1", "0");
    assertThat(browser.problems()).isEmpty();
  }

  @Test
  void usersTextStaysText() throws IOException {
    String text = "</script><!--<b id=\"bold\">&amp; 'ü' \\ \u2028 ${1} 猫";
    threeClouds(120);
    features[4] = features[3];
    Chromium browser = openTexts(List.of(text + 0, text + 1, text + 2), row -> text + 0);

    assertThat(browser.texts("blockquote, .class, tbody th"))
        .hasSize(11)
        .containsOnly(text + 0, text + 1);
    assertThat(browser.texts("#bold")).isEmpty();
    assertThat(browser.problems()).isEmpty();
  }

  @Test
  void showsPicturesWithTheirPaths() throws IOException {
    threeClouds(30);
    labels[4] = 0;
    Path pictures = folder.resolve("pets");
    for (int row = 0; row < 30; row++) {
      Path file =
          Files.createDirectories(pictures.resolve(CLASSES.get(labels[row]))).resolve(row + ".png");
      ImageIO.write(new BufferedImage(40, 25, BufferedImage.TYPE_INT_ARGB), "png", file.toFile());
    }
    LabelledRows data = LabelledRows.open(pictures, null, DEFAULTS);
    Chromium browser =
        open(
            data.withFeatures(
                IntStream.range(0, 30)
                    .mapToObj(
                        row -> features[Integer.parseInt(data.nameOf(row).replaceAll("\\D", ""))])
                    .toArray(float[][]::new)));

    assertThat(browser.texts(".subject figcaption")).containsExactly("cat/4.png");
    String widths =
        "Promise.all([...document.images].map(i => i.decode().then(() => i.naturalWidth)))";
    assertThat(browser.evaluate(widths)).hasToString("[160,160,160,160,160]");
    assertThat(browser.problems()).isEmpty();
  }

  @Test
  void aPageWithoutSuspectsSaysSo() throws IOException {
    threeClouds(120);
    Chromium browser = openTexts(CLASSES, row -> "text " + row);

    assertThat(browser.texts(".highlights strong")).containsExactly("120", "0 (0.0%)", "0");
    assertThat(browser.problems()).isEmpty();
  }

  @Test
  void tenThousandSuspectsArePagedAndFiltered() throws IOException {
    threeClouds(120);
    // Copies of one wrong row make many suspects without a long search.
    features =
        IntStream.range(0, 10_120)
            .mapToObj(row -> features[row < 120 ? row : row % 2])
            .toArray(float[][]::new);
    labels =
        IntStream.range(0, 10_120).map(row -> row < 120 ? row % 3 : 2 - 2 * (row % 2)).toArray();
    Chromium browser = openTexts(CLASSES, row -> "text " + row);
    assertThat(browser.texts("#suspects output")).containsExactly("1 to 50 of 10,000");
    List<String> first = browser.texts("#suspects .subject figcaption");

    browser.evaluate("document.querySelector('#suspects button + button').click()");
    assertThat(browser.texts("#suspects output")).containsExactly("51 to 100 of 10,000");
    assertThat(browser.texts("#suspects .subject figcaption"))
        .hasSize(50)
        .doesNotContainAnyElementsOf(first);

    choose(browser, 0, "fox (5,000)");
    assertThat(browser.texts("#suspects output")).containsExactly("1 to 50 of 5,000");
    assertThat(browser.texts("#suspects .bad")).hasSize(50).containsOnly("fox");

    choose(browser, 1, "dog (5,000)");
    assertThat(browser.texts("#suspects output, #suspects article")).containsExactly("none");
    assertThat(browser.problems()).isEmpty();
  }

  private static void choose(Chromium browser, int menu, String option) throws IOException {
    browser.evaluate(
        """
        { const menu = document.querySelectorAll('select')[%d];
          [...menu.options].find(option => option.text === '%s').selected = true;
          menu.dispatchEvent(new Event('change', {bubbles: true})); }
        """
            .formatted(menu, option));
  }

  private void threeClouds(int rows) {
    Random random = new Random(1);
    labels = IntStream.range(0, rows).map(row -> row % 3).toArray();
    features = new float[rows][8];
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < 8; k++) {
        features[row][k] = (float) random.nextGaussian() + (k == labels[row] ? 10 : 0);
      }
    }
  }

  private Chromium openTexts(List<String> classes, IntFunction<String> texts) throws IOException {
    Path table = folder.resolve("pets.csv");
    ResultsCsv.write(
        table,
        "text,label",
        IntStream.range(0, labels.length)
            .mapToObj(row -> List.of(texts.apply(row), classes.get(labels[row])))
            .toList());
    return open(
        LabelledRows.open(table, null, DEFAULTS.withEmbedded("text")).withFeatures(features));
  }

  private static Chromium open(LabelledRows data) throws IOException {
    if (running == null) {
      running = new Chromium(folder.resolve("profile"));
    }
    Path file = folder.resolve("labels.html");
    LabelReview review = LabelReview.of(Points.of(data.features(), data.labels()));
    new LabelReport(review, data).page(new Provenance()).writeTo(file);
    running.open(file);
    return running;
  }
}
