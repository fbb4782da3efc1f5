package dev.caucus.data.sheet;

import dev.caucus.core.internal.LabelText;
import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.io.UserException;
import dev.caucus.data.text.TextRecord;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** An open {@code .xlsx} file, whose sheets are streamed row by row. */
final class Workbook implements Closeable {
  /** Excel's own limit. */
  private static final int MOST_ROWS = 1 << 20;

  /** What a format shows literally, and its colours and conditions. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i:general)");

  private final Path file;
  private final ReadableWorkbook book;
  private final Map<String, Boolean> showsDates = new HashMap<>();
  private final Map<Sheet, List<CellRangeAddress>> mergedRanges = new HashMap<>();

  Workbook(Path file) throws IOException {
    this.file = file;
    checkSharedParts(file);
    try {
      book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    } catch (IOException | RuntimeException damage) {
      throw damaged(damage);
    }
  }

  /** All parts but the sheets are held whole, at several times their size. */
  private static void checkSharedParts(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      long held =
          zip.stream()
              .filter(entry -> entry.getName().matches("(?i)(xl/|(?!sheet))[^/]*\\.xml"))
              .mapToLong(ZipEntry::getSize)
              .sum();
      SizeLimits.checkBuffer(file, held, "of text and styles; save it as CSV");
    }
  }

  List<Sheet> sheets() {
    return book.getSheets().toList();
  }

  boolean countsDaysFrom1904() {
    return book.isDate1904();
  }

  /** Visits a sheet's rows for as long as the visitor returns true. */
  void visit(Sheet sheet, Predicate<SheetRow> visitor) {
    MergedCells merged = new MergedCells(mergedRanges.computeIfAbsent(sheet, this::survey));
    try (Stream<Row> rows = sheet.openStream()) {
      Iterator<Row> each = rows.iterator();
      int line = 0;
      boolean more = true;
      while (more && each.hasNext()) {
        Row row = each.next();
        // A row need not state its number, and the library then counts from 0.
        line = Math.max(line + 1, row.getRowNum());
        if (line > MOST_ROWS) {
          throw SizeLimits.exceeded(file, MOST_ROWS, "rows in a sheet");
        }
        more = visitor.test(merged.spread(new SheetRow(line, row.stream().toList())));
      }
    } catch (UserException ours) {
      throw ours;
    } catch (IOException | RuntimeException damage) {
      // The reader answers damaged XML with many kinds of unchecked exception.
      throw damaged(damage);
    }
  }

  private List<CellRangeAddress> survey(Sheet sheet) {
    try {
      return SheetSurvey.mergedRanges(file, sheet);
    } catch (UserException ours) {
      throw ours;
    } catch (IOException | XMLStreamException | RuntimeException damage) {
      throw damaged(damage);
    }
  }

  /**
   * A row's values as text, in at least so many fields. Formulas give their saved results. Numbers
   * are spelled with the mark by which they will be read, so that none is taken for thousands.
   */
  TextRecord recordOf(SheetRow row, int width, char decimalMark) {
    List<String> values = new ArrayList<>();
    for (Cell cell : row.cells()) {
      values.add(cell == null ? "" : LabelText.trim(textOf(cell, row.line(), decimalMark)));
    }
    values.addAll(Collections.nCopies(Math.max(0, width - values.size()), ""));
    return new TextRecord(row.line(), row.line(), values, new BitSet());
  }

  private String textOf(Cell cell, int line, char decimalMark) {
    if (Cells.lacksItsResult(cell)) {
      throw UserException.of(
          "%s, cell %s: the formula has no saved result; open the workbook in a spreadsheet, and save it",
          file, new CellAddress(line - 1, cell.getColumnIndex()));
    }
    if (cell.getValue() instanceof BigDecimal days
        && isDate(cell)
        && days.abs().intValue() < 3_000_000) {
      LocalDateTime zero =
          book.isDate1904()
              ? LocalDateTime.of(1904, 1, 1, 0, 0)
              : LocalDateTime.of(1899, 12, 30, 0, 0);
      return zero.plusSeconds(Math.round(days.doubleValue() * 86_400)).toString();
    }
    if (cell.getValue() instanceof BigDecimal number) {
      return number.toString().replace('.', decimalMark);
    }
    return Cells.isError(cell) ? "#N/A" : Cells.shownText(cell);
  }

  static boolean isBuiltInDate(int id) {
    return (id >= 14 && id <= 22) || (id >= 45 && id <= 47);
  }

  /** East Asian and Thai dates, unless the workbook gives the id a format of its own. */
  private static boolean isLocalDate(int id) {
    return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    String format = cell.getDataFormatString();
    if (id != null && (isBuiltInDate(id) || (format == null && isLocalDate(id)))) {
      return true;
    }
    return format != null
        && showsDates.computeIfAbsent(
            format, key -> LITERALS.matcher(key).replaceAll("").matches("(?is)[^0#]*[dmyhs].*"));
  }

  private UserException damaged(Exception damage) {
    return new UserException(
        file
            + " is a workbook that is damaged or cut short; open it in a spreadsheet, and save it again",
        damage);
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
