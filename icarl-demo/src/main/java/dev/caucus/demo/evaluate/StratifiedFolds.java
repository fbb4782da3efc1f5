package dev.caucus.demo.evaluate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A seeded split into folds whose sizes, overall and in each class, differ by at most one. */
final class StratifiedFolds {
  private final int[] foldOfRow;

  StratifiedFolds(int[] labels, int count, long seed) {
    List<Integer> rows = new ArrayList<>(IntStream.range(0, labels.length).boxed().toList());
    Collections.shuffle(rows, new Random(seed));
    rows.sort(Comparator.comparingInt(row -> labels[row]));
    foldOfRow = new int[labels.length];
    for (int dealt = 0; dealt < labels.length; dealt++) {
      foldOfRow[rows.get(dealt)] = dealt % count;
    }
  }

  int[] test(int fold) {
    return IntStream.range(0, foldOfRow.length).filter(row -> foldOfRow[row] == fold).toArray();
  }

  int[] training(int fold) {
    return IntStream.range(0, foldOfRow.length).filter(row -> foldOfRow[row] != fold).toArray();
  }
}
