package dev.caucus.spark.internal;

import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.distance.PointSet;
import dev.caucus.core.internal.ivf.BlockKnnSearch;
import dev.caucus.core.internal.ivf.BlockKnnSearch.Pairs;
import dev.caucus.core.internal.ivf.KnnLists;
import dev.caucus.core.internal.ivf.PairBlock;
import dev.caucus.spark.internal.RowBlock.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One task's share of the search for enemies. It holds some members, and visitors come a chunk at a
 * time. A row with cells meets the members whose home, their first cell, is among those. One
 * without meets them all.
 */
final class Meeting {
  private final List<Point> members;
  private final EnemyList[] ofMembers;
  private final SelectionSettings settings;

  Meeting(List<Point> members, SelectionSettings settings) {
    this.members = members;
    this.settings = settings;
    ofMembers = new EnemyList[members.size()];
    Arrays.fill(ofMembers, EnemyList.NONE);
  }

  /** What each member has met so far. */
  List<EnemyList> ofMembers() {
    return List.of(ofMembers);
  }

  void amongMembers() {
    if (!members.isEmpty()) {
      Layout all = new Layout(List.of(), Pairs.ENEMY_DISTANCES, true);
      if (members.get(0).cells().length == 0) {
        all.search.searchAll("");
      } else {
        all.meet(row -> true);
      }
      all.finish();
    }
  }

  /** Returns what each visitor has met. */
  List<EnemyList> receive(List<Point> visitors) {
    return receive(visitors, Pairs.ENEMY_DISTANCES, true);
  }

  /** The same for the members' sake alone, who also learn the lowest of equally near enemies. */
  void name(List<Point> visitors) {
    receive(visitors, Pairs.ENEMIES, false);
  }

  private List<EnemyList> receive(List<Point> visitors, Pairs pairs, boolean mutual) {
    Layout all = new Layout(visitors, pairs, mutual);
    all.meet(row -> row >= members.size());
    return all.finish();
  }

  /** The members and then some visitors, at positions that are sorted by class. */
  private final class Layout {
    private final List<Point> rows = new ArrayList<>(members);
    private final int[] rowAt;
    private final long[] ids;
    private final KnnLists lists;
    private final BlockKnnSearch search;

    Layout(List<Point> visitors, Pairs pairs, boolean mutual) {
      rows.addAll(visitors);
      rowAt =
          IntStream.range(0, rows.size())
              .mapToLong(row -> (long) rows.get(row).classIndex() << 32 | row)
              .sorted()
              .mapToInt(key -> (int) key)
              .toArray();
      ids = rows.stream().mapToLong(Point::id).sorted().toArray();
      List<Point> sorted = IntStream.of(rowAt).mapToObj(rows::get).toList();
      float[][] features = RowBlock.featuresOf(sorted);
      lists = new KnnLists(rowAt.length, settings.enemyRank());
      search =
          new BlockKnnSearch(
              features,
              PointSet.largestMagnitude(features),
              sorted.stream().mapToInt(Point::classIndex).toArray(),
              sorted.stream().mapToInt(Point::classIndex).toArray(),
              sorted.stream().mapToInt(row -> Arrays.binarySearch(ids, row.id())).toArray(),
              lists,
              CpuBackend.best(),
              settings.workers());
      search.start(pairs, position -> radiusOf(rowAt[position], pairs, mutual));
    }

    private double radiusOf(int row, Pairs pairs, boolean mutual) {
      if (row >= members.size()) {
        return mutual ? Double.POSITIVE_INFINITY : 0;
      }
      double known = ofMembers[row].radius(settings.enemyRank());
      return pairs == Pairs.ENEMIES ? Math.nextUp(known) : known;
    }

    void meet(IntPredicate visits) {
      Map<Integer, IntStream.Builder> homes = new TreeMap<>();
      Map<Integer, IntStream.Builder> guests = new HashMap<>();
      for (int position = 0; position < rowAt.length; position++) {
        char[] cells = rows.get(rowAt[position]).cells();
        if (rowAt[position] < members.size()) {
          homes
              .computeIfAbsent(cells.length == 0 ? 0 : (int) cells[0], cell -> IntStream.builder())
              .add(position);
        }
        for (int i = 0; visits.test(rowAt[position]) && i < Math.max(1, cells.length); i++) {
          guests
              .computeIfAbsent(cells.length == 0 ? 0 : (int) cells[i], cell -> IntStream.builder())
              .add(position);
        }
      }
      List<PairBlock> blocks = new ArrayList<>();
      homes.forEach(
          (cell, own) ->
              blocks.add(
                  PairBlock.of(
                      guests.getOrDefault(cell, IntStream.builder()).build().toArray(),
                      own.build().toArray())));
      search.search(blocks, done -> {});
    }

    /** Adds to the members' lists, and returns the visitors'. */
    List<EnemyList> finish() {
      EnemyList[] found = new EnemyList[rowAt.length];
      for (int position = 0; position < rowAt.length; position++) {
        int[] enemies = lists.of(position);
        EnemyList list = new EnemyList(new double[enemies.length], new long[enemies.length]);
        for (int rank = 0; rank < enemies.length; rank++) {
          list.distances()[rank] = lists.distance(position, rank);
          list.ids()[rank] = ids[enemies[rank]];
        }
        found[rowAt[position]] = list;
      }
      Arrays.setAll(ofMembers, row -> ofMembers[row].merge(found[row], settings.enemyRank()));
      return List.of(found).subList(members.size(), found.length);
    }
  }
}
