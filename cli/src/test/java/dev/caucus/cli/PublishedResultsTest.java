package dev.caucus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.data.fixtures.CsvRows;
import dev.caucus.data.fixtures.Shared;
import dev.caucus.demo.evaluate.Metric;
import dev.caucus.demo.stats.BergmannHommel;
import dev.caucus.demo.stats.Ranks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Experiment II against the paper's own tables. */
class PublishedResultsTest {
  private static final List<String> COLUMNS =
      List.of("dataset", "method", "svm", "knn", "reduction");
  private static final List<String> SMALL =
      List.of("diabetes", "ecoli", "glass", "heart-statlog", "ionosphere", "iris", "wine");

  @Test
  void reductionsMatchOnTheSmallDataSets(@TempDir Path out) throws IOException {
    List<Object> words = new ArrayList<>(List.of("evaluate", "--out", out));
    words.add("--methods=sejr,s2ejr,es,seqp,noa,nor,icf,lssm,lsbo,ldis");
    SMALL.forEach(name -> words.add(Shared.file("data/uci/" + name + ".arff")));

    assertThat(Run.caucus(words.toArray()).status()).isZero();

    Map<List<String>, List<String>> paper = published();
    List<List<String>> ours = CsvRows.read(out.resolve("results.csv"), COLUMNS);
    assertThat(ours).hasSize(14 * SMALL.size());
    for (List<String> row : ours) {
      assertThat(value(row, Metric.REDUCTION))
          .as("%s", row)
          .isCloseTo(value(paper.get(row.subList(0, 2)), Metric.REDUCTION), within(0.02));
    }
    for (Metric accuracy : Metric.ACCURACIES) {
      assertThat(
              ours.stream()
                  .mapToDouble(
                      r -> value(r, accuracy) - value(paper.get(r.subList(0, 2)), accuracy))
                  .average()
                  .orElseThrow())
          .isCloseTo(0, within(0.01));
    }
  }

  /**
   * The authors listed all 27,644,436 exhaustive sets of 13 methods for each of these tables. Their
   * twelfth is left out: its statistic repeats that of SeqP-SVM.
   */
  @ParameterizedTest
  @CsvSource({
    "SEJR-SVM, SVM, 119.516", "SEJR-KNN, KNN, 85.681", "SEJR-red, REDUCTION, 158.738",
    "S2EJR-SVM, SVM, 107.899", "S2EJR-KNN, KNN, 82.497", "S2EJR-red, REDUCTION, 157.804",
    "ES-SVM, SVM, 113.292", "ES-KNN, KNN, 80.952", "ES-red, REDUCTION, 155.424",
    "SeqP-SVM, SVM, 118.220", "SeqP-KNN, KNN, 84.288"
  })
  void statisticsOfThePublishedScoresMatch(String table, Metric metric, double friedman)
      throws IOException {
    List<List<String>> verdicts = latexTable("t:statResults" + table);
    Map<List<String>, List<String>> paper = published();
    double[][] scores =
        paper.keySet().stream()
            .map(key -> key.get(0))
            .distinct()
            .map(
                data ->
                    verdicts.stream()
                        .mapToDouble(row -> value(paper.get(List.of(data, row.get(0))), metric))
                        .toArray())
            .toArray(double[][]::new);

    BergmannHommel test = new BergmannHommel(new Ranks(scores));

    // The printed accuracies do not rank quite as the ones that the authors analysed.
    assertThat(test.ranks().friedman())
        .isCloseTo(friedman, within(metric == Metric.REDUCTION ? 0.001 : 0.3));
    assertThat(verdicts).hasSize(13);
    List<String> differing = new ArrayList<>();
    for (int a = 0; a < 13; a++) {
      for (int b = 0; b < a; b++) {
        String verdict = List.of("$<$", "$\\sim$", "$>$").get(test.compare(a, b) + 1);
        if (!verdict.equals(verdicts.get(a).get(b + 1))) {
          differing.add(verdicts.get(a).get(0) + " " + verdicts.get(b).get(0));
          assertThat(test.adjustedP(a, b)).isCloseTo(Ranks.ALPHA, within(0.01));
        }
      }
    }
    assertThat(differing).isEqualTo(table.equals("ES-KNN") ? List.of("LDIS R-0.9") : List.of());
  }

  private static List<List<String>> latexTable(String label) throws IOException {
    String paper = Files.readString(Shared.file("paper.tex"));
    int end = paper.lastIndexOf("\\bottomrule", paper.indexOf("\\label{" + label + "}"));
    return paper
        .substring(paper.lastIndexOf("\\midrule", end), end)
        .lines()
        .skip(1)
        .map(line -> Stream.of(line.replace("\\\\", "").split("&")).map(String::strip).toList())
        .toList();
  }

  /** The paper's rows, by data set and method. */
  private static Map<List<String>, List<String>> published() throws IOException {
    Map<List<String>, List<String>> rows = new HashMap<>();
    CsvRows.read(Shared.file("expected/paper-experiment-2.csv"), COLUMNS)
        .forEach(row -> rows.put(row.subList(0, 2), row));
    return rows;
  }

  private static double value(List<String> row, Metric metric) {
    return Double.parseDouble(row.get(2 + metric.ordinal()));
  }
}
