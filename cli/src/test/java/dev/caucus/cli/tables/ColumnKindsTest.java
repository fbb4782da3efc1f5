package dev.caucus.cli.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.core.internal.distance.ExactDistance;
import dev.caucus.data.LabelledRows;
import dev.caucus.data.table.Rescaling;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text, booleans, gaps and keys among the features, and doubts about the label. */
class ColumnKindsTest {
  private Reading reading;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  private static String table(String head, IntFunction<String> row) {
    return IntStream.range(0, 60)
        .mapToObj(row)
        .collect(Collectors.joining("\n", head + "\n", "\n"));
  }

  /** A measurement, one column of interest, and a label. */
  private static String with(IntFunction<String> cell) {
    return table(
        "x,it,label", row -> row % 7 + ".5," + cell.apply(row) + "," + "ab".charAt(row % 2));
  }

  static Stream<Arguments> columns() {
    return Stream.of(
        column(
            "encoded as categories: 'it' (3)", row -> List.of("red", "green", "blue").get(row % 3)),
        column("encoded as categories: 'it' (3)", row -> List.of("1st", "2nd", "3rd").get(row % 3)),
        column("encoded as categories: 'it' (5)", row -> row % 5 == 4 ? "4+" : "" + row % 5),
        column(
            "made missing values a category: 'it' (20)",
            row -> List.of("up", "down", "?").get(row % 3)),
        column("read as 0 and 1: 'it'", row -> List.of("True", "FALSE", "0").get(row % 3)),
        column(
            "filled missing values with the median: 'it' (6)",
            row -> row % 10 == 3 ? "NA" : "0." + row),
        column("left out, as empty: 'it'", row -> ""),
        column("left out, as dates or times: 'it'", row -> "2024-05-0" + (1 + row % 3)),
        column("left out, as free text or keys: 'it'", row -> "\"Tree, no. " + row + "\""),
        column(
            "left out, as free text or keys: 'it'",
            row -> (row % 4 == 0 ? "PC " : "") + (3000 + row)),
        column("left out, as free text or keys: 'it'", row -> row % 3 > 0 ? "" : "C" + row),
        column(
            "look alike, but are different categories",
            row -> List.of("Oak.", "oak", "elm").get(row % 3)),
        column("'it' has 99% of the variance, and dominates", row -> row * 1000 + ".5"),
        column(
            "'it' duplicates the label, yet is a feature; --ignore it",
            row -> row % 2 == 0 ? "ash" : "box"));
  }

  private static Arguments column(String expected, IntFunction<String> cell) {
    return Arguments.of(expected, with(cell));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("columns")
  void theSummarySaysWhatWasDone(String note, String text) throws IOException {
    assertThat(Reading.notesOf(reading.read(text))).anyMatch(each -> each.contains(note));
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        column(
            "line 52 (row 50), column 2 'it': '2.O' is not a number",
            row -> row == 50 ? "2.O" : "" + row % 3),
        column(
            "if 'none' means a missing value, name it with --gap-words",
            row -> row % 3 > 0 ? "none" : row + ".5"),
        column("'$0' is not a number", row -> "$" + row),
        column("'0.5 kg' is not a number", row -> row % 4 + ".5 kg"),
        column("'0%' is not a number", row -> row % 4 + "%"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("mistakes")
  void numbersThatCannotBeReadAreNoCategories(String message, String text) {
    assertThat(reading.refusal(text)).contains(message);
  }

  @Test
  void oneRefusalListsEveryDoubtfulColumn() {
    String text =
        table(
            "a,b,c,label",
            row -> (row == 40 ? "l" : "1") + ",2," + (row == 9 ? "3..5" : "3") + "," + row % 2);
    assertThat(reading.refusal(text))
        .contains(
            "line 42 (row 40), column 1 'a'", "line 11 (row 9), column 3 'c'", "--ignore a,c");
  }

  @Test
  void aCategoryCountsAsMuchAsAWholeRangeAndAGapIsTheMedian() throws IOException {
    LabelledRows table =
        reading.read("x,soil,label\n0,clay,a\n40,sand,b\n,clay,a\n10,,b\n10,clay,a\n");
    float[][] points = Reading.points(table, Rescaling.MIN_MAX);

    assertThat(ExactDistance.squaredDistance(points[0], points[1])).isCloseTo(2, within(1e-6));
    assertThat(ExactDistance.squaredDistance(points[3], points[4])).isCloseTo(1, within(1e-6));
    assertThat(points[2]).isEqualTo(points[4]).startsWith(0.25f);
    assertThat(List.of(Reading.points(table, Rescaling.L2)))
        .allSatisfy(
            point ->
                assertThat(ExactDistance.squaredDistance(point, new float[point.length]))
                    .isCloseTo(1, within(1e-6)));
  }

  @Test
  void anEncoderKnowsOnlyTheRowsThatItWasFittedOn() throws IOException {
    LabelledRows table =
        reading.read("x,soil,label\n1,clay,a\n3,clay,b\n900,sand,a\n,sand,b\n900,sand,a\n");
    var encoder = table.encoding().fit(Arrays.copyOf(table.features(), 2), Rescaling.NONE);

    assertThat(encoder.apply(table.features()[3])).containsExactly(2, 0);
  }

  @Test
  void optionsRefuseIgnoreOrSkipInstead() throws IOException {
    String text = "x,soil,label\n1,clay,a\n,clay,b\n-999,sand,b\n4,sand,\n5,clay,b\n";
    assertThat(reading.refusal(text))
        .contains("line 5 (row 3): the label in column 3 'label' is missing", "--gaps skip");
    assertThat(reading.refusal(text, "--gaps", "refuse", "--text-columns", "refuse"))
        .contains("(row 1), column 1 'x': the value is missing", "'clay' is not a number");

    LabelledRows table =
        reading.read(text, "--gaps", "skip", "--gap-words=-999", "--text-columns", "ignore");

    assertThat(table.features()).isDeepEqualTo(new float[][] {{1}, {5}});
    assertThat(table.numbersInFile(new int[] {1, 0})).containsExactly(4, 0);
    assertThat(Reading.notesOf(table))
        .contains(
            "left out, as text: 'soil'",
            "skipped 3 rows with a missing value, first row 1; the others keep their numbers");
    assertThat(Reading.notesOf(reading.read(with(row -> "" + row % 4), "--categories", "it")))
        .contains("encoded as categories: 'it' (4)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cap,stem,kind", "Fungi of 2024\n\ncap,stem,kind", "# none"})
  void aTableOfWordsAloneIsRead(String head) throws IOException {
    LabelledRows table =
        reading.read(
            table(
                head,
                row ->
                    (row == 9 ? "a;b" : "up " + row % 3)
                        + ",thin"
                        + row % 5
                        + ","
                        + "ep".charAt(row % 2)));
    assertThat(table.features()).hasDimensions(60, 2);
    assertThat(table.classNames()).containsExactly("e", "p");
  }

  @Test
  void aPassengerListNeedsNoOption() throws IOException {
    LabelledRows table =
        reading.read(
            table(
                "PassengerId,Survived,Name,Sex,Age,Port",
                row ->
                    "%s,%s,\"Row, %1$s\",%s,%s,%s"
                        .formatted(
                            row,
                            row % 2,
                            row % 3 == 0 ? "f" : "m",
                            row % 5 == 0 ? "" : 20 + row % 9,
                            row == 7 ? "" : "SQC".charAt(row / 20))));
    assertThat(table.labelSource()).isEqualTo("column 2 'Survived'");
    assertThat(Reading.notesOf(table)).anyMatch(note -> note.contains("--ignore PassengerId"));
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        Arguments.of(
            "looks like an id, yet is a feature; --ignore user_id",
            table(
                "x,user_id,label",
                row -> "0.5," + (1_000_000 + row * 7919 % 1000 * 811) + "," + row % 2)),
        Arguments.of(
            "could as well be column 1 'y' (--label-column y)",
            table("y,a,b", row -> row % 2 + ",0." + row + "," + row % 3)),
        Arguments.of(
            "could as well be column 1 'Passed'",
            table("Passed,a,b", row -> row % 2 + ",0." + row + "," + row % 3)),
        Arguments.of(
            "could as well be column 3 'Grade'",
            table("a,Class,Grade", row -> "0." + row + "," + row % 5 + "," + row % 3)),
        Arguments.of(
            "columns 2 to 4 are one-hot",
            table(
                "a,p,q,r", row -> "0." + row + List.of(",1,0,0", ",0,1,0", ",0,0,1").get(row % 3))),
        Arguments.of(
            "--label-column 2-3 reads them",
            table("a,p,q", row -> "0." + row + List.of(",True,False", ",False,True").get(row % 2))),
        Arguments.of(
            "holds lists, such as '[3, 4]'",
            table(
                "a,labels",
                row -> "0." + row + List.of(",\"[3, 4]\"", ",\"[4, 3]\"").get(row % 2))),
        Arguments.of(
            "holds lists, such as 'a|b'",
            table("x,tags", row -> "0." + row + List.of(",a", ",b", ",a|b").get(row % 3))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("doubts")
  void aDoubtIsAWarningAndChangesNothing(String warning, String text) throws IOException {
    LabelledRows table = reading.read(text);
    assertThat(Reading.notesOf(table))
        .anyMatch(note -> note.startsWith("warning: ") && note.contains(warning));
    assertThat(table.features()[0])
        .hasSize(text.lines().findFirst().orElseThrow().split(",").length - 1);
  }

  @Test
  void oneHotColumnsAreReadAsOneLabel() throws IOException {
    String text = "a,p,q,r\n1,0,1,0\n2,0,0,1\n3,1,0,0\n";
    assertThat(Reading.labelsOf(reading.read(text, "--label-column", "2-4")))
        .containsExactly("q", "r", "p");
    assertThat(reading.refusal(text + "4,1,1,0\n", "--label-column", "2-4"))
        .contains("line 5 (row 3), column 3 'q'", "not one-hot");
  }

  @Test
  void aRefusedLabelNamesTheLikelyOne() {
    assertThat(reading.refusal(table("", row -> row % 3 + "," + (row * 37 % 256) + ",0")))
        .contains("--label-column first");
  }

  @Test
  void aFileOfLabelsIsCheckedForItsHeaderAndItsOrder() throws IOException {
    Path data = reading.file("x.csv", "a,b\n1,2\n3,4\n5,6\n");
    assertThat(Reading.options().read(data, reading.file("series.csv", "0\n1\n0\n1\n")).labels())
        .containsExactly(1, 0, 1);
    assertThat(
            Reading.notesOf(
                Reading.options().read(data, reading.file("y.csv", "id,label\n2,a\n0,b\n1,a\n"))))
        .anyMatch(note -> note.matches("warning: column 1 'id' of .* is out of order.*"));
    assertThat(
            Reading.notesOf(
                Reading.options().read(data, reading.file("y.csv", "id,label\n0,a\n5,b\n7,a\n"))))
        .noneMatch(note -> note.startsWith("warning"));
  }
}
