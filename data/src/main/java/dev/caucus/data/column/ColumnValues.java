package dev.caucus.data.column;

import dev.caucus.data.column.FeatureCollector.Declared;
import dev.caucus.data.column.NonNumericCells.Word;
import dev.caucus.data.table.CellText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Judges what a column holds from all of its cells. The labels have no say in it. */
final class ColumnValues {
  /** So few different values can be codes, as in 2, 3, 4 and "5more". */
  private static final int MOST_CODES = 12;

  private static final int LONGEST_CATEGORY = 60;
  private static final Set<String> BOOLEANS = Set.of("true", "false");
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4}([-/])\\d\\d?\\2\\d\\d?|\\d\\d?([-/.])\\d\\d?\\3\\d{4}|\\d\\d?/\\d\\d?/\\d\\d|\\d\\d?:\\d\\d(:\\d\\d)?)([T ].*)?");

  /** A number with a currency, a unit or an accountant's brackets. */
  private static final Pattern QUANTITY =
      Pattern.compile("[-+(]?(\\p{Sc}?) ?([-+]?\\d[\\d.,']*)\\h?([\\p{L}\\p{Sc}%°/]{0,5})[-)]?");

  /** Two words, or a script that is written without spaces. */
  private static final Pattern PROSE =
      Pattern.compile(
          "\\p{L}\\S*\\s+\\S*\\p{L}|[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}]{2}");

  private static final Pattern PATH =
      Pattern.compile("(\\w+://|[A-Za-z]:\\\\|[.~]*/)\\S*|.*\\S\\.[A-Za-z]\\w{1,3}");

  private final Declared declared;
  private final NonNumericCells others;
  private final List<Word> words;
  private final Set<Float> numbers = new LinkedHashSet<>();
  private int numberCells;
  private boolean whole = true;

  /** Takes a column in which words and gaps are NaN. */
  ColumnValues(List<float[]> rows, int column, NonNumericCells others, Declared declared) {
    this.declared = declared;
    this.others = others;
    words = others.words();
    for (float[] row : rows) {
      float value = row[column];
      if (!Float.isNaN(value)) {
        numberCells++;
        whole &= value == Math.rint(value);
        if (numbers.size() <= NonNumericCells.MOST_CATEGORIES) {
          numbers.add(value + 0f);
        }
      }
    }
  }

  NonNumericCells others() {
    return others;
  }

  /** Whether an option made it a column of categories. */
  boolean isStatedCategorical() {
    return declared == Declared.CATEGORIES;
  }

  /** How many different values it has, as far as they were counted. */
  int different() {
    return words.size() + numbers.size();
  }

  /** Booleans become 0 and 1. Of categories, the words are numbered first and then the numbers. */
  void writeCodes(List<float[]> rows, int column, ColumnKind kind) {
    List<Float> ordered = List.copyOf(numbers);
    for (int row = 0; kind != ColumnKind.NUMBERS && row < rows.size(); row++) {
      float[] values = rows.get(row);
      int word = others.indexAt(row);
      if (word >= 0 && kind == ColumnKind.BOOLEANS) {
        values[column] = words.get(word).text.equalsIgnoreCase("true") ? 1 : 0;
      } else if (word >= 0) {
        values[column] = word;
      } else if (kind == ColumnKind.CATEGORIES && !Float.isNaN(values[column])) {
        values[column] = words.size() + ordered.indexOf(values[column] + 0f);
      }
    }
  }

  ColumnKind kind() {
    if (different() == 0) {
      return ColumnKind.EMPTY;
    }
    if (words.isEmpty() && declared != Declared.CATEGORIES) {
      return ColumnKind.NUMBERS;
    }
    if (declared == Declared.NUMBERS) {
      return ColumnKind.MISTYPED;
    }
    if (declared != Declared.CATEGORIES && holdsBooleans()) {
      return ColumnKind.BOOLEANS;
    }
    if (declared != Declared.NOTHING) {
      return different() > NonNumericCells.MOST_CATEGORIES
          ? ColumnKind.FREE_TEXT
          : ColumnKind.CATEGORIES;
    }
    if ((numberCells > 0 && !numbersAreCodes()) || holdsQuantities()) {
      return ColumnKind.MISTYPED;
    }
    if (mostWords(word -> DATE.matcher(word.text).matches())) {
      return ColumnKind.DATES;
    }
    return holdsFreeText() ? ColumnKind.FREE_TEXT : ColumnKind.CATEGORIES;
  }

  /** Whether free text is language, and not keys, paths or lists. */
  boolean holdsProse() {
    return mostWords(word -> PROSE.matcher(word.text).find() && !PATH.matcher(word.text).matches())
        && !holdsPrintedLists();
  }

  boolean holdsPrintedLists() {
    return mostWords(word -> PrintedLists.startsOne(word.text));
  }

  private boolean holdsBooleans() {
    return words.stream().allMatch(word -> BOOLEANS.contains(CellText.fold(word.text)))
        && numbers.stream().allMatch(value -> value == 0 || value == 1);
  }

  /**
   * Whether the numbers are names like the words, and not measurements with mistakes among them.
   */
  private boolean numbersAreCodes() {
    int wordCells = others.wordCells();
    int cells = numberCells + wordCells;
    if (wordCells > numberCells) {
      return words.size() > 2 || (whole && numbers.size() <= MOST_CODES);
    }
    boolean fewAndRegular =
        different() <= MOST_CODES
            && words.stream().allMatch(word -> word.count >= Math.max(3, cells / 50));
    // Ticket numbers, say, of which some have letters.
    boolean variedWords = words.size() >= 5 && wordCells >= cells / 10;
    return whole && (fewAndRegular || variedWords);
  }

  /** "$1,200" and "3.5 kg" are numbers that cannot be read. "1st" and "2nd" are categories. */
  private boolean holdsQuantities() {
    Map<String, List<String>> byUnit = new HashMap<>();
    for (Word word : words) {
      Matcher parts = QUANTITY.matcher(word.text);
      if (parts.matches() && NumberNotation.isNumber(parts.group(2))) {
        byUnit
            .computeIfAbsent(parts.group(1) + parts.group(3), unit -> new ArrayList<>())
            .add(parts.group(2));
      }
    }
    return byUnit.entrySet().stream()
        .filter(unit -> 2 * unit.getValue().size() > words.size())
        .anyMatch(
            unit ->
                unit.getValue().size() > MOST_CODES
                    || !unit.getKey().matches("\\p{L}+")
                    || unit.getValue().stream().anyMatch(number -> !number.matches("\\d+")));
  }

  private boolean holdsFreeText() {
    int cells = numberCells + others.wordCells();
    return different() > NonNumericCells.MOST_CATEGORIES
        || (2 * different() > cells && different() > MOST_CODES)
        || (different() == cells && cells > 2)
        || mostWords(word -> word.text.length() > LONGEST_CATEGORY);
  }

  private boolean mostWords(Predicate<Word> test) {
    return 2 * words.stream().filter(test).count() > words.size();
  }
}
