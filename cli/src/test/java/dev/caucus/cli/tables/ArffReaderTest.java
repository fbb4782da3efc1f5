package dev.caucus.cli.tables;

import static dev.caucus.cli.tables.Reading.labelsOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.data.LabelledRows;
import dev.caucus.data.table.Rescaling;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArffReaderTest {
  private static final String HEAD =
      """
      % A comment, with an ' in it
      @RELATION 'two words'
      @attribute 'the width' REAL
      @attribute flag {0, 1}
      @attribute kind { 'it\\'s, 5%', NA} % the class
      @data
      """;

  private Reading reading;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,0,'it\\'s, 5%'\n\n% between\n-2.5 , 1, NA % after\n",
        "0,0,\"it's, 5%\"\n-2.5\t1\tNA\n",
        "{}\n{0 -2.5, 1 1, 2 NA}\n",
        "{2 'it\\'s, 5%'}, {3}\n-2.5,1,NA,{0.5}\n"
      })
  void denseAndSparseRowsAgree(String rows) throws IOException {
    LabelledRows table = reading.read(HEAD + rows);
    assertThat(table.features()).isDeepEqualTo(new float[][] {{0, 0}, {-2.5f, 1}});
    assertThat(labelsOf(table)).containsExactly("it's, 5%", "NA");
  }

  @Test
  void theOnlyNominalAttributeIsTheLabel() throws IOException {
    String text = "@relation r\n@attribute a {1,2}\n@attribute b integer\n@data\n1,7\n2,8\n";
    assertThat(reading.read(text).labelSource()).isEqualTo("column 1 'a'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x,1,NA | line 7 (row 0), column 1 'the width': 'x' is not a number",
        "1,1,? | the label in column 3 'kind' is missing",
        "1,1,eel | line 7: 'eel' is not a declared value",
        "1,1 | expected 3 fields, found 2",
        "1,1,'NA | line 7: a quote is never closed",
        "{3 1} | index from 0 to 2, found '3'",
        "{0 1, 0 2} | expected an unused index",
        "{0 1 | must end with }",
        "1,},NA | a } has no {"
      })
  void faultsAreRefusedWithTheirPlace(String row, String message) {
    assertThat(reading.refusal(HEAD + row)).contains(message);
  }

  @Test
  void nominalWordsAreCategoriesThoughEachRowHasItsOwn() throws IOException {
    LabelledRows table =
        reading.read(
            "@relation r\n@attribute a {x,y,2}\n@attribute b {p,q,r}\n@data\nx,p\ny,q\n2,p\n?,q\n");
    assertThat(Reading.notesOf(table))
        .contains(
            "encoded as categories: 'a' (3)",
            "made missing values a category: 'a' (1)",
            "of 3 declared classes, these have no row: 'r'");
  }

  @Test
  void keelNamesItsLabelAndItsFeatures() throws IOException {
    String head =
        "@relation r\n@attribute Rank integer[1,2]\n@attribute A real [0.0, 9.0]\n@attribute B{u, v}\n@attribute C real\n@inputs A, C\n";
    String rows = "@data\n2, 1.5, u, <null>\n1, 2.5, v, 4\n";
    LabelledRows table = reading.read(head + "@outputs Rank\n" + rows);

    assertThat(table.labelSource()).isEqualTo("column 1 'Rank'");
    assertThat(Reading.points(table, Rescaling.NONE))
        .isDeepEqualTo(new float[][] {{1.5f, 4}, {2.5f, 4}});
    assertThat(reading.refusal(head + "@outputs Rank, B\n" + rows)).contains("2 @outputs");
    assertThat(reading.read(head + "@outputs Rank, B\n" + rows, "--label-column", "B").features())
        .hasDimensions(2, 2);
  }

  @Test
  void aBrokenHeaderIsRefused() {
    assertThat(reading.refusal(HEAD.replace("@data", ""))).contains("no @data");
    assertThat(reading.refusal(HEAD.replace("REAL", "relational")))
        .contains("line 3", "relational");
    assertThat(reading.refusal(HEAD.replace("1}", "1"))).contains("line 4", "must end with }");
  }

  @Test
  void copiesKeepTheHeader() throws IOException {
    LabelledRows table = reading.read(HEAD + "{}\n% gone\n1.0, 1, NA\n");
    assertThat(new String(Reading.copy(table, 1), UTF_8)).isEqualTo(HEAD + "1.0, 1, NA\n");
  }
}
