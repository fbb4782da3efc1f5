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
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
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
              .filter(entry -> entry.getName().matches("(?i)xl/[^/]*\\.xml"))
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
  void visit(Sheet sheet, Predicate<Row> visitor) {
    try (Stream<Row> rows = sheet.openStream()) {
      Iterator<Row> each = rows.iterator();
      for (int count = 1; each.hasNext() && visitor.test(each.next()); count++) {
        if (count > MOST_ROWS) {
          throw SizeLimits.exceeded(file, MOST_ROWS, "rows in a sheet");
        }
      }
    } catch (UserException ours) {
      throw ours;
    } catch (IOException | RuntimeException damage) {
      // The reader answers damaged XML with many kinds of unchecked exception.
      throw damaged(damage);
    }
  }

  /** A row's values as text, in at least so many fields. Formulas give their saved results. */
  TextRecord recordOf(Row row, int width) {
    List<String> values = new ArrayList<>();
    for (Cell cell : row) {
      values.add(cell == null ? "" : LabelText.trim(textOf(cell)));
    }
    values.addAll(Collections.nCopies(Math.max(0, width - values.size()), ""));
    return new TextRecord(row.getRowNum(), row.getRowNum(), values, new BitSet());
  }

  private String textOf(Cell cell) {
    if (cell.getFormula() != null
        && cell.getType() != CellType.STRING
        && !(cell.getValue() instanceof String)
        && Objects.requireNonNullElse(cell.getRawValue(), "").isEmpty()) {
      throw UserException.of(
          "%s, cell %s: the formula has no saved result; open the workbook in a spreadsheet, and save it",
          file, cell.getAddress());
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
      return number.toString();
    }
    return plainTextOf(cell);
  }

  static String plainTextOf(Cell cell) {
    return cell.getType() == CellType.ERROR && cell.getRawValue() != null
        ? cell.getRawValue()
        : cell.getText();
  }

  boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    String format = cell.getDataFormatString();
    if (id != null && ((id >= 14 && id <= 22) || (id >= 45 && id <= 47))) {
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
