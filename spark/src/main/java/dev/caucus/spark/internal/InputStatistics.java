package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.internal.SummaryText;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What one pass learns of some rows. Statistics add up in any order to the same ones. */
@DefaultSerializer(JavaSerializer.class)
final class InputStatistics implements Serializable {
  static final String CHANGED =
      "the data has changed between two readings; write it out, or cache it, first";
  static final int MOST_CLASSES = 1_000_000;

  private static final long serialVersionUID = 1L;

  /** One in so many ids is kept, to cut them into ranges. */
  static final int ID_SAMPLING = 4096;

  /** How many rows share something, and the lowest of their ids. */
  record Tally(long rows, long firstId) implements Serializable {
    Tally plus(Tally other) {
      return new Tally(rows + other.rows, Math.min(firstId, other.firstId));
    }
  }

  private final Map<String, Tally> classes = new HashMap<>();
  private final Map<Integer, Tally> widths = new HashMap<>();
  private final List<Long> someIds = new ArrayList<>();
  private long refused;
  private long firstRefused = Long.MAX_VALUE;
  private String refusal = "";

  void count(long id, String label, int width) {
    Tally one = new Tally(1, id);
    classes.merge(label, one, Tally::plus);
    widths.merge(width, one, Tally::plus);
    if (Shuffles.hash(id, ID_SAMPLING) == 0) {
      someIds.add(id);
    }
  }

  void refuse(long id, String why) {
    if (refused++ == 0 || id < firstRefused) {
      firstRefused = id;
      refusal = why;
    }
  }

  /** Adds another to this one. Once there are too many classes, their counts no longer matter. */
  InputStatistics add(InputStatistics other) {
    if (classes.size() <= MOST_CLASSES) {
      other.classes.forEach((label, tally) -> classes.merge(label, tally, Tally::plus));
    }
    other.widths.forEach((width, tally) -> widths.merge(width, tally, Tally::plus));
    someIds.addAll(other.someIds);
    if (other.refused > 0) {
      refuse(other.firstRefused, other.refusal);
      refused += other.refused - 1;
    }
    return this;
  }

  /** Refuses data with a bad row, by the lowest id of one. */
  void check() {
    if (refused > 0) {
      throw new IllegalArgumentException(
          refusal
              + (refused == 1
                  ? ""
                  : ", and " + SummaryText.count(refused - 1, "more row") + " cannot be used"));
    }
    int usual = width();
    widths.entrySet().stream()
        .filter(each -> each.getKey() != usual)
        .min(Comparator.comparingLong(each -> each.getValue().firstId()))
        .ifPresent(
            odd -> {
              throw new IllegalArgumentException(
                  "the row with the id %s has %s, but most have %s"
                      .formatted(
                          odd.getValue().firstId(),
                          SummaryText.count(odd.getKey(), "feature"),
                          usual));
            });
    if (classes.size() > MOST_CLASSES || rows() >= Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "the data has more than a million classes or 2.1 billion rows; check the column of labels, or select in parts");
    }
  }

  int width() {
    Comparator<Map.Entry<Integer, Tally>> commonest =
        Comparator.comparingLong(each -> each.getValue().rows());
    return widths.entrySet().stream()
        .max(commonest.thenComparingLong(each -> -each.getValue().firstId()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  long rows() {
    return widths.values().stream().mapToLong(Tally::rows).sum();
  }

  Map<String, Tally> classes() {
    return classes;
  }

  long[] someIds() {
    return someIds.stream().mapToLong(id -> id).sorted().distinct().toArray();
  }
}
