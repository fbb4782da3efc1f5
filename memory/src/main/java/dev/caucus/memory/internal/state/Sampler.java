package dev.caucus.memory.internal.state;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Draws exemplars without repeats, at a cost that follows the draws and not the memory. Immutable.
 *
 * <p>The classes are sorted by falling size. Those that still have an exemplar left after r rounds
 * are then a prefix, so a balanced draw never looks at a class that it does not use.
 */
public final class Sampler {
  private final PersistentList<StoredClass> classes;

  private Sampler(PersistentList<StoredClass> classes) {
    this.classes = classes;
  }

  public static Sampler of(Collection<StoredClass> classes) {
    ToLongFunction<StoredClass> key = stored -> keyOf(stored.size(), stored.label());
    return new Sampler(PersistentList.sortedBy(key, StoredClass::size)).updated(List.of(), classes);
  }

  public Sampler updated(Collection<StoredClass> out, Collection<StoredClass> in) {
    return new Sampler(
        classes.updated(classes.keysOf(out), in.stream().filter(each -> each.size() > 0).toList()));
  }

  /** The classes that have exemplars, the largest first. */
  public List<StoredClass> classes() {
    return classes;
  }

  public int size() {
    return classes.weight();
  }

  /** Gives each exemplar once, in a random order that is drawn as it is asked for. */
  public Supplier<Seat> uniform(RandomGenerator random) {
    LazyShuffle exemplars = new LazyShuffle(size());
    return () -> {
      PersistentList.Located<StoredClass> found = classes.atWeight(exemplars.draw(random));
      return found.element().seats().get(found.offset());
    };
  }

  /** The same, with one exemplar of every class in a random order, round after round. */
  public Supplier<Seat> balanced(RandomGenerator random) {
    return new Supplier<>() {
      private final Map<Integer, LazyShuffle> ranks = new HashMap<>();
      private LazyShuffle turns = new LazyShuffle(0);
      private int round;

      @Override
      public Seat get() {
        if (turns.left == 0) {
          int end = classes.search(keyOf(round++, Integer.MIN_VALUE));
          turns = new LazyShuffle(end < 0 ? ~end : end);
        }
        StoredClass stored = classes.get(turns.draw(random));
        LazyShuffle shuffle =
            ranks.computeIfAbsent(stored.label(), label -> new LazyShuffle(stored.size()));
        return stored.seats().get(shuffle.draw(random));
      }
    };
  }

  /** Takes so many of such an order, or all if there are fewer. */
  public List<Seat> take(int count, Supplier<Seat> order) {
    return IntStream.range(0, Math.min(count, size())).mapToObj(draw -> order.get()).toList();
  }

  private static long keyOf(int size, int label) {
    return ((long) -size << Integer.SIZE) + label;
  }

  /** A Fisher-Yates shuffle of 0 to n - 1 that records only the places it has changed. */
  private static final class LazyShuffle {
    private final Map<Integer, Integer> moved = new HashMap<>();
    private int left;

    LazyShuffle(int size) {
      left = size;
    }

    int draw(RandomGenerator random) {
      int place = random.nextInt(left--);
      Integer value = moved.put(place, moved.getOrDefault(left, left));
      return value == null ? place : value;
    }
  }
}
