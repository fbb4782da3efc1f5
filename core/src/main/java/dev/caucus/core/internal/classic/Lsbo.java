package dev.caucus.core.internal.classic;

import dev.caucus.core.Ballots;
import dev.caucus.core.internal.Workers;
import java.util.Arrays;

/**
 * The Local Set Border selector (Leyva, González and Pérez, 2015). After LSSm, it visits the rows
 * from the smallest local set to the largest, and keeps each whose local set holds no kept row.
 */
public final class Lsbo {
  private Lsbo() {}

  public static int[] select(Geometry geometry) {
    return geometry.within(Lssm.select(geometry), Lsbo::borders);
  }

  private static int[] borders(Geometry geometry) {
    Ballots sets = geometry.localSets();
    boolean[] kept = new boolean[geometry.points().size()];
    for (int row : geometry.rowsBy(row -> sets.approvedBy(row).length)) {
      Workers.checkCancelled();
      kept[row] = Arrays.stream(sets.approvedBy(row)).noneMatch(member -> kept[member]);
    }
    return geometry.rowsWhere(row -> kept[row]);
  }
}
