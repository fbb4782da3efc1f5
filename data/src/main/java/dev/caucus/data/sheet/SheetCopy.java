package dev.caucus.data.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.data.text.RowLines;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * Writes a workbook of one sheet's head and some of its rows, with their values and number formats.
 * A formula would refer to rows that have moved, so its result stands for it. Text stays text. The
 * XML is spelled out, as fastexcel's writer has neither errors nor dates that count from 1904.
 */
final class SheetCopy {
  private static final String TYPES =
      """
      <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Override PartName="/xl/workbook.xml" ContentType="%1$s.sheet.main+xml"/>
      <Override PartName="/xl/worksheets/sheet1.xml" ContentType="%1$s.worksheet+xml"/>
      <Override PartName="/xl/styles.xml" ContentType="%1$s.styles+xml"/></Types>"""
          .formatted("application/vnd.openxmlformats-officedocument.spreadsheetml");
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String LINK =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String BOOK =
      """
      <workbook xmlns="%s" xmlns:r="%s"><workbookPr date1904="%s"/>
      <sheets><sheet name="%s" sheetId="1" r:id="worksheet"/></sheets></workbook>""";
  private static final String STYLES =
      """
      <styleSheet xmlns="%s"><numFmts>%s</numFmts>
      <fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>
      <fills><fill><patternFill patternType="none"/></fill></fills><borders><border/></borders>
      <cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf numFmtId="0"/>%s</cellXfs>
      <cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>""";

  private final Map<Integer, Integer> styleOfFormat = new HashMap<>(Map.of(0, 0));
  private final StringBuilder formats = new StringBuilder();
  private final StringBuilder styles = new StringBuilder();

  private SheetCopy() {}

  static void write(Path file, int sheetIndex, RowLines lines, int[] wanted, OutputStream out)
      throws IOException {
    int head = lines.firstLine(0) - 1;
    Map<Integer, Integer> targets = new HashMap<>();
    IntStream.range(0, wanted.length)
        .forEach(i -> targets.put(lines.firstLine(wanted[i]), head + 1 + i));
    SheetCopy copy = new SheetCopy();
    Map<Integer, String> rows = new TreeMap<>();
    try (Workbook book = new Workbook(file);
        ZipOutputStream zip = new ZipOutputStream(out)) {
      Sheet sheet = book.sheets().get(sheetIndex);
      book.visit(
          sheet,
          row -> {
            int line = row.line() <= head ? row.line() : targets.getOrDefault(row.line(), 0);
            if (line > 0) {
              rows.put(line, copy.xmlOf(row, line));
            }
            return true;
          });
      List<String> body = new ArrayList<>(rows.values());
      body.add(0, "<worksheet xmlns=\"" + MAIN + "\"><sheetData>");
      body.add("</sheetData></worksheet>");
      put(zip, "[Content_Types].xml", TYPES);
      put(zip, "_rels/.rels", links(Map.of("officeDocument", "xl/workbook.xml")));
      put(
          zip,
          "xl/_rels/workbook.xml.rels",
          links(Map.of("worksheet", "worksheets/sheet1.xml", "styles", "styles.xml")));
      put(
          zip,
          "xl/workbook.xml",
          BOOK.formatted(MAIN, LINK, book.countsDaysFrom1904() ? 1 : 0, escape(sheet.getName())));
      put(
          zip,
          "xl/styles.xml",
          STYLES.formatted(MAIN, copy.formats, copy.styles).replace("<numFmts></numFmts>", ""));
      put(zip, "xl/worksheets/sheet1.xml", body.toArray(String[]::new));
    }
  }

  private String xmlOf(SheetRow row, int line) {
    StringBuilder xml = new StringBuilder("<row r=\"" + line + "\">");
    for (int column = 0; column < row.cells().size(); column++) {
      Cell cell = row.cell(column);
      if (cell != null && !Cells.storedText(cell).isEmpty()) {
        CellAddress place = new CellAddress(line - 1, column);
        xml.append(
            "<c r=\"" + place + "\" s=\"" + styleOf(cell) + "\" " + typedValueOf(cell) + "</c>");
      }
    }
    return xml.append("</row>").toString();
  }

  private static String typedValueOf(Cell cell) {
    String text = escape(Cells.storedText(cell));
    if (cell.getValue() instanceof Boolean truth) {
      return "t=\"b\"><v>" + (truth ? 1 : 0) + "</v>";
    }
    if (cell.getValue() instanceof BigDecimal || Cells.isError(cell)) {
      return "t=\"" + (Cells.isError(cell) ? "e" : "n") + "\"><v>" + text + "</v>";
    }
    return "t=\"inlineStr\"><is><t xml:space=\"preserve\">" + text + "</t></is>";
  }

  private int styleOf(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    if (styleOfFormat.putIfAbsent(id, styleOfFormat.size()) == null) {
      styles.append("<xf numFmtId=\"" + id + "\" applyNumberFormat=\"1\"/>");
      if (cell.getDataFormatString() != null && !Workbook.isBuiltInDate(id)) {
        String code = escape(cell.getDataFormatString());
        formats.append("<numFmt numFmtId=\"" + id + "\" formatCode=\"" + code + "\"/>");
      }
    }
    return styleOfFormat.getOrDefault(id, 0);
  }

  /** Each link's type is also its id. */
  private static String links(Map<String, String> targets) {
    StringBuilder xml =
        new StringBuilder(
            "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">");
    new TreeMap<>(targets)
        .forEach(
            (type, target) ->
                xml.append(
                    "<Relationship Id=\"%s\" Type=\"%s/%1$s\" Target=\"%s\"/>"
                        .formatted(type, LINK, target)));
    return xml.append("</Relationships>").toString();
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("\r", "&#13;");
  }

  private static void put(ZipOutputStream zip, String name, String... pieces) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    for (String piece : pieces) {
      zip.write(piece.getBytes(UTF_8));
    }
  }
}
