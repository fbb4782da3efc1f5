package dev.caucus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.data.fixtures.CsvRows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluateCommandTest {
  private static final List<String> COLUMNS =
      List.of("dataset", "method", "svm", "knn", "reduction");
  @TempDir Path folder;

  @Test
  void runsThePapersMethodsAndShowsNamesAsText() throws IOException {
    Run run = evaluate(blobs("=1+1.csv", 40), blobs("a&b.csv", 30));

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(column(1).stream().distinct())
        .containsExactly(
            ("SEJR-2 SEJR-0.25 S2EJR-2 S2EJR-0.5 ES-2 ES-0.25 SeqP-0.9 SeqP-0.1 DROP3 ENN ICF LSBo"
                    + " LSSm LDIS ISDSP NoR NoA R-0.9 R-0.1")
                .split(" "));
    assertThat(run.out().lines()).hasSize(20);
    assertThat(folder.resolve("out/results.csv")).content().contains("\n'=1+1,NoR,");
    // The pictures' Base64 can spell anything.
    assertThat(Files.readString(folder.resolve("out/report.html")).replaceAll("base64,[^\"]*", ""))
        .contains("Friedman", "Provenance", "a&amp;b", "&lt;script&gt;")
        .doesNotContain("<script", "NaN");
  }

  @Test
  void aBadFileCostsOnlyItsOwnResults() throws IOException {
    Path broken = Files.writeString(folder.resolve("broken.csv"), "x,class\n1,a\noops,b\n");
    Path absent = folder.resolve("absent.csv");

    Run run = evaluate(broken, blobs("good.csv", 20), absent, blobs("few.csv", 4), "--methods=nor");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("broken.csv", "absent.csv", "too few for 10 folds", "3 of 4");
    assertThat(column(0)).containsExactly("good");
    assertThat(folder.resolve("out/report.html")).content().contains("Left out: " + broken);
  }

  @Test
  void sweepAddsThePapersRatiosOnce() throws IOException {
    Run run = evaluate(blobs("a.csv", 20), "--methods=es-0.50,enn,ENN", "--sweep", "--folds=2");

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(column(1))
        .containsExactly("ES-0.5", "ENN", "ES-2", "ES-1.5", "ES-1", "ES-0.75", "ES-0.25");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--methods=seqq-0.1 | did you mean seqp?",
        "--methods=enn-0.5  | decides its own size",
        "--methods=seqp-2   | more rows than there are",
        "--methods=es-0     | positive ratio",
        "--methods=es-x     | positive ratio",
        "--methods=,        | --methods",
        "--folds=1          | at least 2",
        "other/a.arff       | the same name"
      })
  void refusesAMistakeInOneLine(String argument, String message) throws IOException {
    Run run = evaluate(blobs("a.csv", 20), argument);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void leavesAnotherProgramsResultsAlone() throws IOException {
    Path foreign = Files.createDirectory(folder.resolve("out")).resolve("results.csv");
    Files.writeString(foreign, "mine");

    assertThat(evaluate(blobs("a.csv", 20)).status()).isEqualTo(2);
    assertThat(foreign).hasContent("mine");
  }

  private Run evaluate(Object... arguments) {
    List<Object> words = new ArrayList<>(List.of("evaluate", "--out", folder.resolve("out")));
    words.addAll(List.of(arguments));
    return Run.caucus(words.toArray());
  }

  private List<String> column(int index) throws IOException {
    return CsvRows.read(folder.resolve("out/results.csv"), COLUMNS).stream()
        .map(row -> row.get(index))
        .toList();
  }

  private Path blobs(String name, int rows) throws IOException {
    Random random = new Random(rows);
    StringBuilder text = new StringBuilder("x,y,<script>s\n");
    for (int row = 0; row < rows; row++) {
      text.append(random.nextGaussian() + 3 * (row % 2)).append(',').append(random.nextGaussian());
      text.append(row % 2 == 0 ? ",<script>\n" : ",=1+1\n");
    }
    return Files.writeString(folder.resolve(name), text);
  }
}
