package dev.caucus.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LongRunNoticeTest {
  @ParameterizedTest
  @CsvSource({
    "Finding neighbours,6000,10 minutes",
    "Finding neighbours,360000,10 hours",
    "Finding neighbours,300,",
    "Selecting,6000,"
  })
  void aLongSearchIsToldOnceWithinItsFirstSeconds(String stage, int steps, String estimate) {
    List<String> notices = new ArrayList<>();
    long[] tenths = {0};
    var listener =
        new LongRunNotice(
            (name, done, total) -> {},
            notice -> notices.add(tenths[0] / 10 + " s: " + notice),
            () -> tenths[0] * 100_000_000);
    listener.onExactSearch("Finding neighbours");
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
