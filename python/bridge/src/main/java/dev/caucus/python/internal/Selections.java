package dev.caucus.python.internal;

import dev.caucus.core.Election;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.SelectionMethod.Trait;
import dev.caucus.core.SelectionPlan;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns Python's arguments into selections. Its messages name those arguments. */
public final class Selections {
  private Selections() {}

  public static SelectionMethod method(String name) {
    return SelectionMethod.find(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown method '%s'; choose from %s"
                        .formatted(name, List.of(SelectionMethod.values()))));
  }

  /** Takes 0 rows a class, or no ratio, for an argument that was left out. */
  public static SelectionPlan plan(String name, int perClass, @Nullable String ratio) {
    SelectionMethod method = method(name);
    if (perClass > 0 && ratio != null) {
      throw new IllegalArgumentException("give per_class or ratio, not both");
    }
    if (perClass > 0) {
      return SelectionPlan.perClass(method, perClass);
    }
    if (ratio == null && !method.has(Trait.SIZES_ITSELF)) {
      throw new IllegalArgumentException(method + " needs a size: give per_class or ratio");
    }
    return SelectionPlan.ratio(method, ratio == null ? BigDecimal.ONE : new BigDecimal(ratio));
  }

  /** Keeps {@code counts[label]} rows of each class. Where that is all, they keep their order. */
  public static int[] electCounts(Election election, SelectionMethod method, int[] counts) {
    return IntStream.range(0, counts.length)
        .flatMap(
            label -> {
              int[] rows = election.points().rowsOf(label);
              if (counts[label] >= rows.length) {
                return IntStream.of(rows);
              }
              Election own = election.ofClass(label);
              return IntStream.of(own.electExactly(method.selector(), counts[label]).rows())
                  .map(row -> rows[row]);
            })
        .toArray();
  }
}
