package dev.caucus.data.text;

import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.caucus.data.column.ListColumn;
import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.column.PrintedLists;
import dev.caucus.data.column.TableSchema;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ReadRequest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the header and the first row in a sample of a delimited file or a sheet.
 *
 * <p>The records that hold numbers show the table's width, and which columns are numeric. Above the
 * first of them, the record with the most names is the header, and the others are titles or units.
 * Whatever could be a damaged row is left in the data, where it is refused and not silently lost.
 */
public final class CsvLayout {
  private static final int FEW_CLASSES = 10;

  private final ReadRequest request;
  private final List<TextRecord> records;
  private final int width;
  private final List<TextRecord> typicalRows;
  private final BitSet numeric = new BitSet();
  private final int header;
  private final int firstRow;

  public CsvLayout(ReadRequest request, List<TextRecord> records) {
    if (records.isEmpty()) {
      throw request.noRows();
    }
    this.request = request;
    this.records = records;
    List<TextRecord> withNumbers =
        records.stream().filter(cells -> !cells.startsLikeComment() && hasNumber(cells)).toList();
    boolean wordsOnly = withNumbers.isEmpty() || isMostlyWords(records, withNumbers.size());
    List<TextRecord> candidates = wordsOnly ? records : withNumbers;
    width = commonestWidth(candidates);
    typicalRows = candidates.stream().filter(cells -> cells.usedSize() == width).toList();
    for (int column = 0; column < width; column++) {
      List<String> values = valuesOf(column);
      long numbers =
          values.stream()
              .filter(v -> CellText.meansMissing(v) || NumberNotation.isNumber(v))
              .count();
      numeric.set(column, 2 * numbers >= values.size());
    }
    Boolean stated = request.options().layout().header();
    if (stated == null && isLineOfCounts(records.get(0))) {
      throw UserException.of(
          "%s, line %s counts the rows and the features, as scikit-learn's files do; pass %s %2$s",
          request.file(), records.get(0).firstLine(), Setting.SKIPPED_LINES);
    }
    TextRecord complete =
        typicalRows.stream().filter(this::hasAllNumbers).findFirst().orElse(typicalRows.get(0));
    int body =
        wordsOnly
            ? Math.max(
                1,
                typicalRows.stream()
                    .filter(this::sharesText)
                    .findFirst()
                    .map(records::indexOf)
                    .orElse(1))
            : records.indexOf(complete);
    header = stated == null ? findHeader(body) : stated ? firstWithSeveralFields() : -1;
    int first = header + 1;
    while (first < body
        && isTitleOrUnits(records.get(first))
        && !(wordsOnly && records.get(first).usedSize() == width)) {
      first++;
    }
    if (first == records.size()) {
      throw request.noRows();
    }
    firstRow = first;
  }

  /**
   * Settles the columns, and tells what has been decided.
   *
   * @param separator what parted the fields, as a hint at the decimal mark
   */
  public TableSchema schema(char separator, RowLines lines) {
    List<String> names = names();
    Columns columns = new Columns(request.file().toString(), names);
    BitSet unused = unusedColumns(names);
    int list = PrintedLists.choose(request, columns, i -> i < width ? firstValueOf(i) : "");
    Columns.Roles roles;
    if (list == Columns.NONE) {
      roles = columns.assign(request, unused, this::isCategorical, this::isText);
    } else {
      unused.set(list);
      roles = ListColumn.assignRoles(request, columns, list, unused, new BitSet());
      unused.clear();
    }
    List<TextRecord> rows = records.subList(firstRow, records.size());
    NumberNotation notation = CsvDialect.notation(request, separator, rows, roles.features());
    noteSkippedLines();
    unused.stream()
        .filter(column -> !roles.isLabel(column))
        .forEach(column -> request.note("ignored the unnamed %s", columns.describe(column)));
    if (notation.mark() == ',' && !notation.stated()) {
      request.note("read commas in numbers as decimal marks");
    }
    return new TableSchema(request, columns, roles, notation, lines::place, list);
  }

  /** The line on which the first row starts. */
  public int firstLine() {
    return records.get(firstRow).firstLine();
  }

  private List<String> names() {
    if (header < 0) {
      return Collections.nCopies(width, "");
    }
    TextRecord cells = records.get(header);
    List<String> names = new ArrayList<>(cells.values().subList(0, cells.usedSize()));
    // numpy.savetxt writes its header as a comment.
    if (names.get(0).equals("#") && names.size() > width) {
      names.remove(0);
    }
    names.set(0, names.get(0).replaceFirst("^# ", ""));
    // R leaves out the field above its row names.
    if (cells.size() == width - 1 && isRowNames()) {
      names.add(0, "");
    } else if (cells.size() < width) {
      throw UserException.of(
          "%s, line %s: the header has %s fields, but line %s has %s; fix it, or"
              + " check %s and %s",
          request.file(),
          cells.firstLine(),
          cells.size(),
          typicalRows.get(0).firstLine(),
          width,
          Setting.SEPARATOR,
          Setting.SKIPPED_LINES);
    }
    names.addAll(Collections.nCopies(Math.max(0, width - names.size()), ""));
    return names;
  }

  /** An index column, and columns that have neither a name nor values. */
  private BitSet unusedColumns(List<String> names) {
    BitSet unused = new BitSet();
    for (int column = 0; column < width; column++) {
      String name = names.get(column);
      boolean unnamed = name.isEmpty() || name.startsWith("Unnamed: 0");
      boolean index =
          header >= 0 && unnamed && column == unused.cardinality() && !hasFractions(column);
      boolean empty = name.isEmpty() && valuesOf(column).stream().allMatch(String::isEmpty);
      unused.set(column, index || empty);
    }
    return unused;
  }

  /** Whether a column holds text that repeats or, if it is the last, a few whole numbers. */
  private boolean isCategorical(int column) {
    List<String> values = valuesOf(column);
    long distinct = values.stream().distinct().count();
    if (!numeric.get(column)) {
      return distinct < values.size();
    }
    return column == width - 1
        && distinct <= Math.min(FEW_CLASSES, values.size() / 3)
        && !hasFractions(column);
  }

  private boolean isText(int column) {
    return column < width && !numeric.get(column);
  }

  private void noteSkippedLines() {
    List<Integer> skipped =
        IntStream.range(0, firstRow)
            .filter(i -> i != header)
            .mapToObj(i -> records.get(i).firstLine())
            .toList();
    if (!skipped.isEmpty()) {
      String lines = skipped.size() == 1 ? "line " + skipped.get(0) : skipped.size() + " lines";
      request.note("skipped %s above the first row, which is on line %s", lines, firstLine());
    }
    if (header < 0 && request.options().layout().header() == null) {
      request.note("found no header, so line %s is row 0", firstLine());
    }
  }

  private int findHeader(int body) {
    int best = -1;
    for (int i = 0; i < body; i++) {
      TextRecord cells = records.get(i);
      boolean wide = cells.size() >= width - 1 && cells.usedSize() >= Math.min(2, width);
      int names = cells.usedSize() - (cells.get(0).equals("#") ? 1 : 0);
      boolean comment = cells.startsLikeComment() && cells.usedSize() != width && names != width;
      // Among rows of words alone, one whose values are all rare looks like a header too.
      long advantage = best < 0 ? 1 : headerScore(cells) - headerScore(records.get(best));
      boolean sentence = width == 1 && numeric.isEmpty() && cells.get(0).contains(" ");
      if (wide
          && !comment
          && !sentence
          && isWords(cells)
          && advantage >= (numeric.isEmpty() ? 1 : 0)) {
        best = i;
      }
    }
    if (best >= 0) {
      return best;
    }
    // A class may share its name with the column, as in "x,y,z" above the classes y and z.
    if (body > 0 && numeric.cardinality() > 1 && isNames(records.get(body - 1))) {
      return body - 1;
    }
    TextRecord top = typicalRows.get(0);
    if (hasNumber(top) && hasNumbersForNames(top)) {
      request.note("took line %s as the header, although it has numbers", top.firstLine());
      return records.indexOf(top);
    }
    return -1;
  }

  /** Such as "150,4,setosa,versicolor,virginica" above rows of five numbers. */
  private boolean isLineOfCounts(TextRecord cells) {
    return numeric.cardinality() == width
        && cells.get(0).matches("\\d+")
        && cells.get(1).equals(Integer.toString(width - 1))
        && cells.usedSize() > 3
        && cells.values().stream()
            .skip(2)
            .noneMatch(name -> NumberNotation.isNumber(name) || CellText.meansMissing(name));
  }

  private boolean hasAllNumbers(TextRecord cells) {
    return numeric.stream().allMatch(column -> NumberNotation.isNumber(cells.get(column)));
  }

  private boolean isNames(TextRecord cells) {
    return headerScore(cells) == width
        && !hasNumber(cells)
        && cells.values().stream().noneMatch(CellText::meansMissing);
  }

  /** Whether a record is a header of numbers: pandas' {@code ,0,1,2}, or years and a word. */
  private boolean hasNumbersForNames(TextRecord cells) {
    List<String> numbers = cells.values().stream().filter(NumberNotation::isNumber).toList();
    boolean counts =
        numbers.size() >= 2
            && IntStream.range(0, numbers.size()).allMatch(i -> numbers.get(i).equals("" + i));
    if (counts && numbers.size() == width && width > 2) {
      throw UserException.of(
          "%s, line %s counts from 0, so it could be a header or a row; pass %s or %s",
          request.file(), cells.firstLine(), Setting.HEADER, Setting.NO_HEADER);
    }
    boolean hasGap = cells.values().subList(1, width).stream().anyMatch(CellText::meansMissing);
    if (numbers.size() == width || hasGap || sharesText(cells)) {
      return false;
    }
    boolean rises =
        numbers.size() > 2
            && IntStream.range(1, numbers.size())
                .allMatch(
                    i ->
                        NumberNotation.POINT.parse(numbers.get(i - 1))
                            < NumberNotation.POINT.parse(numbers.get(i)));
    boolean endsInFewClasses =
        !numeric.get(width - 1)
            && FEW_CLASSES * valuesOf(width - 1).stream().distinct().count() <= typicalRows.size();
    return cells.values().stream().anyMatch(Columns::isLabelName)
        || (counts && typicalRows.size() > 3)
        || (rises && endsInFewClasses)
        || (cells.get(0).isEmpty() && numbers.size() < width - 1 && isRowNames());
  }

  /** A title, or units below the header. */
  private boolean isTitleOrUnits(TextRecord cells) {
    return (cells.startsLikeComment() && cells.usedSize() != width)
        || (!hasNumber(cells) && isWords(cells));
  }

  /** Whether a record has words where the rows have numbers, and no label of theirs. */
  private boolean isWords(TextRecord cells) {
    List<String> values = numeric.stream().mapToObj(cells::get).toList();
    // pandas leaves the name of its index empty.
    boolean aboveIndex = values.equals(List.of("")) && numeric.get(0) && isRowNames();
    boolean allMissing =
        !aboveIndex
            && cells.usedSize() == width
            && !values.isEmpty()
            && values.stream().allMatch(CellText::meansMissing);
    return values.stream().noneMatch(NumberNotation::isNumber) && !allMissing && !sharesText(cells);
  }

  private boolean sharesText(TextRecord cells) {
    return IntStream.range(0, width)
        .filter(column -> !numeric.get(column) && !cells.get(column).isEmpty())
        .anyMatch(
            column ->
                typicalRows.stream()
                    .anyMatch(
                        row ->
                            row.firstLine() != cells.firstLine()
                                && row.get(column).equals(cells.get(column))));
  }

  private boolean isRowNames() {
    return valuesOf(0).stream().distinct().count() == typicalRows.size() && !hasFractions(0);
  }

  private boolean hasFractions(int column) {
    return valuesOf(column).stream()
        .anyMatch(v -> NumberNotation.isNumber(v) && !v.matches("-?\\d+"));
  }

  private int firstWithSeveralFields() {
    return IntStream.range(0, records.size())
        .filter(i -> records.get(i).usedSize() >= Math.min(2, width))
        .findFirst()
        .orElse(0);
  }

  private String firstValueOf(int column) {
    return records.stream()
        .skip(firstRow)
        .map(cells -> cells.get(column))
        .filter(not(CellText::meansMissing))
        .findFirst()
        .orElse("");
  }

  private List<String> valuesOf(int column) {
    return typicalRows.stream().map(cells -> cells.get(column)).toList();
  }

  /** The number of different names, less those that have no column under them. */
  private long headerScore(TextRecord cells) {
    long names = cells.values().stream().filter(name -> !name.isEmpty()).distinct().count();
    return names - 2L * Math.max(0, cells.usedSize() - width);
  }

  /** Whether the few numbers are in a title or in stray cells, and the table is one of words. */
  private static boolean isMostlyWords(List<TextRecord> records, int withNumbers) {
    List<TextRecord> others =
        records.stream()
            .filter(
                cells -> !cells.startsLikeComment() && !hasNumber(cells) && cells.usedSize() > 1)
            .toList();
    return others.size() > 4 * withNumbers
        && others.stream().map(cells -> cells.get(cells.usedSize() - 1)).distinct().count()
            <= others.size() / 2;
  }

  private static boolean hasNumber(TextRecord cells) {
    return cells.values().stream().anyMatch(NumberNotation::isNumber);
  }

  private static int commonestWidth(List<TextRecord> records) {
    Map<Integer, Long> counts =
        records.stream().collect(groupingBy(TextRecord::usedSize, counting()));
    return Collections.max(
            counts.entrySet(),
            Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .getKey();
  }
}
