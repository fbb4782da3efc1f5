package dev.caucus.cli.options;

import static dev.caucus.cli.Run.caucus;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.cli.Run;
import dev.caucus.data.fixtures.PictureFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole commands on data that is not tidy. */
class UntidyDataTest {
  @TempDir Path folder;

  /** Only the category tells the classes apart. */
  private Path table() throws IOException {
    return Files.writeString(
        folder.resolve("trees.csv"),
        IntStream.range(0, 40)
            .mapToObj(
                row ->
                    (row < 4 ? "" : "0.0" + row % 7)
                        + ","
                        + List.of("clay,ash", "sand,elm", "peat,ash", "loam,elm").get(row % 4))
            .collect(Collectors.joining("\n", "girth,soil,label\n", "\n")));
  }

  @Test
  void selectPrintsAndCopiesTheFilesOwnRowsAfterSkippingSome() throws IOException {
    Run run =
        caucus(
            "select",
            table(),
            "--method",
            "seqp",
            "--per-class",
            2,
            "--gaps",
            "skip",
            "--out",
            folder.resolve("few.csv"));

    List<String> all = Files.readAllLines(table());
    List<Integer> rows = run.out().lines().map(Integer::valueOf).toList();
    assertThat(rows)
        .allMatch(row -> row >= 4)
        .extracting(row -> row % 4)
        .containsExactlyInAnyOrder(0, 1, 2, 3);
    assertThat(Files.readAllLines(folder.resolve("few.csv")).subList(1, 5))
        .isEqualTo(rows.stream().map(row -> all.get(row + 1)).toList());
  }

  @Test
  void evaluateLearnsFromCategoriesAndFilledGaps() throws IOException {
    Run run =
        caucus(
            "evaluate", table(), "--methods", "nor", "--folds", 2, "--out", folder.resolve("out"));

    assertThat(run.err())
        .contains(
            "encoded as categories: 'soil' (4)",
            "filled missing values with the median: 'girth' (4)");
    assertThat(run.out()).containsPattern("1\\.0+ +1\\.0+");
  }

  @ParameterizedTest
  @ValueSource(strings = {"icarl", "stream"})
  void aRunGoesOnThoughItsFirstClassesHaveNoTestPictures(String command) throws IOException {
    for (String split : List.of("train/a", "train/b", "train/c", "train/d", "val/c")) {
      for (int i = 0; i < 3; i++) {
        int colour = split.hashCode() * 7919 + i;
        PictureFiles.write(
            folder.resolve("data/" + split + "/" + i + ".png"), 8, 8, (x, y) -> colour);
      }
    }

    Run run = caucus(command, "--data", folder.resolve("data"), "--out", folder.resolve("out"));

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("Learnt but not tested", "'a', 'b', 'd'");
    assertThat(run.err() + run.out() + Files.readString(folder.resolve("out/results.csv")))
        .doesNotContain("NaN");
    assertThat(run.out()).containsPattern("-? +2( +\\d+\\.\\d\\d){5}");
  }
}
