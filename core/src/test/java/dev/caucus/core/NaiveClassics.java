package dev.caucus.core;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The classic filters, straight from their definitions and with no thought of speed. */
record NaiveClassics(Points points) {
  List<Integer> cnn() {
    List<Integer> store = new ArrayList<>(List.of(0));
    for (int before = 0; before < store.size(); ) {
      before = store.size();
      for (int row : all()) {
        if (!store.contains(row) && !isCorrect(row, store, 1)) {
          store.add(row);
          Collections.sort(store);
        }
      }
    }
    return store;
  }

  List<Integer> enn() {
    return where(all(), row -> isCorrect(row, all(), 3));
  }

  List<Integer> drop3() {
    List<Integer> edited = enn();
    List<Integer> kept = edited;
    for (int row : edited.stream().sorted(comparingDouble(r -> -radius(r, edited))).toList()) {
      List<Integer> without = where(kept, other -> other != row);
      if (correct(edited, without) >= correct(edited, kept)) {
        kept = without;
      }
    }
    return kept;
  }

  List<Integer> icf() {
    List<Integer> kept = enn();
    while (true) {
      List<Integer> rows = kept;
      kept = where(rows, row -> localSet(row, rows).size() <= coverage(row, rows));
      if (kept.equals(rows)) {
        return kept;
      }
    }
  }

  List<Integer> lssm() {
    List<Integer> enemies =
        all().stream().flatMap(row -> nearest(row, enemies(row, all()), 1).stream()).toList();
    return where(all(), row -> Collections.frequency(enemies, row) <= coverage(row, all()));
  }

  List<Integer> lsbo() {
    List<Integer> rows = lssm();
    List<Integer> kept = new ArrayList<>();
    for (int row : rows.stream().sorted(comparingDouble(r -> localSet(r, rows).size())).toList()) {
      if (Collections.disjoint(localSet(row, rows), kept)) {
        kept.add(row);
      }
    }
    return where(rows, kept::contains);
  }

  List<Integer> ldis() {
    return where(
        all(),
        row -> nearest(row, classOf(row), 3).stream().noneMatch(n -> density(n) > density(row)));
  }

  private double density(int row) {
    double sum = 0;
    for (int other : classOf(row)) {
      sum += Math.sqrt(points.squaredDistance(row, other));
    }
    return -sum;
  }

  private int correct(List<Integer> rows, List<Integer> voters) {
    return where(rows, row -> isCorrect(row, voters, 3)).size();
  }

  private boolean isCorrect(int row, List<Integer> voters, int k) {
    List<Integer> votes = nearest(row, voters, k).stream().map(points::label).toList();
    if (votes.isEmpty()) {
      return false;
    }
    boolean nearestIsOutvoted = votes.size() == 3 && votes.get(1).equals(votes.get(2));
    return votes.get(nearestIsOutvoted ? 1 : 0) == points.label(row);
  }

  private int coverage(int row, List<Integer> rows) {
    return where(rows, other -> points.squaredDistance(row, other) < radius(other, rows)).size();
  }

  private List<Integer> localSet(int row, List<Integer> rows) {
    double radius = radius(row, rows);
    return where(rows, other -> points.squaredDistance(row, other) < radius);
  }

  private double radius(int row, List<Integer> rows) {
    return enemies(row, rows).stream()
        .mapToDouble(enemy -> points.squaredDistance(row, enemy))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private List<Integer> nearest(int row, List<Integer> rows, int k) {
    return rows.stream()
        .filter(other -> other != row)
        .sorted(comparingDouble(other -> points.squaredDistance(row, other)))
        .limit(k)
        .toList();
  }

  private List<Integer> enemies(int row, List<Integer> rows) {
    return where(rows, other -> points.label(other) != points.label(row));
  }

  private List<Integer> classOf(int row) {
    return where(all(), other -> points.label(other) == points.label(row));
  }

  private List<Integer> all() {
    return IntStream.range(0, points.size()).boxed().toList();
  }

  private static List<Integer> where(List<Integer> rows, Predicate<Integer> test) {
    return rows.stream().filter(test).toList();
  }
}
