package dev.caucus.demo.coreset;

import dev.caucus.core.SelectionMethod;
import dev.caucus.core.SelectionMethod.Trait;
import org.jspecify.annotations.Nullable;

/** A method at a size, or without a method, the whole training set. */
public record SubsetSpec(@Nullable SelectionMethod method, int perClass) {
  public static final SubsetSpec NONE = new SubsetSpec(null, Integer.MAX_VALUE);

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
