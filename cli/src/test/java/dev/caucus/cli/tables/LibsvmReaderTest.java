package dev.caucus.cli.tables;

import static dev.caucus.cli.tables.Reading.labelsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.data.LabelledRows;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibsvmReaderTest {
  private static final String ROWS = "+1 1:0.5\n-1 2:7 3:-1e1\n1\n";

  private Reading reading;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {ROWS, "# from 0\n1 qid:4 0:.5 # why\n\n-1\t2:-10  1:7 \n1.0\n"})
  void absentFeaturesAreZero(String text) throws IOException {
    LabelledRows table = reading.read(text);
    assertThat(table.features())
        .isDeepEqualTo(new float[][] {{0.5f, 0, 0}, {0, 7, -10}, {0, 0, 0}});
    assertThat(labelsOf(table)).containsExactly("1", "-1", "1");
  }

  @Test
  void aFileThatIsTooLargeWhenDenseIsRefused() {
    // One wide row at the end widens all the others.
    assertThat(reading.refusal("1 1:1\n".repeat(200_000) + "2 999999:1")).contains("half of the");
  }

  @Test
  void anIgnoredIndexMayHoldAnything() throws IOException {
    assertThat(reading.read(ROWS.replace(":7", ":nan"), "--ignore", "2").features())
        .isDeepEqualTo(new float[][] {{0.5f, 0}, {0, -10}, {0, 0}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2:x | , index 2: 'x' is not a number",
        "1 2:1 2:1 | : index 2 appears twice",
        "1 2 | : expected index:value",
        "1,2 1:1 | : '1,2' is several labels",
        "1:1 2:1 | : the label is missing",
        "1 99999999999:1 | : more than the limit of 1,000,000 columns"
      })
  void faultsAreRefusedWithTheirPlace(String row, String message) {
    assertThat(reading.refusal(ROWS + row)).contains("line 4 (row 3)" + message);
  }
}
