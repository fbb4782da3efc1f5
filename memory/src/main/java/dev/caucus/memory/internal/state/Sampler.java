package dev.caucus.memory.internal.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * Draws exemplars without repeats, at a cost that follows the batch and not the memory.
 *
 * <p>The classes are sorted by falling size. Those that still have an exemplar left after r rounds
 * are then a prefix, so a balanced draw never looks at a class that it does not use.
 */
public final class Sampler {
  public record Pick(int label, Seat seat) {}

  private final List<StoredClass> classes;
  private final int[] starts;

  public Sampler(Collection<StoredClass> all) {
    classes =
        all.stream()
            .filter(stored -> stored.size() > 0)
            .sorted(Comparator.comparingInt(StoredClass::size).reversed())
            .toList();
    starts = new int[classes.size() + 1];
    for (int i = 0; i < classes.size(); i++) {
      starts[i + 1] = starts[i] + classes.get(i).size();
    }
  }

  public int size() {
    return starts[classes.size()];
  }

  public List<Pick> uniform(int count, RandomGenerator random) {
    List<Pick> picks = new ArrayList<>();
    LazyShuffle exemplars = new LazyShuffle(size());
    while (picks.size() < Math.min(count, size())) {
      int exemplar = exemplars.draw(random);
      int found = Arrays.binarySearch(starts, exemplar);
      int index = found >= 0 ? found : -found - 2;
      picks.add(pick(index, exemplar - starts[index]));
    }
    return picks;
  }

  /** Takes one exemplar of every class in a random order, round after round. */
  public List<Pick> balanced(int count, RandomGenerator random) {
    int wanted = Math.min(count, size());
    List<Pick> picks = new ArrayList<>();
    Map<Integer, LazyShuffle> ranks = new HashMap<>();
    int eligible = classes.size();
    for (int round = 0; picks.size() < wanted; round++) {
      while (classes.get(eligible - 1).size() <= round) {
        eligible--;
      }
      LazyShuffle turns = new LazyShuffle(eligible);
      for (int turn = 0; turn < eligible && picks.size() < wanted; turn++) {
        int index = turns.draw(random);
        LazyShuffle shuffle =
            ranks.computeIfAbsent(index, i -> new LazyShuffle(classes.get(i).size()));
        picks.add(pick(index, shuffle.draw(random)));
      }
    }
    return picks;
  }

  private Pick pick(int index, int rank) {
    StoredClass stored = classes.get(index);
    return new Pick(stored.label(), stored.seats().get(rank));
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
