package dev.caucus.cli.select;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.caucus.cli.Run;
import dev.caucus.data.fixtures.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The reference winners were computed with exact fractions, by another implementation. */
class ReferenceWinnersTest {
  @Test
  void selectPrintsExactlyTheReferenceRows() throws IOException {
    List<String> cases = Files.readAllLines(Shared.file("expected/uci-winners.jsonl"));
    assertThat(cases).hasSize(64);
    for (String line : cases) {
      JsonObject expected = JsonParser.parseString(line).getAsJsonObject();
      String name = expected.get("dataset").getAsString();
      String method = expected.get("method").getAsString();
      String ratio = expected.get("ratio").getAsString();
      Path arff = Shared.file("data/uci/" + name + ".arff");
      Path data = Files.exists(arff) ? arff : arff.resolveSibling(name + ".csv");

      Run run = Run.caucus("select", data, "--method", method, "--ratio", ratio);

      assertThat(run.out())
          .as("%s, %s at %s: %s", name, method, ratio, run.err())
          .isEqualTo(
              expected.getAsJsonArray("rows").asList().stream()
                  .map(row -> row + "\n")
                  .collect(joining()));
      if (method.equals("sejr") || method.equals("es")) {
        assertThat(run.err()).contains("has its share of the kept ones (EJR+)");
      }
    }
  }
}
