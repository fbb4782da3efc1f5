package dev.caucus.cli.select;

import static dev.caucus.cli.Run.caucus;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.cli.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApproximateSelectTest {
  private static final Path CLOUDS =
      Path.of(System.getProperty("caucus.root"), "docs/examples/clouds.csv");

  @Test
  void theSummaryGivesTheErrorAndSaysWhatTheAuditIsOf() {
    Run run =
        caucus(
            "select",
            CLOUDS,
            "--method",
            "robust",
            "--per-class",
            5,
            "--approximate",
            "--probes",
            1);
    assertThat(run.status()).isZero();
    assertThat(run.err())
        .containsPattern("approximate, tolerant: of \\d+ sampled ballots \\d\\d?\\.\\d% are exact")
        .contains(
            "speak of the approximate ballots",
            "warning: these ballots are far from the true ones; raise --probes");
  }

  @Test
  void aClassicSelectorsSearchesAreReportedWithoutAnAudit() {
    assertThat(
            caucus(
                    "select",
                    CLOUDS,
                    "--method",
                    "lssm",
                    "--no-audit",
                    "--approximate",
                    "--probes",
                    3)
                .err())
        .contains("approximate, nearest enemy: ", "approximate, local set: ");
  }

  @Test
  void fewRowsStayExactAndProbesNeedTheOption() {
    Run run = caucus("select", CLOUDS, "--method", "seqp", "--per-class", 5, "--approximate");
    assertThat(run.out())
        .isEqualTo(caucus("select", CLOUDS, "--method", "seqp", "--per-class", 5).out());
    assertThat(run.err()).contains("the ballots are exact").doesNotContain("approximate");
    assertThat(caucus("select", CLOUDS, "--method", "seqp", "--per-class", 5, "--probes", 2).err())
        .contains("--probes needs --approximate");
  }

  @ParameterizedTest
  @CsvSource({
    "Finding nearest enemies,6000,10 minutes",
    "Finding nearest enemies,360000,10 hours",
    "Finding nearest enemies,300,",
    "Electing,6000,"
  })
  void aLongSearchIsToldOnceWithinItsFirstSeconds(String stage, int steps, String estimate) {
    List<String> notices = new ArrayList<>();
    long[] tenths = {0};
    var listener =
        new LongRunNotice(
            (name, done, total) -> {},
            notice -> notices.add(tenths[0] / 10 + " s: " + notice),
            () -> tenths[0] * 100_000_000);
    listener.onExactSearch("Finding nearest enemies");
    for (; tenths[0] < 300; tenths[0]++) {
      listener.onProgress(stage, tenths[0], steps);
    }
    assertThat(notices)
        .isEqualTo(
            estimate == null
                ? List.of()
                : List.of("3 s: comparing every pair will take about " + estimate));
  }
}
