package dev.caucus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.data.fixtures.PictureFiles;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamCommandTest {
  private static final List<String> CLASSES = List.of("<script>", "=1+1", "c", "d");
  private static final int[] COLOURS = {0xc00000, 0xc000, 0xc0, 0xc0c000};

  @TempDir static Path shared;
  private static Run reference;

  @TempDir Path out;

  /** Four classes of 60 noisy pictures, each class of its own colour, and a run to compare to. */
  @BeforeAll
  static void runWithoutInterruption() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 60 * CLASSES.size(); i++) {
      int label = i % CLASSES.size();
      Path file = shared.resolve("data").resolve(CLASSES.get(label)).resolve(i + ".png");
      PictureFiles.write(file, 4, 4, (x, y) -> COLOURS[label] | (random.nextInt() & 0x3f3f3f));
    }
    reference =
        Run.caucus(arguments(straight(), "--policy", "elected,balanced,reservoir").toArray());
  }

  private static Path straight() {
    return shared.resolve("straight");
  }

  /** The window of 7 closes in the middle of batches. */
  private static List<String> arguments(Path folder, String... more) {
    List<String> words =
        new ArrayList<>(List.of("stream", "--out", folder.toString(), "--memory", "28"));
    words.addAll(List.of("--data", shared.resolve("data").toString()));
    words.addAll(List.of(more));
    return words;
  }

  @Test
  void everyPolicyKeepsTheOldClassesAndReportsEachOfThem() throws IOException {
    assertThat(reference.status()).as(reference.err()).isZero();
    for (String policy : List.of("elected", "balanced", "reservoir")) {
      assertThat(reference.out()).containsPattern("(?m)^" + policy + " +1 +2 +\\S+ +(9\\d|100)\\.");
    }
    assertThat(Files.readAllLines(straight().resolve("classes.csv")))
        .hasSize(13)
        .startsWith("method,seed,class,offered,seats,purity,accuracy")
        .anyMatch(line -> line.startsWith("balanced,1,'=1+1,48,7,100.00,"));
    assertThat(Files.readString(straight().resolve("report.html")))
        .contains("&lt;script&gt;", "Balanced reservoir", "ER-ACE")
        .doesNotContain("<script>");
  }

  @Test
  void aKilledProcessResumesToTheSameNetworkAndMemory() throws Exception {
    List<String> command = Run.inNewJvm(System.getProperty("java.class.path"), arguments(out));
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(shared.resolve("killed.log").toFile())
            .start();
    try {
      while (process.isAlive() && !Files.exists(out.resolve("elected-1/position-117.checkpoint"))) {
        Thread.sleep(1);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }

    Run resumed = Run.caucus(arguments(out).toArray());

    assertThat(resumed.err()).containsPattern("1[1-8]\\d of 192 images are done already");
    assertThat(stateOf(out)).isEqualTo(stateOf(straight()));
  }

  /** The last checkpoint's tensors, and the exemplars. */
  private static List<ByteBuffer> stateOf(Path folder) throws IOException {
    byte[] checkpoint = Files.readAllBytes(folder.resolve("elected-1/position-192.checkpoint"));
    List<ByteBuffer> state =
        new ArrayList<>(List.of(ByteBuffer.wrap(checkpoint, 16, checkpoint.length - 24)));
    try (var memory =
        ExemplarMemory.builder(Codec.bytes()).openReadOnly(folder.resolve("elected-1/memory"))) {
      for (int label : memory.classes()) {
        memory.exemplars(label).forEach(pixels -> state.add(ByteBuffer.wrap(pixels)));
      }
    }
    return state;
  }

  @Test
  void imbalanceThinsTheClassesOutAndBindsTheFolder() throws IOException {
    Run run = Run.caucus(arguments(out, "--imbalance", "8").toArray());

    assertThat(run.err()).doesNotContain("have none");
    assertThat(
            Files.readAllLines(out.resolve("classes.csv")).stream()
                .skip(1)
                .map(line -> line.split(",")[3]))
        .containsExactlyInAnyOrder("48", "24", "12", "6");
    assertThat(Run.caucus(arguments(out).toArray()).err())
        .contains("was started with --imbalance 8");
  }

  @Test
  void labelsMoveToAnyClassAndBindTheFolder() throws IOException {
    String noisy = "--policy balanced --label-noise 0.25 --noise-to any";
    Run run = Run.caucus(arguments(out, noisy.split(" ")).toArray());

    assertThat(run.out()).contains("final_purity").doesNotContainPattern("100.00\\s*$");
    assertThat(Files.readString(out.resolve("report.html"))).contains("labels from any step");
    assertThat(Run.caucus(arguments(out, "--label-noise", "0.25").toArray()).err())
        .contains("was started with --noise-to any");
  }

  @ParameterizedTest
  @CsvSource({
    "--imbalance,0.5,a ratio of at least 1",
    "--memory,1,at least 2",
    "--policy,herding,--policy",
    "--label-noise,1,a share",
    "--noise-to,any,needs a --label-noise",
    "--noise-to,all,--noise-to"
  })
  void mistakesGetOneLine(String option, String value, String message) {
    Run run = Run.caucus("stream", option, value, "--out", out.resolve("run"));
    assertThat(run.err()).contains(message).hasLineCount(1);
    assertThat(run.status()).isEqualTo(2);
    assertThat(out).isEmptyDirectory();
  }
}
