package dev.caucus.cli.tables;

import static dev.caucus.cli.tables.Reading.labelsOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.data.LabelledRows;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks whose XML is spelled out, as no one library writes all that the format allows. */
class SheetReaderTest {
  private static final String LINK =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TABLE = "girth|kind;1|oak;2|elm;3|oak";

  @TempDir Path folder;

  private LabelledRows read(byte[] book, String... options) throws IOException {
    return new Reading(folder).read(book, options);
  }

  private LabelledRows read(String rows, String... options) throws IOException {
    return read(book(sheet(rows)), options);
  }

  @Test
  void rowsWithoutNumbersKeepTheirHeaderAndAreCopied() throws IOException {
    LabelledRows table =
        read(book(sheet("label|girth|age;4|1.5|7;5|2.5|8;4|3.5|7").replaceAll(" r=\"\\w+\"", "")));

    assertThat(labelsOf(table)).containsExactly("4", "5", "4");
    assertThat(read(Reading.copy(table, 2, 1)).features())
        .isDeepEqualTo(new float[][] {{3.5f, 7}, {2.5f, 8}});
  }

  @Test
  void aCellWithoutAnAddressFollowsItsNeighbour() throws IOException {
    String rows = sheet("a|b|c|label;1|2|3|oak;4|5|6|elm;7||9|oak").replace(" r=\"D4\"", "");

    assertThat(read(book(rows)).features()[2]).containsExactly(7, Float.NaN, 9);
  }

  @Test
  void errorsAreGaps() throws IOException {
    String rows = "girth|label;1|oak;2|elm;3|!#NAME?;4|oak;5|!#N/A";

    assertThat(new Reading(folder).refusal(book(sheet(rows)))).contains("line 4", "missing");
    assertThat(labelsOf(read(rows, "--gaps", "skip"))).containsExactly("oak", "elm", "oak");
    assertThat(read(TABLE + ";!#DIV/0!|elm").features()[3]).containsExactly(Float.NaN);
  }

  @Test
  void typedNumbersKeepTheirValueBesideDecimalCommas() throws IOException {
    String rows = "cost|mass|label;0,5|2.375|1.5;1,25|4|2.5;7,5|8.125|1.5";
    float[][] features = {{0.5f, 2.375f}, {1.25f, 4}, {7.5f, 8.125f}};

    assertThat(read(rows, "--decimal", "comma").features()).isDeepEqualTo(features);
    assertThat(read(rows).features()).isDeepEqualTo(features);
    assertThat(labelsOf(read(rows))).containsExactly("1.5", "2.5", "1.5");
  }

  @Test
  void mergedCellsHaveTheirRangesValueAlsoInACopy() throws IOException {
    String rows = "Survey;plot|a|b|label;7|1|2|oak;|3||;9|5|6|elm;|7|8|;|||;# checked";
    LabelledRows table =
        read(book(sheet(rows, "A1:D1", "A3:A4", "B4:C4", "D3:D4", "A5:A7", "D5:D7", "A8:D8")));

    assertThat(table.features())
        .isDeepEqualTo(new float[][] {{7, 1, 2}, {7, 3, 3}, {9, 5, 6}, {9, 7, 8}});
    assertThat(labelsOf(table)).containsExactly("oak", "oak", "elm", "elm");
    LabelledRows copy = read(Reading.copy(table, 3, 1));
    assertThat(copy.features()).isDeepEqualTo(new float[][] {{9, 7, 8}, {7, 3, 3}});
    assertThat(labelsOf(copy)).containsExactly("elm", "oak");
  }

  @Test
  void aHashIsAClassInARowAndACommentOnItsOwn() throws IOException {
    assertThat(labelsOf(read("# trees;label|a|b;x|1|2;# seen|twice;#|3|4;#;#|5|;x|7|8")))
        .containsExactly("x", "#", "#", "x");
  }

  @Test
  void naIsAClassAmongNamesAndAGapAmongNumbers() throws IOException {
    LabelledRows regions = read("size|label;1|EU;NA|NA;3|EU");
    assertThat(labelsOf(regions)).containsExactly("EU", "NA", "EU");
    assertThat(regions.features()[1]).containsExactly(Float.NaN);
    assertThat(labelsOf(read("size|label;1|0;2|NA;3|1", "--gaps", "skip")))
        .containsExactly("0", "1");
  }

  @Test
  void eastAsianDatesAreLeftOut() throws IOException {
    assertThat(read("day|a|label;@1:40000|1|oak;@1:40100|2|elm").features())
        .isDeepEqualTo(new float[][] {{1}, {2}});
  }

  @Test
  void escapesAreDecodedOnceAlsoInACopy() throws IOException {
    LabelledRows table = read("a|label;1|oak_x000D_;2|oak;3|_x005F_x0041_;4|_x0024_1");

    assertThat(labelsOf(table)).containsExactly("oak", "oak", "_x0041_", "$1");
    assertThat(labelsOf(read(Reading.copy(table, 0, 1, 2, 3)))).isEqualTo(labelsOf(table));
  }

  @Test
  void theLargestSheetIsFoundBeyondTheSample() throws IOException {
    String pair = ";1|oak;2|elm";
    byte[] book = book(sheet(TABLE + pair.repeat(260)), sheet(TABLE + pair.repeat(270)));

    assertThat(read(book).labels()).hasSize(543);
  }

  @Test
  void aCopyKeepsDatesDurationsAndErrorsAsTheyWereStored() throws IOException {
    String rows = "day|took|a|label;@1:40000|@2:1.25|1|oak;@1:7|@2:0.5|!#NUM!|elm;@1:9|@2:2|3|oak";
    byte[] book =
        book(xml -> xml.replace("<sheets>", "<workbookPr date1904=\"1\"/><sheets>"), sheet(rows));

    StringBuilder copy = new StringBuilder();
    try (var zip = new ZipInputStream(new ByteArrayInputStream(Reading.copy(read(book), 0, 1)))) {
      while (zip.getNextEntry() != null) {
        copy.append(new String(zip.readAllBytes(), UTF_8));
      }
    }
    assertThat(copy)
        .contains("date1904=\"1\"", "<v>40000</v>", "<v>1.25</v>", "t=\"e\"><v>#NUM!</v>")
        .contains("<xf numFmtId=\"57\"", "<xf numFmtId=\"46\"");
  }

  @Test
  void theWorkbookMayStandAtTheArchivesRoot() throws IOException {
    assertThat(labelsOf(read(book(xml -> xml.replace("xl/", ""), sheet(TABLE)))))
        .containsExactly("oak", "elm", "oak");
  }

  @Test
  void whatTheLibraryCannotReadIsNamedAndNotCalledDamaged() throws IOException {
    Reading reading = new Reading(folder);
    String strict = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    assertThat(reading.refusal(book(xml -> xml.replace(LINK, strict), sheet(TABLE))))
        .contains("Strict Open XML")
        .doesNotContain("damaged");
    assertThat(reading.refusal(book(sheet(TABLE).replace("><v>2<", " t=\"d\"><v>2020-02-02<"))))
        .contains("ISO 8601")
        .doesNotContain("damaged");
  }

  /** Rows end in ; and cells in |. An error starts with !, and @1:5 is 5 in the first style. */
  private static String sheet(String rows, String... merged) {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    int line = 0;
    for (String row : rows.split(";", -1)) {
      line++;
      xml.append("<row r=\"" + line + "\">");
      char column = 'A';
      for (String cell : row.split("\\|", -1)) {
        xml.append(cell.isEmpty() ? "" : "<c r=\"" + column + line + "\"" + content(cell) + "</c>");
        column++;
      }
      xml.append("</row>");
    }
    xml.append("</sheetData><mergeCells>");
    for (String range : merged) {
      xml.append("<mergeCell ref=\"" + range + "\"/>");
    }
    return xml + "</mergeCells></worksheet>";
  }

  private static String content(String cell) {
    if (cell.startsWith("!")) {
      return " t=\"e\"><f>Z9</f><v>" + cell.substring(1) + "</v>";
    }
    if (cell.startsWith("@")) {
      return " s=\"" + cell.charAt(1) + "\"><v>" + cell.substring(3) + "</v>";
    }
    return cell.matches("[\\d.]+")
        ? "><v>" + cell + "</v>"
        : " t=\"inlineStr\"><is><t>" + cell + "</t></is>";
  }

  private static byte[] book(String... sheets) throws IOException {
    return book(UnaryOperator.identity(), sheets);
  }

  /** The change applies to the parts and to their names. */
  private static byte[] book(UnaryOperator<String> change, String... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder names = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 0; i < sheets.length; i++) {
      names.append("<sheet name=\"S%s\" sheetId=\"%1$s\" r:id=\"r%1$s\"/>".formatted(i));
      links.append("<Relationship Id=\"r%s\" Target=\"sheet%1$s.xml\"/>".formatted(i));
      parts.put("xl/sheet" + i + ".xml", sheets[i]);
    }
    parts.put(
        "[Content_Types].xml",
        """
        <Types><Override PartName="/xl/workbook.xml" ContentType="%s.sheet.main+xml"/>
        <Override PartName="/xl/styles.xml" ContentType="%1$s.styles+xml"/></Types>"""
            .formatted("application/vnd.openxmlformats-officedocument.spreadsheetml"));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r=\"" + LINK + "\"><sheets>" + names + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="57"/><xf numFmtId="46"/></cellXfs>
        </styleSheet>""");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(change.apply(part.getKey())));
        zip.write(change.apply(part.getValue()).getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
