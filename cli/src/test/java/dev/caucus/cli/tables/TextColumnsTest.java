package dev.caucus.cli.tables;

import static dev.caucus.cli.tables.Reading.labelsOf;
import static dev.caucus.cli.tables.Reading.lines;
import static dev.caucus.cli.tables.Reading.notesOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.data.LabelledRows;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Delimited files whose cells hold more than a number or a word. */
class TextColumnsTest {
  private Reading reading;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[%s.5, -2e-1]", "[ %s.5\n  -0.2 ]", "{%s.5,-0.2}", "[[%s.5], [-0.2]]"})
  void aPrintedEmbeddingIsTheFeatures(String list) throws IOException {
    String text =
        lines("n,vector,label", 12, row -> row + ",\"" + list.formatted(row) + "\",c" + row % 2);
    LabelledRows table = reading.read(text);
    assertThat(table.features()[7]).containsExactly(7.5f, -0.2f);
    assertThat(labelsOf(table)).startsWith("c0", "c1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\t", ";", ","})
  void textsOfEqualLengthDoNotMakeSpacesTheSeparator(String separator) throws IOException {
    String text =
        lines("label|emb|text", 12, row -> "c" + row % 2 + "|\"[0.5, " + row + "]\"|room " + row);
    assertThat(reading.read(text.replace("|", separator)).features()[3]).containsExactly(0.5f, 3);
  }

  @Test
  void aShortListOfAnotherNameTakesAnOption() throws IOException {
    String text = lines("n,box,label", 12, row -> row + ".5,\"[0.5, " + row + "]\",c" + row % 2);
    assertThat(notesOf(reading.read(text))).anyMatch(note -> note.contains("--array box"));
    assertThat(reading.read(text, "--array", "box").features()[3]).containsExactly(0.5f, 3);
    assertThat(reading.refusal(text, "--array", "n")).contains("line 2", "not a complete list");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[0.5 ... 0.25]", "[0.5, 1", "[0.5]", "[0.5,,1]", ""})
  void aListThatIsCutShortIsRefusedByItsPlace(String list) {
    String text =
        lines(
            "emb,label",
            12,
            row -> "\"" + (row == 9 ? list : "[0.5, " + row + "]") + "\",c" + row % 2);
    assertThat(reading.refusal(text)).contains("line 11 (row 9), column 1 'emb'");
  }

  @Test
  void dataInWhichNoFeatureVariesIsRefused() throws IOException {
    String text =
        lines(
            "story,part,n,label",
            20,
            row -> "tale " + row + ",train," + (row % 3 == 0 ? "" : "4") + ",c" + row % 2);
    assertThat(reading.refusal(text)).contains("no feature varies", "'story'");
    // A gap among categories is a category.
    assertThat(reading.read(text.replace("7,train", "7,")).labels()).hasSize(20);
  }

  @Test
  void strayQuotesThatSwallowRowsGetAWarningButProseDoesNot() throws IOException {
    String text = lines("size,note,label", 12, row -> row + ".5,note " + row + ",c" + row % 2);
    assertThat(notesOf(reading.read(text.replace("note 3", "\"so").replace("note 5", "it is\""))))
        .anyMatch(note -> note.contains("swallowed whole rows, on lines 5 to 7"));
    assertThat(notesOf(reading.read(text.replace("note 3", "\"well, so\nit is, then\""))))
        .noneMatch(note -> note.contains("swallowed"));
  }

  @Test
  void aHashAloneIsAClassInAFullRow() throws IOException {
    assertThat(labelsOf(reading.read("label,a,b\nx,1,2\n#,3,4\n#\n# x,5,6\nx,7,8\n")))
        .containsExactly("x", "#", "x");
  }

  @Test
  void scikitLearnsLineOfCountsGetsAdviceThatWorks() throws IOException {
    String text = lines("6,3,red,blue", 6, row -> row + ".5,2.5,1.25," + row % 2);
    assertThat(reading.refusal(text)).endsWith("pass --skip-lines 1");
    assertThat(reading.read(text, "--skip-lines", "1").labels()).hasSize(6);
  }
}
