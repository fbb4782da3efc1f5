package dev.caucus.cli.select;

import static dev.caucus.cli.Run.caucus;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.cli.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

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
        .containsPattern(
            "approximate, tolerant: in a sample of \\d+ rows, \\d\\d?\\.\\d% got exactly")
        .contains(
            "that the approximate search found",
            "warning: the search got many neighbours wrong; raise --probes");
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
        .contains("approximate, nearest of other classes: ", "approximate, local set: ");
  }

  @Test
  void fewRowsStayExactAndProbesNeedTheOption() {
    Run run = caucus("select", CLOUDS, "--method", "seqp", "--per-class", 5, "--approximate");
    assertThat(run.out())
        .isEqualTo(caucus("select", CLOUDS, "--method", "seqp", "--per-class", 5).out());
    assertThat(run.err()).contains("the search was exact").doesNotContain("approximate");
    assertThat(caucus("select", CLOUDS, "--method", "seqp", "--per-class", 5, "--probes", 2).err())
        .contains("--probes needs --approximate");
  }
}
