package dev.caucus.demo.coreset;

import dev.caucus.core.SelectionMethod;
import dev.caucus.core.SelectionMethod.Trait;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A method at a size, or without a method, the whole training set. */
public record Reduction(@Nullable SelectionMethod method, int perClass) {
  public static final Reduction NONE = new Reduction(null, Integer.MAX_VALUE);

  static final Comparator<Reduction> ORDER =
      Comparator.comparingInt(Reduction::perClass)
          .thenComparing(Reduction::method, Comparator.nullsLast(Comparator.naturalOrder()));

  /** Whether the method draws at random, and so selects afresh for every run. */
  boolean isRandom() {
    return method != null && method.has(Trait.DRAWS_AT_RANDOM);
  }

  /** The size as results name it. */
  public String size() {
    return method == null ? "all" : String.valueOf(perClass);
  }

  /** The method as results name it. */
  public String name() {
    return method == null ? "none" : method.toString();
  }

  String title() {
    return method == null ? "No reduction" : method.title();
  }

  /** Names the rows that a run trains on. Runs that have the same name share them. */
  String subsetName(int run) {
    return name() + "-" + size() + (isRandom() ? "-run" + run : "");
  }
}
