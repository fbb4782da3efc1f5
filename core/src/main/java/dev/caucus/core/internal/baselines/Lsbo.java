package dev.caucus.core.internal.baselines;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.Profile;
import java.util.Arrays;

/**
 * The Local Set Border selector (Leyva, González and Pérez, 2015). After LSSm, it visits the rows
 * from the smallest local set to the largest, and keeps each whose local set holds no kept row.
 */
public final class Lsbo {
  private Lsbo() {}

  public static int[] select(Neighbours neighbours) {
    return neighbours.onSubset(Lssm.select(neighbours), Lsbo::borders);
  }

  private static int[] borders(Neighbours neighbours) {
    Profile sets = neighbours.localSets();
    boolean[] kept = new boolean[neighbours.points().size()];
    for (int row : neighbours.rowsBy(row -> sets.approvedBy(row).length)) {
      Workers.checkCancelled();
      kept[row] = Arrays.stream(sets.approvedBy(row)).noneMatch(member -> kept[member]);
    }
    return neighbours.rowsWhere(row -> kept[row]);
  }
}
