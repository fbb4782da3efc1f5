package dev.caucus.cli.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.data.LabelledRows;
import dev.caucus.data.table.Rescaling;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonLinesReaderTest {
  private static final String LISTS =
      "{\"id\": \"r1\", \"v\": [1.5, 2], \"meta\": {\"n\": 1}, \"label\": \"NA\"}\n\n{\"label\": \"b\", \"v\": [[3], [-4e0]]}\n";

  private Reading reading;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  @Test
  void aListOfNumbersIsTheFeaturesAndLinesAreCopiedAsTheyAre() throws IOException {
    LabelledRows table = reading.read(LISTS);
    assertThat(table.features()).isDeepEqualTo(new float[][] {{1.5f, 2}, {3, -4}});
    assertThat(table.classNames()).containsExactly("NA", "b");
    assertThat(Reading.notesOf(table))
        .contains("the features are the lists in column 2 'v'; left out: 'id', 'meta.n'");
    assertThat(new String(Reading.copy(table, 1), UTF_8))
        .isEqualTo(LISTS.substring(LISTS.indexOf("\n\n") + 2));
  }

  @Test
  void flatKeysAreColumnsEvenIfTheyFirstComeLate() throws IOException {
    LabelledRows table =
        reading.read(
            "{\"x\": 1, \"wet\": true, \"label\": 0}\n{\"label\": 1, \"x\": NaN, \"wet\": false}\n"
                    .repeat(300)
                + "{\"x\": \"3\", \"wet\": null, \"late\": 7, \"label\": 0}");
    assertThat(List.of(Reading.points(table, Rescaling.NONE)))
        .startsWith(new float[] {1, 1, 7}, new float[] {1, 0, 7})
        .endsWith(new float[] {3, 0.5f, 7});
    assertThat(Reading.notesOf(table)).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"v\": [1.5], \"label\": 1} | line 4 (row 2), column 2 'v': the list has 1 numbers, but earlier ones have 2",
        "{\"v\": [1, \"x\"], \"label\": 1} | in element 1, 'x' is not a number",
        "{\"v\": [1, null], \"label\": 1} | element 1 is missing",
        "{\"v\": 7, \"label\": 1} | '7' is not a list",
        "{\"label\": 1} | the list is missing or empty",
        "{\"v\": [1, 2], \"label\": null} | line 4 (row 2): the label in column 4 'label' is missing",
        "{\"v\": [1, 2], \"label\": 1, \"label\": 2} | line 4: the key 'label' appears twice",
        "{\"v\": [1, 2], \"lab | line 4: this is not one whole JSON object",
        "{\"v\": [1, 2], \"label\": 1}{} | something follows the object",
        "{\"v\": [1, 2], \"w\": [0.5], \"label\": 1} | name it with --array, from 'v', 'w'"
      })
  void faultsAreRefusedWithTheirPlace(String line, String message) {
    assertThat(reading.refusal(LISTS + line)).contains(message);
  }

  @Test
  void whatStandsAboveTheLinesNeverMakesThemCsv() throws IOException {
    assertThat(reading.read("```json\n// by hand\n" + LISTS + "```").features())
        .hasDimensions(2, 2);
    assertThat(reading.refusal("Trees\n" + LISTS))
        .contains("line 1: this is not one whole JSON object");
    assertThat(reading.read("Trees\n" + LISTS, "--skip-lines", "1").features()).hasDimensions(2, 2);
  }

  @Test
  void itCanHoldTheLabelsOfAnotherFile() throws IOException {
    assertThat(
            Reading.options()
                .read(reading.file("x.csv", "a,b\n1,2\n3,4\n"), reading.file("y.jsonl", LISTS))
                .classNames())
        .containsExactly("NA", "b");
  }
}
