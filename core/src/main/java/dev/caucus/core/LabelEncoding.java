package dev.caucus.core;

import dev.caucus.core.internal.LabelText;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Turns labels that are text into the classes 0, 1, 2 and so on. Immutable.
 *
 * <pre>{@code
 * LabelEncoding classes = LabelEncoding.of(List.of("dog", "cat", " dog"));
 * Points points = Points.of(features, classes.labels());    // 0, 1, 0
 * }</pre>
 *
 * <p>Labels are compared in their {@linkplain #normalize normal form}. If all are numbers, they are
 * compared and ordered by value, so that 1, 1.0 and 1e0 are one class. Otherwise the classes come
 * in the order of their first rows. A class's number seeds its election, so programs that number
 * their classes here keep the same rows.
 */
public final class LabelEncoding {
  private final int[] labels;
  private final List<String> names;
  private final boolean numeric;

  private LabelEncoding(int[] labels, List<String> names, boolean numeric) {
    this.labels = labels;
    this.names = names;
    this.numeric = numeric;
  }

  /**
   * Numbers the classes of the rows' labels. The different labels alone, in the order of their
   * first rows, give the same classes. No label counts as missing, not even an empty one.
   */
  public static LabelEncoding of(List<String> labels) {
    Map<String, String> nameOf = new LinkedHashMap<>();
    labels.forEach(label -> nameOf.computeIfAbsent(label, LabelEncoding::normalize));
    boolean numeric = nameOf.values().stream().allMatch(n -> LabelText.plainNumber(n).isPresent());
    if (numeric) {
      nameOf.replaceAll((label, name) -> LabelText.plainNumber(name).orElseThrow());
    }
    Stream<String> distinct = nameOf.values().stream().distinct();
    List<String> names =
        (numeric ? distinct.sorted(Comparator.comparing(BigDecimal::new)) : distinct).toList();
    Map<String, Integer> classOf = new HashMap<>();
    names.forEach(name -> classOf.put(name, classOf.size()));
    return new LabelEncoding(
        labels.stream().map(nameOf::get).mapToInt(classOf::get).toArray(), names, numeric);
  }

  /** Returns a label without invisible characters at its ends, and in Unicode's form NFC. */
  public static String normalize(String label) {
    return Normalizer.normalize(LabelText.trim(label), Normalizer.Form.NFC);
  }

  /** Returns the class of each label that was given, as an index into {@link #names()}. */
  public int[] labels() {
    return labels.clone();
  }

  /** Returns the classes' names. Numbers are written without an exponent or needless zeros. */
  public List<String> names() {
    return names;
  }

  /** Returns whether all labels are numbers. */
  public boolean isNumeric() {
    return numeric;
  }
}
