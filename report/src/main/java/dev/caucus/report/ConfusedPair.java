package dev.caucus.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.caucus.core.LabelReview;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Two classes whose suspects look like each other.
 *
 * @param suspects those that have {@code label} and look like {@code suggested}
 * @param reverse those for which it is the other way round, which are never more
 */
public record ConfusedPair(int label, int suggested, long suspects, long reverse) {
  private record Move(int from, int to) {}

  /** Returns each pair once, the most confused first. */
  public static List<ConfusedPair> of(LabelReview review, int[] labels) {
    Map<Move, Long> counts =
        IntStream.of(review.suspects())
            .mapToObj(row -> new Move(labels[row], review.suggested(row)))
            .collect(groupingBy(move -> move, counting()));
    return counts.keySet().stream()
        .map(
            move ->
                new ConfusedPair(
                    move.from(),
                    move.to(),
                    counts.getOrDefault(move, 0L),
                    counts.getOrDefault(new Move(move.to(), move.from()), 0L)))
        .filter(
            pair ->
                pair.suspects == pair.reverse
                    ? pair.label < pair.suggested
                    : pair.suspects > pair.reverse)
        .sorted(
            Comparator.comparingLong((ConfusedPair pair) -> -(pair.suspects + pair.reverse))
                .thenComparingInt(ConfusedPair::label)
                .thenComparingInt(ConfusedPair::suggested))
        .toList();
  }
}
