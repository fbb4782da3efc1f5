package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The test instances of abcvoting, with orders that were computed in exact fractions. */
class PublishedElectionsTest {
  private record Instance(
      String name, int candidates, int t, int[][] ballots, Map<String, int[]> order) {}

  @Test
  void everyRuleGivesTheExactOrder() throws IOException {
    Path shared = Path.of(System.getProperty("caucus.shared"));
    assumeTrue(Files.isDirectory(shared), "no reference data in ../shared");
    List<String> lines = Files.readAllLines(shared.resolve("expected/abcvoting.jsonl"));
    assertThat(lines).hasSize(240);
    for (String line : lines) {
      Instance instance = new Gson().fromJson(line, Instance.class);
      Election election = Election.of(Ballots.of(instance.candidates(), instance.ballots()));
      for (Selector rule :
          List.of(
              Selectors.seqPhragmen(),
              Selectors.sejr(),
              Selectors.s2ejr(),
              Selectors.equalShares())) {
        assertThat(election.elect(rule, instance.t()).rows())
            .as("%s by %s", instance.name(), rule)
            .isEqualTo(instance.order().get(rule.toString()));
      }
    }
  }
}
