package dev.caucus.data.column;

import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ReadRequest;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Lists of numbers that stand in one cell, as Python, NumPy and PostgreSQL print them. */
public final class PrintedLists {
  private static final int SHORTEST_EMBEDDING = 8;
  private static final Pattern START = Pattern.compile("[\\[{]+\\s*[-+]?\\.?\\d");
  private static final Pattern WHOLE = Pattern.compile("(?s)\\[.*]|\\{.*}");
  private static final Pattern BRACKET = Pattern.compile("[\\[\\]{}]");
  private static final Pattern BETWEEN_ELEMENTS = Pattern.compile("\\s*,\\s*|\\s+");

  private PrintedLists() {}

  /**
   * Finds the column that holds the features, or {@link Columns#NONE}. A short list may be a box or
   * a position, so it takes a usual name or an option.
   */
  public static int choose(ReadRequest request, Columns columns, IntFunction<String> firstValue) {
    BitSet lists = new BitSet();
    BitSet embeddings = new BitSet();
    for (int column = 0; column < columns.size(); column++) {
      String first = firstValue.apply(column);
      if (startsOne(first) && !Columns.isLabelName(columns.name(column))) {
        lists.set(column);
        embeddings.set(
            column, first.contains(".") && elementsOf(first).size() >= SHORTEST_EMBEDDING);
      }
    }
    if (request.options().columns().featureArray() != null) {
      // The first list may come below the sample.
      lists.set(0, columns.size());
    }
    return ListColumn.choose(request, columns, lists, embeddings);
  }

  static boolean startsOne(String text) {
    return START.matcher(text).lookingAt();
  }

  static boolean isWhole(String text) {
    return WHOLE.matcher(text).matches();
  }

  /** Lists of lists are flattened. */
  static List<String> elementsOf(String text) {
    String inside = BRACKET.matcher(text).replaceAll(" ").strip();
    return inside.isEmpty() ? List.of() : List.of(BETWEEN_ELEMENTS.split(inside, -1));
  }
}
