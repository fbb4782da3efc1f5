package dev.caucus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.caucus.data.fixtures.CsvRows;
import dev.caucus.data.fixtures.PictureFiles;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.MemoryView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IcarlCommandTest {
  private static final List<String> HEADER =
      List.of("method", "seed", "step", "classes", "exemplars", "nme", "head", "seconds", "purity");
  private static final List<String> CLASSES = List.of("<script>", "=1+1", "c", "d", "e", "f", "g");
  private static final int[] COLOURS = {0xc00000, 0xc000, 0xc0, 0xc0c000, 0xc0c0, 0xc000c0, 0};

  @TempDir static Path shared;
  private static Run reference;

  @TempDir Path out;

  /** Seven classes of ten noisy pictures, each class of its own colour, and a run to compare to. */
  @BeforeAll
  static void runWithoutInterruption() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 10 * CLASSES.size(); i++) {
      int label = i % CLASSES.size();
      Path file = shared.resolve("data").resolve(CLASSES.get(label)).resolve(i + ".png");
      PictureFiles.write(file, 4, 4, (x, y) -> COLOURS[label] | (random.nextInt() & 0x3f3f3f));
    }
    reference = icarl(straight(), "--method", "paced,seqp,sejr,es,random");
  }

  private static Path straight() {
    return shared.resolve("straight");
  }

  private static List<String> arguments(Path folder, String... more) {
    List<String> words = new ArrayList<>(List.of("icarl", "--out", folder.toString()));
    words.addAll(List.of("--data", shared.resolve("data").toString()));
    words.addAll(List.of(more));
    if (!words.contains("--memory")) {
      words.addAll(List.of("--memory", "14"));
    }
    if (!words.contains("--epochs")) {
      words.addAll(List.of("--epochs", "2"));
    }
    return words;
  }

  private static Run icarl(Path folder, String... more) {
    return Run.caucus(arguments(folder, more).toArray());
  }

  /** A method's rows of results.csv, without the seconds. */
  private static List<List<String>> rows(Path folder, String method) throws IOException {
    return CsvRows.read(folder.resolve("results.csv"), HEADER).stream()
        .filter(row -> row.get(0).equals(method))
        .map(row -> row.subList(0, HEADER.indexOf("seconds")))
        .toList();
  }

  private static List<String> exemplars(Path run) {
    try (MemoryView<byte[]> memory =
        ExemplarMemory.builder(Codec.bytes()).openReadOnly(run.resolve("memory"))) {
      return Arrays.stream(memory.classes())
          .boxed()
          .flatMap(label -> memory.exemplars(label).stream())
          .map(Arrays::toString)
          .toList();
    }
  }

  /** A checkpoint's tensors, without the seconds before them and the checksum after. */
  private static byte[] network(Path run, int step) throws IOException {
    byte[] bytes = Files.readAllBytes(run.resolve("step-" + step + ".checkpoint"));
    return Arrays.copyOfRange(bytes, 16, bytes.length - 8);
  }

  private void assertSameAsStraight(String method) throws IOException {
    String run = method + "-1";
    assertThat(rows(out, method)).hasSize(4).isEqualTo(rows(straight(), method));
    assertThat(exemplars(out.resolve(run))).isEqualTo(exemplars(straight().resolve(run)));
    assertThat(Arrays.mismatch(network(out.resolve(run), 4), network(straight().resolve(run), 4)))
        .isEqualTo(-1);
  }

  @Test
  void everyMethodFillsTheMemoryAndKeepsTheOldClasses() throws IOException {
    assertThat(reference.status()).as(reference.err()).isZero();
    for (String method : List.of("paced", "seqp", "sejr", "es", "random")) {
      List<List<String>> rows = rows(straight(), method);
      assertThat(rows.stream().map(row -> String.join(" ", row.subList(1, 5))))
          .containsExactly("1 1 2 14", "1 2 4 14", "1 3 6 14", "1 4 7 14");
      assertThat(Double.parseDouble(rows.get(3).get(5))).isGreaterThan(80);
      assertThat(reference.out()).containsPattern("(?m)^" + method + " +1 +4 ");
    }
    assertThat(Files.readString(straight().resolve("means.csv")))
        .startsWith("method,seed,step,nme,nme_plain,represented\nseqp,1,1,");
  }

  @Test
  void theReportShowsClassNamesAsText() throws IOException {
    assertThat(Files.readString(straight().resolve("report.html")))
        .contains("&lt;script&gt;", "=1+1", "Confusion", "Exemplars", "Provenance", "PyTorch")
        .doesNotContain("<script>");
  }

  @Test
  void wrongLabelsAreCountedAndMarkedAndBindTheFolder() throws IOException {
    String[] noisy = {
      "--label-noise", "0.25", "--memory", "99", "--method", "robust", "--steps", "2"
    };
    Run run = icarl(out, noisy);

    // The memory has room for all, so it holds just the share that was moved.
    assertThat(CsvRows.read(out.resolve("results.csv"), HEADER))
        .hasSize(2)
        .allSatisfy(row -> assertThat(row).endsWith("75.00"));
    assertThat(run.out()).contains("final_purity", "75.00");
    assertThat(
            Pattern.compile("(\\d+) wrongly labelled<")
                .matcher(Files.readString(out.resolve("report.html")))
                .results()
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .sum())
        .isEqualTo(8);
    assertThat(icarl(out, "--memory", "99").err()).contains("was started with --label-noise 0.25");
    assertThat(icarl(out, "--label-noise", "40").err()).contains("a share from 0 to below 1");
    assertThat(icarl(out, "--label-noise", "0.2", "--classes-per-step", "1").err())
        .contains("within a step");
  }

  @Test
  void droppingSuspectsChangesTheTrainingResumesAndBindsTheFolder(@TempDir Path other)
      throws IOException {
    String noisy = "--label-noise 0.15 --classes-per-step 3 --steps ";
    Run run = icarl(out, (noisy + "2 --drop-suspects").split(" "));
    icarl(other, (noisy + "1 --drop-suspects").split(" "));
    icarl(other, (noisy + "2 --drop-suspects").split(" "));
    icarl(other.resolve("all"), (noisy + "2").split(" "));

    assertThat(run.err()).containsPattern("step 2 leaves out [1-9] of 24 new images");
    assertThat(network(out.resolve("paced-1"), 2))
        .isEqualTo(network(other.resolve("paced-1"), 2))
        .isNotEqualTo(network(other.resolve("all/paced-1"), 2));
    assertThat(icarl(out, (noisy + "2").split(" ")).err())
        .contains("started with --drop-suspects on");
  }

  @Test
  void withoutAMemoryOnlyTheHeadIsMeasured() throws IOException {
    assertThat(icarl(out, "--memory", "0", "--steps", "2").status()).isZero();
    List<String> last = rows(out, "paced").get(1);
    assertThat(last.subList(4, 6)).containsExactly("0", "");
    assertThat(Double.parseDouble(last.get(6))).isBetween(0.0, 100.0);
  }

  @Test
  void aTinyDataSetGetsEnoughEpochsToLearnAndMayHaveAStepOfOneImage(@TempDir Path data)
      throws IOException {
    for (int i = 0; i < 8; i++) {
      int label = i / 3;
      PictureFiles.write(data.resolve(label + "/" + i + ".png"), 4, 4, (x, y) -> COLOURS[label]);
    }

    Run run = Run.caucus("icarl", "--data", data, "--out", out, "--memory", 0);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(rows(out, "paced"))
        .hasSize(2)
        .first()
        .satisfies(row -> assertThat(row).endsWith("100.00"));
  }

  @Test
  void resumesBetweenStepsAndBetweenTheMemorysCommitAndTheResult() throws IOException {
    icarl(out, "--method", "sejr,random", "--steps", "2");
    Files.delete(out.resolve("sejr-1/step-2.json"));
    Path partial = Files.writeString(out.resolve("sejr-1/.caucus-0.partial"), "torn");
    Files.writeString(out.resolve("random-1/step-3.checkpoint"), "damaged");

    Run resumed = icarl(out, "--method", "sejr,random");

    assertThat(resumed.err()).contains("2 of 4 steps are done", "step-3.checkpoint is damaged");
    assertSameAsStraight("sejr");
    assertSameAsStraight("random");
    assertThat(partial).doesNotExist();
  }

  @Test
  void aKilledProcessResumesToTheSameResults() throws Exception {
    List<String> command = Run.inNewJvm(System.getProperty("java.class.path"), arguments(out));
    Path log = shared.resolve("killed.log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertTimeoutPreemptively(
          Duration.ofMinutes(3),
          () -> {
            while (process.isAlive() && !Files.exists(out.resolve("paced-1/step-2.checkpoint"))) {
              Thread.sleep(1);
            }
          });
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(out.resolve("paced-1/step-1.json")).as(Files.readString(log)).exists();
    assertThat(out.resolve("report.html")).doesNotExist();

    assertThat(icarl(out).status()).isZero();
    assertSameAsStraight("paced");
  }

  @Test
  void aLostNetworkIsReportedAndTheMemoryIsKept() throws IOException {
    icarl(out, "--steps", "2");
    Files.delete(out.resolve("paced-1/step-2.checkpoint"));

    Run run = icarl(out);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("step-2.checkpoint is missing or damaged; delete");
    assertThat(exemplars(out.resolve("paced-1"))).hasSize(14);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--memory 20 | started with --memory 14, not 20",
        "--preset paper | started with --preset quick, not paper",
        "--classes-per-step 3 | started with --classes-per-step 2, not 3",
        "--validation | started with --validation off, not on",
        "--ballots nearest-class:3 | started with --ballots local set",
        "--epochs 1 | started with --epochs",
        "--memory -1 | --memory must be at least 0",
        "--seed 1,-2 | --seed must be at least 0",
        "--classes-per-step 8 | has only 7 classes",
        "--method seqq | did you mean seqp?"
      })
  void refusesBadAndChangedSettings(String words, String message) throws IOException {
    String before = Files.readString(straight().resolve("results.csv"));

    Run run = icarl(straight(), words.split(" "));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().lines().filter(line -> !line.matches("(Training on|Classes:) .*")))
        .singleElement()
        .asString()
        .contains(message);
    assertThat(straight().resolve("results.csv")).hasContent(before);
  }

  @Test
  void refusesOtherData() {
    Run run = Run.caucus("icarl", "--out", straight());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("started with --data");
  }
}
