package dev.caucus.data.column;

import static dev.caucus.data.column.NonNumericCells.MOST_CATEGORIES;

import com.google.errorprone.annotations.FormatMethod;
import dev.caucus.data.column.NonNumericCells.Word;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ReadOptions.Gaps;
import dev.caucus.data.table.ReadOptions.TextColumns;
import dev.caucus.data.table.ReadRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Applies the options to the columns that are not plain numbers, and tells what came of each. */
final class ColumnDecisions {
  private static final int LISTED = 50;

  private final TableSchema schema;
  private final ReadRequest request;
  private final Columns columns;

  // By what was done, the columns to which it was done.
  private final Map<String, List<String>> done = new LinkedHashMap<>();
  private final List<String> problems = new ArrayList<>();
  private final List<String> faulty = new ArrayList<>();
  private final Set<Message> remedies = new LinkedHashSet<>();

  ColumnDecisions(TableSchema schema) {
    this.schema = schema;
    request = schema.request();
    columns = schema.columns();
  }

  /** Decides whether a column becomes a feature. */
  boolean uses(int column, ColumnValues values, ColumnKind kind) {
    TextColumns policy =
        kind.isText() && !values.isStatedCategorical()
            ? request.options().values().textColumns()
            : TextColumns.ENCODE;
    if (kind == ColumnKind.MISTYPED || policy == TextColumns.REFUSE) {
      refuseWord(column, values, kind);
      return false;
    }
    if (policy == TextColumns.IGNORE) {
      record("left out, as text", column, "");
      return false;
    }
    if (kind.isText() && values.holdsPrintedLists() && !values.isStatedCategorical()) {
      request.warn(
          "%s holds lists of numbers; %s %s makes them the features",
          columns.describe(column), Setting.FEATURE_ARRAY, columns.reference(column));
    }
    switch (kind) {
      case EMPTY -> record("left out, as empty", column, "");
      case DATES -> record("left out, as dates or times", column, "");
      case FREE_TEXT ->
          record(
              "left out, as free text or keys",
              column,
              values.different() > MOST_CATEGORIES ? " (over " + MOST_CATEGORIES + " values)" : "");
      default -> {
        describeUse(column, values, kind);
        return true;
      }
    }
    return false;
  }

  private void describeUse(int column, ColumnValues values, ColumnKind kind) {
    if (kind == ColumnKind.BOOLEANS) {
      record("read as 0 and 1", column, "");
    } else if (kind == ColumnKind.CATEGORIES) {
      record("encoded as categories", column, " (" + values.different() + ")");
      warnOfLookalikes(column, values.others().words());
    }
    Gaps policy = request.options().values().gaps();
    int gaps = values.others().gaps();
    if (gaps > 0 && policy == Gaps.REFUSE) {
      refuse(column, values.others().firstGap(), "the value is missing");
      advise("to accept missing values, pass %s fill or %1$s skip", Setting.GAPS);
    } else if (gaps > 0 && policy != Gaps.SKIP) {
      String action =
          kind == ColumnKind.CATEGORIES
              ? "made missing values a category"
              : "filled missing values with the median";
      record(action, column, " (" + gaps + ")");
    }
  }

  private void warnOfLookalikes(int column, List<Word> words) {
    Map<String, String> firstByKey = new HashMap<>();
    for (Word word : words) {
      String earlier = firstByKey.putIfAbsent(CellText.lookalikeKey(word.text), word.text);
      if (earlier != null) {
        request.warn(
            "%s and %s in %s look alike, but are different categories",
            CellText.quote(earlier), CellText.quote(word.text), columns.describe(column));
        return;
      }
    }
  }

  private void refuseWord(int column, ColumnValues values, ColumnKind kind) {
    List<Word> words = values.others().words();
    Word first = words.get(0);
    NumberNotation notation = schema.notation();
    String problem = notation.problemWith(first.text);
    if (!notation.accepts(first.text) && NumberNotation.isNumber(first.text)) {
      String mark = notation.mark() == '.' ? "point" : "comma";
      problem = CellText.quote(first.text) + " does not fit the file's decimal " + mark;
      if (NumberNotation.isAmbiguous(first.text)) {
        advise("if it means thousands, pass %s %s", Setting.DECIMAL_MARK, mark);
      } else {
        advise("check %s", Setting.DECIMAL_MARK);
      }
    } else if (kind != ColumnKind.MISTYPED) {
      advise("to accept text, pass %s encode", Setting.TEXT_COLUMNS);
    } else if (words.size() == 1 && first.count > 1) {
      advise(
          "if %s means a missing value, name it with %s",
          CellText.quote(first.text), Setting.GAP_WORDS);
    } else if (first.firstRow == 0 && first.count == 1 && columns.name(column).isEmpty()) {
      advise("if that line names the columns, pass %s", Setting.HEADER);
    }
    if (kind == ColumnKind.MISTYPED && values.different() <= MOST_CATEGORIES && first.count > 1) {
      advise("if the values are categories, name the column with %s", Setting.CATEGORY_COLUMNS);
    }
    refuse(column, first.firstRow, problem);
  }

  @FormatMethod
  private void advise(String format, Object... arguments) {
    remedies.add(Message.of("; %s", Message.of(format, arguments)));
  }

  private void refuse(int column, int row, String problem) {
    String where = schema.place().apply(row);
    String file = request.file() + ", ";
    where = problems.isEmpty() || !where.startsWith(file) ? where : where.substring(file.length());
    problems.add(where + ", " + columns.describe(column) + ": " + problem);
    faulty.add(columns.reference(column));
  }

  private void record(String action, int column, String detail) {
    done.computeIfAbsent(action, key -> new ArrayList<>()).add(columns.brief(column) + detail);
  }

  /** Throws for all problems at once, or else returns what was done. */
  List<String> finish() {
    if (!problems.isEmpty()) {
      boolean one = problems.size() == 1;
      throw UserException.of(
          "%s; fix %s out with %s %s%s",
          Message.list(problems, "; ", LISTED),
          one ? "it, or leave the column" : "them, or leave the columns",
          Setting.IGNORED_COLUMNS,
          Message.list(faulty, ",", LISTED),
          Message.list(remedies, "", remedies.size()));
    }
    return done.entrySet().stream()
        .map(each -> each.getKey() + ": " + Message.list(each.getValue(), ", ", LISTED))
        .toList();
  }
}
