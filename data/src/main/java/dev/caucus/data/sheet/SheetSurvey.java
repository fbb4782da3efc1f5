package dev.caucus.data.sheet;

import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;

/** Looks through a sheet's XML for what the library does not give, or cannot read. */
final class SheetSurvey {
  private static final int MOST_COLUMNS = 1 << 14;
  private static final int BYTES_PER_RANGE = 40;

  private SheetSurvey() {}

  /** The merged ranges are listed after the rows, so they take a pass of their own. */
  static List<CellRangeAddress> mergedRanges(Path file, Sheet sheet)
      throws IOException, XMLStreamException {
    if (sheet.getId() == null) {
      throw unread(file, "is in the Strict Open XML format");
    }
    List<CellRangeAddress> ranges = new ArrayList<>();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      Map<String, String> targets = new HashMap<>();
      scan(
          zip,
          "(xl/)?_rels/workbook\\d*\\.xml\\.rels",
          tag ->
              targets.put(
                  tag.getAttributeValue(null, "Id"), tag.getAttributeValue(null, "Target")));
      String part = targets.getOrDefault(sheet.getId(), "").replaceFirst("^[./]+", "");
      scan(
          zip,
          "(xl/)?" + Pattern.quote(part),
          tag -> {
            if (tag.getLocalName().equals("c") && "d".equals(tag.getAttributeValue(null, "t"))) {
              throw unread(file, "stores dates in the ISO 8601 form");
            }
            if (tag.getLocalName().equals("mergeCell")) {
              CellRangeAddress range = CellRangeAddress.valueOf(tag.getAttributeValue(null, "ref"));
              if (range.getLastColumn() >= MOST_COLUMNS) {
                throw SizeLimits.exceeded(file, MOST_COLUMNS, "columns in a sheet");
              }
              ranges.add(range);
              SizeLimits.checkBuffer(
                  file, (long) BYTES_PER_RANGE * ranges.size(), "of merged cells; save it as CSV");
            }
          });
    }
    return ranges;
  }

  /** Visits the opening tags of the part whose name matches. */
  private static void scan(ZipFile zip, String name, Consumer<XMLStreamReader> visitor)
      throws IOException, XMLStreamException {
    ZipEntry part =
        zip.stream()
            .filter(each -> each.getName().matches("(?i)/?" + name))
            .findFirst()
            .orElseThrow();
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream in = zip.getInputStream(part)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT) {
          visitor.accept(xml);
        }
      }
    }
  }

  private static UserException unread(Path file, String limit) {
    return UserException.of(
        "%s %s, which is not read; open it in a spreadsheet, and save it as an ordinary .xlsx workbook or as CSV",
        file, limit);
  }
}
