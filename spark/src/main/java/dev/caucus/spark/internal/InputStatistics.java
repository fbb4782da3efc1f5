package dev.caucus.spark.internal;

import static java.util.Comparator.comparingLong;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.internal.SummaryText;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
  record RowCount(long rows, long firstId) implements Serializable {
    RowCount plus(RowCount other) {
      return new RowCount(rows + other.rows, Math.min(firstId, other.firstId));
    }
  }

  private final Map<String, RowCount> labels = new HashMap<>();
  private final Map<Integer, RowCount> widths = new HashMap<>();
  private final List<Long> someIds = new ArrayList<>();
  private RowCount refused = new RowCount(0, Long.MAX_VALUE);
  private String refusal = "";

  void count(long id, String label, int width) {
    RowCount one = new RowCount(1, id);
    labels.merge(label, one, RowCount::plus);
    widths.merge(width, one, RowCount::plus);
    if (Shuffles.hash(id, ID_SAMPLING) == 0) {
      someIds.add(id);
    }
  }

  void refuse(long id, String why) {
    refuse(new RowCount(1, id), why);
  }

  private void refuse(RowCount rows, String why) {
    refusal = refusal.isEmpty() || rows.firstId() < refused.firstId() ? why : refusal;
    refused = refused.plus(rows);
  }

  /** Adds another to this one. Once there are too many classes, their counts no longer matter. */
  InputStatistics add(InputStatistics other) {
    if (labels.size() <= MOST_CLASSES) {
      other.labels.forEach((label, count) -> labels.merge(label, count, RowCount::plus));
    }
    other.widths.forEach((width, count) -> widths.merge(width, count, RowCount::plus));
    someIds.addAll(other.someIds);
    refuse(other.refused, other.refusal);
    return this;
  }

  /** Refuses data with a bad row, by the lowest id of one. */
  void check(IdType ids) {
    if (refused.rows() > 0) {
      String more =
          ", and " + SummaryText.count(refused.rows() - 1, "more row") + " cannot be used";
      throw new IllegalArgumentException(refusal + (refused.rows() == 1 ? "" : more));
    }
    int usual = width();
    Optional<Map.Entry<Integer, RowCount>> odd =
        widths.entrySet().stream()
            .filter(each -> each.getKey() != usual)
            .min(comparingLong(each -> each.getValue().firstId()));
    if (odd.isPresent()) {
      String width = SummaryText.count(odd.get().getKey(), "feature");
      throw new IllegalArgumentException(
          "the row with the id %s has %s, but most have %s"
              .formatted(ids.show(odd.get().getValue().firstId()), width, usual));
    }
    if (labels.size() > MOST_CLASSES || rows() >= Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "the data has more than a million classes or 2.1 billion rows; check the column of labels, or select in parts");
    }
  }

  int width() {
    Comparator<Map.Entry<Integer, RowCount>> commonest =
        comparingLong(each -> each.getValue().rows());
    return widths.entrySet().stream()
        .max(commonest.thenComparingLong(each -> -each.getValue().firstId()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  long rowsRead() {
    return rows() + refused.rows();
  }

  long rows() {
    return widths.values().stream().mapToLong(RowCount::rows).sum();
  }

  Map<String, RowCount> labels() {
    return labels;
  }

  long[] someIds() {
    return someIds.stream().mapToLong(id -> id).sorted().distinct().toArray();
  }
}
