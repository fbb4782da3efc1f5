package dev.caucus.cli.tables;

import static dev.caucus.cli.tables.Reading.labelsOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.caucus.data.LabelledRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DelimitedReaderTest {
  private static final String ROWS = "1.5,-2,cat\n3,4.25,dog\n5,6,cat\n7,1200,dog\n";
  private static final String CLEAN = "w,h,kind\n" + ROWS;
  private static final float[][] FEATURES = {{1.5f, -2}, {3, 4.25f}, {5, 6}, {7, 1200}};

  private Reading reading;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  static Stream<Arguments> spellings() {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        arguments("clean", CLEAN),
        arguments("no header", ROWS),
        arguments("CR", CLEAN.replace('\n', '\r')),
        arguments("CRLF, no last end", CLEAN.strip().replace("\n", "\r\n")),
        arguments("tabs", CLEAN.replace(',', '\t')),
        arguments("bars", CLEAN.replace(',', '|')),
        arguments("aligned by spaces", CLEAN.replace(",", "   ")),
        arguments("savetxt", "# " + CLEAN.replace(',', ' ')),
        arguments("semicolons", semicolons),
        arguments("decimal commas", semicolons.replace('.', ',')),
        arguments("grouped", semicolons.replace('.', ',').replace("1200", "1.200,0")),
        arguments("grouped by spaces", semicolons.replace("1200", "1\u00a0200")),
        arguments("quoted decimal commas", CLEAN.replaceAll("(\\d)\\.(\\d+)", "\"$1,$2\"")),
        arguments("all quoted", CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
        arguments("padded quotes", CLEAN.replaceAll(",([a-z]+)", ", \"$1\" ")),
        arguments("blank rows", "\n" + CLEAN.replace("dog\n", "dog\n\n , ,\n")),
        arguments("comments", "# by me, today\n" + CLEAN.replace("dog\n", "dog\n# 1, 2, 3\n")),
        arguments("title", "Animals, 2024\n\n" + CLEAN),
        arguments("title as wide as the table", "Animals,2024,draft\n" + CLEAN),
        arguments("column named like a class", "w,h,cat\n" + ROWS),
        arguments("code fence", "```csv\n" + CLEAN + "```\n"),
        arguments("title in a sheet", "Animals,,\n,,\n" + CLEAN),
        arguments("title and no header", "Animals\n" + ROWS),
        arguments("export details", "Source,zoo\nRows,4\n\n" + CLEAN),
        arguments("units", "w,h,kind\ncm,cm,\n" + ROWS),
        arguments("groups", "size,,other\n" + CLEAN),
        arguments("sep line", "sep=;\n" + semicolons),
        arguments("trailing separator", CLEAN.replace("\n", ",\n")),
        arguments("typographic minus", CLEAN.replace('-', '\u2212')),
        arguments("exponents", CLEAN.replace("1200", "1.2E+03")),
        arguments("numbers for names", "0,1,kind\n" + ROWS),
        arguments("wavelengths", "400,410,Class\n" + ROWS),
        arguments("pandas", ",w,h,kind\n9,1.5,-2,cat\n8,3,4.25,dog\n7,5,6,cat\n0,7,1200,dog\n"),
        arguments("R", "w,h,kind\n1,1.5,-2,cat\n2,3,4.25,dog\n3,5,6,cat\n4,7,1200,dog\n"),
        arguments("label first", "kind,w,h\ncat,1.5,-2\ndog,3,4.25\ncat,5,6\ndog,7,1200\n"),
        arguments("label named", "w,Label,h\n1.5,cat,-2\n3,dog,4.25\n5,cat,6\n7,dog,1200\n"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("spellings")
  void everySpellingGivesTheCleanTable(String name, String text) throws IOException {
    LabelledRows table = reading.read(text);
    assertThat(table.features()).isDeepEqualTo(FEATURES);
    assertThat(labelsOf(table)).containsExactly("cat", "dog", "cat", "dog");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(CLEAN.replace("4.25", ""), "line 3 (row 1), column 2 'h': the value is missing"),
        arguments(CLEAN.replace("4.25", "NA"), "column 2 'h': the value is missing"),
        arguments(CLEAN.replace("4.25", "-inf"), "'-inf' is not finite"),
        arguments(CLEAN.replace("4.25", "1e39"), "too large for a 32-bit float"),
        arguments(CLEAN.replace("4.25", "tall"), "with --ignore h"),
        arguments(CLEAN.replace("4.25", "4f"), "'4f' is not a number"),
        arguments(CLEAN.replace("1200", "\"1,200\""), "--decimal"),
        arguments(CLEAN.replace("\n3,", "\n#N/A,"), "line 3 (row 1), column 1 'w'"),
        arguments(CLEAN.replace("4.25,", ""), "line 3 (row 1): expected 3 fields, found 2"),
        arguments(CLEAN.replace("4.25,", "4,25,"), "line 3 (row 1): expected 3 fields, found 4"),
        arguments(CLEAN.replace("25,dog", "25,"), "line 3 (row 1): the label in column 3"),
        arguments(CLEAN.replace("25,dog", "25,NA"), "is missing ('NA'"),
        arguments(CLEAN.replace("25,dog", "25,\"dog"), "line 3: a quote is never closed"),
        arguments(CLEAN.replace("dog", "cat"), "a single class, 'cat'"),
        arguments("w\th\tkind\n1,234\t2\ta\n3\t4\tb\n", "'1,234' could be a fraction or thousands"),
        arguments("w,h\n1,2.5\n2,3.5\n3,2.5\n", "holds fractions"),
        arguments("0,1,2\n5,6,0\n7,8,1\n", "pass --header or --no-header"),
        arguments("w,h,kind\n", "has no rows"),
        arguments("", "has no rows"),
        // A damaged first row must not pass for a title or a header.
        arguments(ROWS.replace("1.5,-2", "n/a,none"), "line 1 (row 0), column 1"),
        arguments(ROWS.replace("1.5,-2,cat", "1.5,-2"), "line 1 (row 0): expected 3 fields"),
        arguments(CLEAN.replace("1.5,-2,cat", "?,?,eel"), "line 2 (row 0), column 1"),
        arguments(CLEAN.replace("1.5,-2,cat", "1.5"), "line 2 (row 0): expected 3 fields"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void faultsAreRefusedWithTheirPlace(String text, String message) {
    assertThat(reading.refusal(text, "--gaps", "refuse")).contains(message);
  }

  @Test
  void aFaultPastTheSampleIsFound() {
    assertThat(reading.refusal(CLEAN + ROWS.repeat(300) + "1,x,cat\n"))
        .contains("line 1206 (row 1204), column 2 'h'");
  }

  @Test
  void yearsAboveALongTableAreItsHeader() throws IOException {
    LabelledRows table = reading.read("2019,2020,2021,kind\n" + "3,1,2,a\n1,2,3,b\n".repeat(20));
    assertThat(table.labelSource()).isEqualTo("column 4 'kind'");
    assertThat(table.labels()).hasSize(40);
  }

  @Test
  void aRowThatCountsFromZeroIsNoSecondHeader() throws IOException {
    assertThat(reading.read("w,h,kind\n0,1,eel\n" + ROWS).labels()).hasSize(5);
    assertThat(reading.read("w,h,y\n0,1,2\n3,4,5\n6,7,5\n").labels()).hasSize(3);
    assertThat(reading.refusal("0,1,NaN,2\n" + "3,4,5,0\n".repeat(4), "--gaps", "refuse"))
        .contains("(row 0), column 3");
  }

  @Test
  void optionsOverruleDetection() throws IOException {
    assertThat(reading.read(CLEAN.replace("1200", "\"1,200\""), "--decimal", "point").features())
        .isDeepEqualTo(FEATURES);
    assertThat(reading.read("1,2,3\n8,9,0\n" + ROWS, "--skip-lines", "1", "--header").features())
        .isDeepEqualTo(FEATURES);
    assertThat(reading.read(CLEAN.replace(',', ':'), "--separator", ":").features())
        .isDeepEqualTo(FEATURES);
    assertThat(reading.read("0,1,2\n5,6,0\n7,8,0\n", "--no-header").labels()).hasSize(3);
  }

  @Test
  void columnsAreChosenByNameNumberOrRange() throws IOException {
    String text = "id,a,b,c,d\nx,1,2,3,4\ny,5,6,7,8\n";
    LabelledRows table = reading.read(text, "--label-column", "B", "--ignore", "first,4-5");
    assertThat(table.labelSource()).isEqualTo("column 3 'b'");
    assertThat(table.features()).isDeepEqualTo(new float[][] {{1}, {5}});
    assertThat(reading.read(text, "--label-column", "-2", "--ignore", "id").classNames())
        .containsExactly("3", "7");
    assertThat(reading.refusal(text, "--label-column", "e")).contains("it has 'id', 'a'");
    assertThat(reading.refusal(text, "--label-column", "0")).contains("count from 1 to 5");
    assertThat(reading.refusal(text, "--ignore", "1-4")).contains("no column left");
  }

  @Test
  void numericClassesGoByValueAndNamesByFirstRow() throws IOException {
    LabelledRows numbers = reading.read("x,y\n1,10\n2,9\n3,-1\n4,1.0e1\n");
    assertThat(numbers.classNames()).containsExactly("-1", "9", "10");
    assertThat(numbers.labels()).containsExactly(2, 1, 0, 2);
    assertThat(reading.read("x,y\n1,z\n2,\u00e9\n3,e\u0301\n4,\"NA\"\n").classNames())
        .containsExactly("z", "\u00e9", "NA");
  }

  @Test
  void doubtfulTablesGetAWarning() throws IOException {
    assertThat(Reading.notesOf(reading.read(CLEAN + "1,1,Cat\n")))
        .containsExactly(
            "warning: the labels 'cat' and 'Cat' look alike, but are different classes");
    StringBuilder counted = new StringBuilder("Id,x,y\n");
    for (int row = 0; row < 10; row++) {
      counted.append(row + 1).append(",0,").append(row % 2).append('\n');
    }
    assertThat(Reading.notesOf(reading.read(counted.toString())))
        .singleElement()
        .asString()
        .contains("--ignore Id");
  }

  @Test
  void copiesKeepTheTextOfTheHeadAndOfEachRow() throws IOException {
    String head = "Title\r\n\r\nw;kind\r\n";
    LabelledRows table = reading.read(head + " 1,50 ;\"a\r\nb\"\r\n\r\n2;c\r\n3e0;c");
    assertThat(new String(Reading.copy(table, 2, 0), UTF_8))
        .isEqualTo(head + "3e0;c\r\n 1,50 ;\"a\r\nb\"\r\n");
  }
}
