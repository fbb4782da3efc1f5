package dev.caucus.cli.options;

import static dev.caucus.cli.Run.caucus;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.cli.Run;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.npy.NpyWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every command that takes a method, on the README's clouds, a fifth of whose labels are wrong. */
class WrongLabelsTest {
  private static final Path CLOUDS =
      Path.of(System.getProperty("caucus.root"), "docs/examples/clouds.csv");
  private static final List<String> TRUTH = List.of("north", "east", "west");

  @TempDir Path root;
  private List<String[]> rows;

  @BeforeEach
  void read() throws IOException {
    rows = Files.readAllLines(CLOUDS).stream().skip(1).map(line -> line.split(",")).toList();
  }

  @Test
  void selectKeepsTrueRowsWithRobustAndDoesNotBlameIt() {
    for (String[] size : new String[][] {{"--per-class", "15"}, {"--ratio", "0.15"}}) {
      Run run = caucus("select", CLOUDS, "--method", "robust", size[0], size[1]);
      assertThat(run.out().lines().map(Integer::valueOf))
          .hasSize(45)
          .filteredOn(this::isWrong)
          .hasSizeLessThan(3);
      assertThat(run.err())
          .contains("at least half its share", "neighbours: tolerant")
          .doesNotContain("EJR+", "warning");
    }
    assertThat(
            caucus(
                    "select",
                    CLOUDS,
                    "--method",
                    "robust",
                    "--per-class",
                    3,
                    "--ballots",
                    "nearest-class:3")
                .err())
        .contains("robust always uses --ballots tolerant");
  }

  @Test
  void selectAdvisesRobustOnlyIfTheMethodKeepsOutvotedRows() throws IOException {
    assertThat(caucus("select", CLOUDS, "--method", "herding", "--per-class", 15).err())
        .contains("caucus labels", "--method robust");
    assertThat(caucus("select", CLOUDS, "--method", "seqp", "--per-class", 15).err())
        .contains("caucus labels")
        .doesNotContain("--method robust");
    List<String> mended =
        IntStream.range(0, rows.size())
            .mapToObj(row -> rows.get(row)[0] + "," + rows.get(row)[1] + "," + TRUTH.get(row % 3))
            .toList();
    Path clean = Files.write(root.resolve("clean.csv"), mended);
    for (String method : List.of("herding", "cnn")) {
      assertThat(caucus("select", clean, "--method", method, "--per-class", 15).err())
          .contains("kept 45")
          .doesNotContain("--method robust");
    }
  }

  @Test
  void memoryAddWarnsUnlessTheMethodIsRobust() throws IOException {
    float[][] features =
        rows.stream()
            .map(row -> new float[] {Float.parseFloat(row[0]), Float.parseFloat(row[1])})
            .toArray(float[][]::new);
    Path x = root.resolve("x.npy");
    Path y = root.resolve("y.npy");
    AtomicFiles.write(x, out -> NpyWriter.writeFloats(out, features));
    AtomicFiles.write(
        y,
        out ->
            NpyWriter.writeInts(
                out, rows.stream().mapToInt(row -> TRUTH.indexOf(row[2])).toArray()));
    for (String method : List.of("paced", "robust")) {
      Run run =
          caucus(
              "memory",
              "add",
              root.resolve(method),
              "--features",
              x,
              "--labels",
              y,
              "--per-class",
              15,
              "--method",
              method);
      assertThat(run.err()).contains("45 added");
      assertThat(run.err().contains("caucus labels")).isEqualTo(method.equals("paced"));
    }
    assertThat(
            caucus(
                    "memory",
                    "rebuild",
                    root.resolve("robust"),
                    "--method",
                    "robust",
                    "--per-class",
                    5)
                .err())
        .contains("30 dropped");
  }

  @Test
  void evaluateTakesRobust() {
    Run run =
        caucus(
            "evaluate",
            CLOUDS,
            "--methods",
            "robust-0.2",
            "--folds",
            2,
            "--out",
            root.resolve("out"));
    assertThat(run.out()).containsPattern("Robust-0.2 +0.7\\d+ +0.7\\d+ +0.800");
  }

  private boolean isWrong(int row) {
    return !rows.get(row)[2].equals(TRUTH.get(row % 3));
  }
}
