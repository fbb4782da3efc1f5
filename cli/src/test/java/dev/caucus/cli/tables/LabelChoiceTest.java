package dev.caucus.cli.tables;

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

/** Which column is the label if no option says so, and what is said of the others. */
class LabelChoiceTest {
  private Reading reading;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"remark", "target"})
  void freeTextGivesWayToTheOnlyColumnOfClasses(String name) throws IOException {
    String text =
        lines(
            "weight,mood," + name,
            30,
            row ->
                row + ".5," + (row % 2 == 0 ? "glad," : "sad,") + (row < 5 ? "hm" : "no. x" + row));
    LabelledRows table = reading.read(text);
    assertThat(table.classNames()).containsExactly("glad", "sad");
    assertThat(notesOf(table).get(0)).contains(name + "' differs in most rows");
    assertThat(reading.read(text, "--label-column", name).classNames()).hasSize(26);
  }

  @Test
  void amongSeveralColumnsOfClassesTheUserChooses() {
    String text =
        lines(
            "mood,day,remark", 30, row -> "m" + row % 2 + ",d" + row % 3 + ",x" + Math.max(4, row));
    assertThat(reading.refusal(text))
        .contains("differs in most rows", "--label-column mood", "--label-column day");
  }

  @ParameterizedTest
  @ValueSource(strings = {"price", "target"})
  void wholeNumbersThatMostlyDifferAreNoLabel(String name) {
    String text =
        lines("size,garden," + name, 30, row -> row + ".5," + row % 2 + "," + Math.max(4, row));
    assertThat(reading.refusal(text)).contains("differs in most rows", "--label-column garden");
  }

  @Test
  void aColumnNamedLabelMayHaveManySmallClassesButNoMeasurements() throws IOException {
    assertThat(reading.read(lines("a,label", 30, row -> row + ".5," + row % 20)).classNames())
        .hasSize(20);
    assertThat(reading.refusal(lines("a,label", 30, row -> row + ".5,0." + row)))
        .contains("holds fractions");
  }

  @Test
  void classesThatDifferOnlyAtTheTopOfTheFileStayTheLabel() throws IOException {
    LabelledRows table =
        reading.read(lines("a,flag,who", 3_000, row -> row + ".5," + row % 2 + ",p" + row % 1_000));
    assertThat(table.classNames()).hasSize(1_000);
  }

  @Test
  void columnsLikeAGuessedLabelAreNamedWhereverTheyStand() throws IOException {
    String text =
        lines(
            "pay,loan,kids,card",
            30,
            row -> row + ".5," + row / 2 % 2 + "," + row % 5 + "," + row % 2);
    assertThat(notesOf(reading.read(text)))
        .contains(
            "warning: the label is column 4 'card', but could as well be column 2 'loan' (--label-column loan)");
    assertThat(notesOf(reading.read(text.replace("card", "class"))))
        .noneMatch(note -> note.contains("could as well"));
  }

  @Test
  void manyColumnsThatRepeatTheLabelGetOneWarning() throws IOException {
    String text = lines("", 12, row -> (row % 3 + ",").repeat(2_000) + "c" + row % 3);
    assertThat(notesOf(reading.read(text)))
        .filteredOn(note -> note.contains("duplicates the label"))
        .singleElement()
        .asString()
        .contains("1,999 more columns");
  }

  @Test
  void aMeasurementThatDiffersInEveryRowIsNoKey() throws IOException {
    String shuffled =
        lines("mass,b,class", 40, row -> row * 37 % 101 + "," + row + ".5,c" + row % 2);
    assertThat(notesOf(reading.read(shuffled))).noneMatch(note -> note.contains("--ignore"));
    String sorted = lines("patient,b,class", 40, row -> row * 37 + "," + row + ".5,c" + row % 2);
    assertThat(notesOf(reading.read(sorted))).anyMatch(note -> note.contains("--ignore patient"));
  }
}
