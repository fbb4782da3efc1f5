package dev.caucus.cli.tables;

import static dev.caucus.cli.tables.Reading.labelsOf;
import static dev.caucus.cli.tables.Reading.lines;
import static dev.caucus.cli.tables.Reading.notesOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.caucus.data.LabelledRows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** JSON as Python, pandas, Spark and Hugging Face write it. */
class JsonLayoutsTest {
  private Reading reading;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  private static String record(int row) {
    return "{\"a\": " + row + ".5, \"label\": \"c" + row % 2 + "\"}";
  }

  @Test
  void anArrayOfRecordsIsReadAndWrittenAsOne() throws IOException {
    LabelledRows table =
        reading.read(
            """
            [
              {"a": 1,
               "label": "x], {\\""},
              {"a": 2, "label": "y"}, {"a": 3, "label": "y"}
            ]
            """);
    assertThat(labelsOf(table)).containsExactly("x], {\"", "y", "y");
    byte[] copy = Reading.copy(table, 2, 0);
    assertThat(JsonParser.parseString(new String(copy, UTF_8)).getAsJsonArray()).hasSize(2);
    assertThat(reading.read(copy).features()).isDeepEqualTo(new float[][] {{3}, {1}});
    assertThat(reading.refusal("[" + record(0) + "," + record(1))).contains("cut short");
  }

  @Test
  void otherLayoutsAreNamed() {
    assertThat(reading.refusal("{\n \"rows\": [\n" + record(0) + "]\n}")).contains("'.rows[]'");
    assertThat(reading.refusal("{\"rows\": [" + record(0) + "]}\n")).contains("'.rows[]'");
    assertThat(reading.refusal("{\"a\":{\"0\":1,\"1\":2},\"label\":{\"0\":0,\"1\":1}}"))
        .contains("orient='records'");
    assertThat(
            reading.refusal("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n"))
        .contains("git lfs pull");
  }

  @ParameterizedTest
  @ValueSource(strings = {"None", "NaN", "nan"})
  void aBareWordForNothingIsMissingAndAQuotedOneIsAClass(String word) throws IOException {
    String text =
        "{'a': 1, 'label': 'is None, or'}\n{'a': 2, 'label': 'y'}\n{'a': 3, 'label': %s}\n";
    assertThat(reading.refusal(text.formatted(word))).contains("line 3", "is missing");
    assertThat(labelsOf(reading.read(text.formatted("'" + word + "'"))))
        .containsExactly("is None, or", "y", word);
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "[]", "[0, 0]"})
  void listsMayBeginFarDown(String early) throws IOException {
    String text =
        lines(
            "",
            620,
            row ->
                "{\"n\": %s, \"e\": %s, \"label\": %s}"
                    .formatted(row, row < 600 ? early : "[0.5, " + row + "]", row % 2));
    float[][] features = reading.read(text, "--gaps", "skip").features();
    assertThat(features[features.length - 1]).containsExactly(0.5f, 619);
  }

  @Test
  void shardsAreOneTableInTheOrderOfTheirNumbers() throws IOException {
    Path folder = Files.createDirectory(reading.folder().resolve("table"));
    Files.writeString(folder.resolve("train-10.jsonl"), record(2) + "\n" + record(3));
    Files.writeString(folder.resolve("train-2.jsonl"), record(0) + "\n" + record(1));
    Files.writeString(folder.resolve("train-3.jsonl"), "");
    Files.writeString(folder.resolve("test-0.jsonl"), record(9));
    Files.writeString(folder.resolve("_SUCCESS"), "");

    LabelledRows table = Reading.options().read(folder, null);

    assertThat(table.features()).isDeepEqualTo(new float[][] {{0.5f}, {1.5f}, {2.5f}, {3.5f}});
    assertThat(notesOf(table)).contains("read 3 shards as one table; left out: 'test-0.jsonl'");
    assertThat(new String(Reading.copy(table, 3, 1), UTF_8).lines())
        .containsExactly(record(3), record(1));

    Files.writeString(folder.resolve("train-10.jsonl"), record(2) + "\n{\"a\": ");
    assertThat(Reading.refusalOf(() -> Reading.options().read(folder, null)))
        .contains("train-10.jsonl, line 2");
  }
}
