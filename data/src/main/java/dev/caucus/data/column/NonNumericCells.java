package dev.caucus.data.column;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One column's gaps and words. It keeps only as many words as could be categories. */
final class NonNumericCells {
  static final int MOST_CATEGORIES = 200;

  private static final int LONGEST_KEPT = 200;

  /** One of the different words. */
  static final class Word {
    final String text;
    final int index;
    final int firstRow;
    int count;

    Word(String text, int index, int firstRow) {
      this.text = text;
      this.index = index;
      this.firstRow = firstRow;
    }
  }

  private final Map<String, Word> byText = new LinkedHashMap<>();
  // A word's index plus 1, or 0.
  private byte[] ofRow = new byte[0];
  private int wordCells;
  private int gaps;
  private int firstGap;

  boolean contains(String text) {
    return byText.containsKey(text);
  }

  void addGap(int row) {
    if (gaps++ == 0) {
      firstGap = row;
    }
  }

  void addWord(int row, String text) {
    wordCells++;
    String key =
        text.length() <= LONGEST_KEPT ? text : text.substring(0, LONGEST_KEPT) + text.hashCode();
    Word word = byText.get(key);
    if (word == null && byText.size() <= MOST_CATEGORIES) {
      word = new Word(key, byText.size(), row);
      byText.put(key, word);
    }
    if (word != null) {
      word.count++;
      if (row >= ofRow.length) {
        ofRow = Arrays.copyOf(ofRow, row + row / 2 + 16);
      }
      ofRow[row] = (byte) (word.index + 1);
    }
  }

  int wordCells() {
    return wordCells;
  }

  int gaps() {
    return gaps;
  }

  int firstGap() {
    return firstGap;
  }

  /** In the order of their first rows. There is one more than can be categories, at most. */
  List<Word> words() {
    return List.copyOf(byText.values());
  }

  /** The index of a row's word, or -1 if it has none. */
  int indexAt(int row) {
    return row < ofRow.length ? Byte.toUnsignedInt(ofRow[row]) - 1 : -1;
  }
}
