package dev.caucus.cli.select;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.caucus.cli.Run;
import dev.caucus.core.SelectionMethod;
import dev.caucus.data.npy.NpyArray;
import dev.caucus.data.npy.NpyWriter;
import dev.caucus.data.npy.NpzArchive;
import dev.caucus.report.Figure;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SelectCommandTest {
  @TempDir private Path folder;
  private Path data;
  private List<String> lines;

  /** Two overlapping clouds of 50 rows: even rows are class 10, and odd rows class 9. */
  @BeforeEach
  void writeData() throws IOException {
    Random random = new Random(5);
    lines =
        IntStream.range(0, 100)
            .mapToObj(
                row ->
                    (random.nextGaussian() + 2 * (row % 2))
                        + ","
                        + 100 * random.nextGaussian()
                        + ","
                        + (10 - row % 2)
                        + "\n")
            .toList();
    data = Files.writeString(folder.resolve("data.csv"), "x,y,kind\n" + String.join("", lines));
  }

  @ParameterizedTest
  @EnumSource(SelectionMethod.class)
  void everyMethodFillsEachClassInOrderOfValue(SelectionMethod method) {
    int[] rows = rowsOf(select("--method " + method + " --per-class 3"));
    assertThat(rows).doesNotHaveDuplicates();
    assertThat(IntStream.of(rows).map(row -> row % 2)).containsExactly(1, 1, 1, 0, 0, 0);
  }

  @Test
  void theRatioIsTakenExactly() {
    assertThat(rowsOf(select("--method random --ratio 0.29"))).hasSize(29);
    assertThat(rowsOf(select("--method random --ratio 0.28999999999999999999"))).hasSize(28);
  }

  @Test
  void completionFillsTheSeatsThatARuleLeaves() {
    int[] plain = rowsOf(select("--method sejr --ratio 0.2 --rescale z-score"));
    int[] completed =
        rowsOf(select("--method sejr --ratio 0.2 --rescale z-score --completion seqp"));
    int[] searched =
        rowsOf(select("--method sejr --ratio 0.2 --rescale z-score --completion largest-t"));
    assertThat(plain).hasSizeLessThan(20);
    assertThat(completed).hasSize(20).startsWith(plain);
    assertThat(searched).hasSize(20).isNotEqualTo(completed);
  }

  @Test
  void onlyTheOptionsThatShouldChangeTheRowsDo() {
    String base = "--method seqp --per-class 5";
    assertThat(
            select(base + " --backend scalar --threads 1 --no-pruning --no-audit --seed 9").out())
        .isEqualTo(select(base).out())
        .isNotEqualTo(select(base + " --rescale min-max").out())
        .isNotEqualTo(select(base + " --ballots nearest-class:10").out());
    assertThat(select("--method random --per-class 5 --seed 1").out())
        .isEqualTo(select("--method random --per-class 5 --seed 1").out())
        .isNotEqualTo(select("--method random --per-class 5 --seed 2").out());
  }

  @Test
  void aMethodThatSizesItselfNeedsNoRatio() {
    Run withRatio = select("--method enn --ratio 0.001");
    assertThat(rowsOf(withRatio)).isNotEmpty().isEqualTo(rowsOf(select("--method enn")));
    assertThat(withRatio.err()).contains("--ratio had no effect");
  }

  @Test
  void theSummaryAuditsEachClass() throws IOException {
    // Rows 0 to 2 all approve of row 3. That and its enemy, row 4, have empty ballots.
    Files.writeString(data, "x,kind\n0,a\n1,a\n2,a\n50,a\n51,b\n");
    Run run = select("--method seqp --ratio 0.2 --backend scalar");
    assertThat(run.out()).isEqualTo("3\n");
    assertThat(run.err())
        .contains("labels from column 2 'kind'", "back end: scalar", "has its share")
        .containsSubsequence(
            "5 rows", "seqp kept 1 of 5 rows", "40.0% of the rows are isolated", "represented")
        .containsPattern("4 +1 +75.0% +25.0% +a")
        .containsPattern("1 +0 +0.0% +100.0% +b")
        .contains("warning: a class vanishes, with no row kept: 'b'");
    assertThat(select("--method seqp --per-class 1").err()).contains("herding chose 1 more row");
    assertThat(select("--method random --ratio 1 --no-audit").err())
        .doesNotContain("EJR+", "back end", "isolated");
  }

  @Test
  void aWitnessHasTheRowNumbersOfTheFile() throws IOException {
    // Enemies split class a in three. Herding takes the middle and the right, and not rows 2 to 5.
    Files.writeString(
        data, "x,kind\n-5,b\n5,b\n-100,a\n-101,a\n-102,a\n-103,a\n-104,a\n0,a\n1,a\n513,a\n");
    assertThat(select("--method herding --per-class 2").err())
        .contains("(EJR+ fails), in 1 of 2 classes", "4 rows of 'a' (3, 4, 5, 6) are near row 2");
  }

  @Test
  void outHoldsTheKeptLinesOrTheirNumbers() throws IOException {
    Path text = folder.resolve("new folder/kept.csv.gz");
    int[] rows = rowsOf(select("--method es --per-class 4 --rescale l2 --out", text));
    try (InputStream in = new GZIPInputStream(Files.newInputStream(text))) {
      assertThat(new String(in.readAllBytes(), UTF_8))
          .isEqualTo("x,y,kind\n" + IntStream.of(rows).mapToObj(lines::get).collect(joining()));
    }
    Path numbers = folder.resolve("rows.npy");
    select("--method es --per-class 4 --rescale l2 --out", numbers);
    assertThat(NpyArray.open(numbers).ints()).isEqualTo(rows);
  }

  @Test
  void arraysAreReducedWithTheirLabels() throws IOException {
    data = folder.resolve("x.npy");
    Path labels = folder.resolve("y.npy");
    try (OutputStream x = Files.newOutputStream(data);
        OutputStream y = Files.newOutputStream(labels)) {
      NpyWriter.writeFloats(x, new float[][] {{9}, {8}, {1}, {2}});
      NpyWriter.writeInts(y, new int[] {7, 7, 3, 3});
    }
    Path kept = folder.resolve("kept.npz");
    Path keptLabels = folder.resolve("kept-y.npy");
    Run run =
        select(
            "--method seqp --per-class 1 --labels",
            labels,
            "--out",
            kept,
            "--out-labels",
            keptLabels);
    assertThat(rowsOf(run)).containsExactly(2, 0);
    try (NpzArchive archive = new NpzArchive(kept)) {
      assertThat(archive.array("features").floatRows()).isDeepEqualTo(new float[][] {{1}, {9}});
      assertThat(archive.array("labels").ints()).containsExactly(3, 7);
    }
    assertThat(NpyArray.open(keptLabels).ints()).containsExactly(3, 7);
    assertRefused(select("--method seqp --per-class 1 --labels", labels, "--out", labels), "input");
  }

  @Test
  void theInputIsNeverOverwritten() throws IOException {
    String before = Files.readString(data);
    Path link = Files.createLink(folder.resolve("link.csv"), data);
    for (Path alias : List.of(data, link, folder.resolve("absent/../data.csv"))) {
      assertRefused(select("--method seqp --ratio 0.1 --out", alias), "is an input");
    }
    assertRefused(select("--method seqp --ratio 0.1 --out", folder.resolve("x.arff")), "in .csv");
    assertRefused(select("--method seqp --ratio 0.1 --out", folder), "a folder");
    assertThat(data).hasContent(before);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("data.csv", "link.csv");
  }

  @Test
  void plotsAreDrawn() throws IOException {
    assumeTrue(Figure.whyNoCharts().isEmpty(), "no fonts");
    select("--method seqp --ratio 0.1 --plot", folder.resolve("plot.png"));
    assertThat(ImageIO.read(folder.resolve("plot.png").toFile()).getWidth()).isGreaterThan(500);
    select("--method seqp --ratio 0.1 --plot", folder.resolve("plot.html"));
    assertThat(folder.resolve("plot.html")).content(UTF_8).contains("data:image/png", "data.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--method seqp | needs a size",
        "--method seqpp --ratio 1 | did you mean seqp?",
        "--method seqp --ratio 1 --per-class 1 | not both",
        "--method seqp --ratio 0.001 | less than one row",
        "--method es --ratio 1e30 | is more than 2147483647 rows",
        "--method seqp --ratio 0,5 | not a positive number",
        "--method seqp --per-class 0 | at least 1",
        "--method seqp --per-class 1 --completion seqp | is for sejr",
        "--method seqp --per-class 1 --threads 0 | --threads",
        "--method seqp --per-class 1 --rescale log | min-max",
        "--method seqp --per-class 1 --plot plot.gif | .png or .html",
        "--method seqp --per-class 1 --out-labels y.txt | needs --labels",
        "--method seqp --per-class 1 --labels absent.txt | no such file"
      })
  void mistakesGetOneLine(String options, String message) {
    assertRefused(select(options), message);
  }

  private Run select(String options, Object... more) {
    return Run.caucus(
        Stream.of(new Object[] {"select", data}, options.split(" "), more)
            .flatMap(Stream::of)
            .toArray());
  }

  private static int[] rowsOf(Run run) {
    assertThat(run.status()).as(run.err()).isZero();
    return run.out().lines().mapToInt(Integer::parseInt).toArray();
  }

  private static void assertRefused(Run run, String message) {
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).hasLineCount(1);
  }
}
