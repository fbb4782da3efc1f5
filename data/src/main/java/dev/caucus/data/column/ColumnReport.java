package dev.caucus.data.column;

import dev.caucus.data.column.ColumnWords.Word;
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
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Applies the options to the columns that are not plain numbers, and tells what came of each. */
final class ColumnReport {
  private static final int LISTED = 50;

  /**
   * What is known of a column.
   *
   * @param asked whether an option made it one of categories
   * @param different how many different values it has, as far as they were counted
   */
  record Finding(
      int column,
      ColumnKind kind,
      boolean asked,
      List<Word> words,
      int different,
      int gaps,
      int firstGap) {}

  private final ReadRequest request;
  private final Columns columns;
  private final NumberNotation notation;
  private final IntFunction<String> place;
  // By what was done, the columns to which it was done.
  private final Map<String, List<String>> done = new LinkedHashMap<>();
  private final List<String> problems = new ArrayList<>();
  private final List<String> faulty = new ArrayList<>();
  private final Set<String> remedies = new LinkedHashSet<>();

  ColumnReport(
      ReadRequest request, Columns columns, NumberNotation notation, IntFunction<String> place) {
    this.request = request;
    this.columns = columns;
    this.notation = notation;
    this.place = place;
  }

  /** Decides whether a column becomes a feature. */
  boolean uses(Finding found) {
    TextColumns policy =
        found.kind().isText() && !found.asked()
            ? request.options().textColumns()
            : TextColumns.ENCODE;
    if (found.kind() == ColumnKind.MISTYPED || policy == TextColumns.REFUSE) {
      refuseWord(found);
      return false;
    }
    if (policy == TextColumns.IGNORE) {
      record("left out, as text", found, "");
      return false;
    }
    switch (found.kind()) {
      case EMPTY -> record("left out, as empty", found, "");
      case DATES -> record("left out, as dates or times", found, "");
      case FREE_TEXT ->
          record(
              "left out, as free text or keys",
              found,
              found.different() > ColumnWords.MOST_CATEGORIES
                  ? " (over " + ColumnWords.MOST_CATEGORIES + " values)"
                  : "");
      default -> {
        describeUse(found);
        return true;
      }
    }
    return false;
  }

  private void describeUse(Finding found) {
    if (found.kind() == ColumnKind.BOOLEANS) {
      record("read as 0 and 1", found, "");
    } else if (found.kind() == ColumnKind.CATEGORIES) {
      record("encoded as categories", found, " (" + found.different() + ")");
      warnOfLookalikes(found);
    }
    Gaps policy = request.options().gaps();
    if (found.gaps() > 0 && policy == Gaps.REFUSE) {
      refuse(found, found.firstGap(), "the value is missing");
      remedies.add("--gaps fill or --gaps skip takes gaps");
    } else if (found.gaps() > 0 && policy != Gaps.SKIP) {
      boolean own = found.kind() == ColumnKind.CATEGORIES;
      record(
          own ? "took gaps as a category" : "filled gaps with the median",
          found,
          " (" + found.gaps() + ")");
    }
  }

  private void warnOfLookalikes(Finding found) {
    Map<String, String> firstByLook = new HashMap<>();
    for (Word word : found.words()) {
      String twin = firstByLook.putIfAbsent(CellText.look(word.text), word.text);
      if (twin != null) {
        request.warn(
            "%s and %s in %s look alike, but are different categories"
                .formatted(
                    CellText.quote(twin),
                    CellText.quote(word.text),
                    columns.describe(found.column())));
        return;
      }
    }
  }

  private void refuseWord(Finding found) {
    Word first = found.words().get(0);
    String problem = notation.problemWith(first.text);
    if (!notation.accepts(first.text) && NumberNotation.isNumber(first.text)) {
      String mark = notation.mark() == '.' ? "point" : "comma";
      problem = CellText.quote(first.text) + " does not fit the file's decimal " + mark;
      remedies.add(
          NumberNotation.isAmbiguous(first.text)
              ? "if it means thousands, pass --decimal " + mark
              : "check --decimal");
    } else if (found.kind() != ColumnKind.MISTYPED) {
      remedies.add("--text-columns encode takes text");
    } else if (found.words().size() == 1 && first.count > 1) {
      remedies.add(
          "if " + CellText.quote(first.text) + " stands for a gap, name it with --gap-words");
    } else if (first.firstRow == 0 && first.count == 1 && columns.name(found.column()).isEmpty()) {
      remedies.add("if that line names the columns, pass --header");
    }
    if (found.kind() == ColumnKind.MISTYPED
        && found.different() <= ColumnWords.MOST_CATEGORIES
        && first.count > 1) {
      remedies.add("--categories takes a column's values as names");
    }
    refuse(found, first.firstRow, problem);
  }

  private void refuse(Finding found, int row, String problem) {
    String where = place.apply(row);
    String file = request.file() + ", ";
    where = problems.isEmpty() || !where.startsWith(file) ? where : where.substring(file.length());
    problems.add(where + ", " + columns.describe(found.column()) + ": " + problem);
    faulty.add(columns.reference(found.column()));
  }

  private void record(String action, Finding found, String detail) {
    done.computeIfAbsent(action, key -> new ArrayList<>())
        .add(columns.brief(found.column()) + detail);
  }

  /** Throws for all problems at once, or else writes the notes. */
  void finish(boolean hasFeatures) {
    if (!problems.isEmpty()) {
      boolean one = problems.size() == 1;
      throw new UserException(
          "%s; mend %s, or leave the %s out with --ignore %s%s"
              .formatted(
                  CellText.list(problems, "; ", LISTED),
                  one ? "it" : "them",
                  one ? "column" : "columns",
                  CellText.list(faulty, ",", LISTED),
                  remedies.stream().map(remedy -> "; " + remedy).collect(Collectors.joining())));
    }
    List<String> notes =
        done.entrySet().stream()
            .map(each -> each.getKey() + ": " + CellText.list(each.getValue(), ", ", LISTED))
            .toList();
    if (!hasFeatures) {
      throw new UserException(
          request.file()
              + " has no column left for features; "
              + String.join("; ", notes)
              + "; embed text before selecting");
    }
    notes.forEach(request::note);
  }
}
