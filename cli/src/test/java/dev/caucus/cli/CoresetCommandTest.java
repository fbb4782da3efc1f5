package dev.caucus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.data.fixtures.Stripes;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.npy.NpyArray;
import dev.caucus.data.npy.NpyWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoresetCommandTest {
  private static final int PER_CLASS = 6;
  private static final int ROWS = 3 * PER_CLASS;

  @TempDir Path folder;
  private Path data;
  private Path out;
  private Path features;

  @BeforeEach
  void writeData() throws IOException {
    data = folder.resolve("my images");
    out = folder.resolve("out");
    Stripes.write(Stripes.data(PER_CLASS, 4), data);
    features = features("features.npy", ROWS, 100);
  }

  @Test
  void theExtractorIsTrainedOnceAndLaterCommandsAddToTheFolder() throws IOException {
    Run first = coreset("--extractor-epochs 1 --per-class 2 --methods seqp --runs 1");
    assertThat(first.status()).as(first.err()).isZero();
    assertThat(first.err()).contains("training a ResNet50");
    assertThat(NpyArray.open(out.resolve("features.npy")).shape()).containsExactly(ROWS, 2048);
    assertThat(NpyArray.open(out.resolve("labels.npy")).ints())
        .containsExactly(IntStream.range(0, ROWS).map(row -> row / PER_CLASS).toArray());

    Run more = coreset("--extractor-epochs 1 --per-class 2 --methods seqp,herding --runs 2");
    assertThat(more.err())
        .contains("3 to train, 1 already done", "herding-2: selected 6 images")
        .doesNotContain("training a ResNet50", "seqp-2: selected");
    assertThat(results()).hasSize(5);
    assertThat(out).isDirectoryNotContaining("glob:**.checkpoint");
  }

  @Test
  void itWritesResultsSelectionsAndAReport() throws IOException {
    Run run = own("--per-class 3,1 --methods random,herding --runs 2 --whole");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(results())
        .startsWith("per_class,network,method,run,accuracy", "1,mlp,herding,1,100.00")
        .endsWith("3,mlp,random,2,100.00", "all,mlp,none,1,100.00", "all,mlp,none,2,100.00")
        .hasSize(11);
    assertThat(run.out()).containsPattern("3 +mlp +herding +2 +100.00 ± 0.00");
    // Of 0, 1, 4, 9, 16 and 25, the nearest to the mean is 9.
    assertThat(selection("herding-1")).containsExactly(3, 9, 15);
    assertThat(selection("random-3-run1")).hasSize(9).isNotEqualTo(selection("random-3-run2"));
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("No reduction", "a&amp;lt;b", "=1+1", "--precision")
        .doesNotContain("a&lt;b");
  }

  @Test
  void resultsDoNotDependOnHowTheWorkWasSplit() throws IOException {
    own("--per-class 2 --methods kcenter,es --runs 2 --epochs 1");
    List<String> atOnce = results();
    int[] drawn = selection("kcenter-2-run2");
    out = folder.resolve("in parts");
    own("--per-class 2 --methods es --runs 1 --epochs 1");
    own("--per-class 2 --methods kcenter,es --runs 2 --epochs 1");
    assertThat(results()).hasSize(5).isEqualTo(atOnce);
    assertThat(selection("kcenter-2-run2")).isEqualTo(drawn);

    Files.delete(out.resolve("results.csv"));
    assertThat(own("--per-class 2 --methods es --runs 1 --epochs 1").err()).contains("0 to train");
    assertThat(results()).isEqualTo(atOnce);
  }

  @Test
  void otherSettingsAreRefusedAndLoseNothing() throws IOException {
    String request = "--per-class 1 --methods seqp --runs 1";
    own(request);
    List<String> before = results();
    assertRefused(own(request + " --seed 2"), "--seed 1, not 2");
    assertRefused(own(request + " --epochs 3"), "--epochs 20, not 3");
    assertRefused(own(request + " --validation"), "--validation off, not on");
    assertRefused(own(request + " --ballots nearest-class:2"), "started with --ballots");
    assertRefused(coreset(request), "started with --features");
    features = features("other.npy", ROWS, 200);
    assertRefused(own(request), "started with --features");
    Stripes.write(Stripes.data(PER_CLASS, 5), data = folder.resolve("other images"));
    assertRefused(own(request), "started with --data");
    assertThat(results()).isEqualTo(before);
  }

  @Test
  void validationKeepsEachImageWithItsOwnFeatures() throws IOException {
    Run run = own("--per-class 9 --methods seqp --runs 1 --validation");
    assertThat(run.err())
        .contains("15 training and 3 test images", "3 of 3 classes have fewer than 9")
        // Features of the wrong rows would put a class among its enemies, and empty some ballots.
        .doesNotContain("by herding");
    assertThat(selection("seqp-9")).containsExactlyInAnyOrder(IntStream.range(0, 15).toArray());
  }

  @Test
  void damagedFilesAreNamed() throws IOException {
    Path torn =
        Files.createFile(
            Files.createDirectories(out.resolve("selections")).resolve(".caucus-0.partial"));
    own("--per-class 1 --methods seqp --runs 1");
    assertThat(torn).doesNotExist();
    AtomicFiles.write(
        out.resolve("selections/seqp-1.npy"),
        to -> NpyWriter.writeInts(to, new int[] {0, 6, ROWS}));
    assertRefused(own("--per-class 1 --methods seqp --runs 2"), "seqp-1.npy is damaged");
    String log = Files.readString(out.resolve("progress.json"));
    Files.writeString(out.resolve("progress.json"), log.replace("SEQP", "LATER"));
    assertRefused(own("--per-class 1"), "progress.json is damaged");
    Files.writeString(out.resolve("progress.json"), "{\"subsets\": {}, \"trials\": [{}]}");
    assertRefused(own("--per-class 1"), "progress.json is damaged");
    Files.write(out.resolve("progress.json"), new byte[] {'{', (byte) 0xff});
    assertRefused(own("--per-class 1"), "progress.json is damaged");
    Files.delete(out.resolve("progress.json"));
    assertRefused(own("--per-class 1"), "progress.json is missing");
  }

  @Test
  void featuresOfAnotherLengthAreRefusedBeforeAnythingIsWritten() throws IOException {
    features = features("short.npy", ROWS - 1, 100);
    assertRefused(own("--per-class 1"), "has 17 rows, but needs one for each of the 18");
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --per-class 5,0                    | --per-class must be at least 1, not 0
          --per-class ,                      | need at least one value
          --per-class 1 --runs 0             | --runs must be at least 1
          --per-class 1 --epochs -1          | --epochs must be at least 1
          --per-class 1 --methods sqep       | did you mean seqp?
          --per-class 1 --networks vgg       | CONVNET
          --per-class 1 --extractor-epochs 2 | --features replaces the extractor
          --runs 1                           | --per-class
          """)
  void mistakesGetOneLine(String options, String message) {
    Run run = own(options);
    assertRefused(run, message);
    assertThat(run.err()).hasLineCount(1);
    assertThat(out).doesNotExist();
  }

  /** One feature: the squares 0 to 25, with each class this far beyond the one before. */
  private Path features(String name, int rows, int gap) throws IOException {
    float[][] values = new float[rows][];
    Arrays.setAll(
        values, row -> new float[] {row / PER_CLASS * gap + row % PER_CLASS * (row % PER_CLASS)});
    Path file = folder.resolve(name);
    AtomicFiles.write(file, to -> NpyWriter.writeFloats(to, values));
    return file;
  }

  private Run own(String options) {
    return coreset(options, "--features", features);
  }

  private Run coreset(String options, Object... more) {
    List<Object> words = new ArrayList<>(List.of("coreset", "--data", data, "--out", out));
    words.addAll(
        List.of((options.contains("--epochs") ? options : options + " --epochs 20").split(" ")));
    words.addAll(List.of(more));
    return Run.caucus(words.toArray());
  }

  private List<String> results() throws IOException {
    return Files.readAllLines(out.resolve("results.csv"));
  }

  private int[] selection(String name) throws IOException {
    return NpyArray.open(out.resolve("selections/" + name + ".npy")).ints();
  }

  private static void assertRefused(Run run, String message) {
    assertThat(run.err()).contains(message);
    assertThat(run.status()).isEqualTo(2);
  }
}
