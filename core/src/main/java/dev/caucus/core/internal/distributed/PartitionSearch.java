package dev.caucus.core.internal.distributed;

import static java.util.Comparator.comparingLong;

import dev.caucus.core.internal.distance.ClassLayout;
import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.ivf.BlockKnnSearch;
import dev.caucus.core.internal.ivf.BlockKnnSearch.Pairs;
import dev.caucus.core.internal.ivf.KnnLists;
import dev.caucus.core.internal.ivf.PairBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One task's share of the search for enemies. It holds some rows, its residents, and queries come a
 * batch at a time. A query is compared with the residents whose home is among its probes.
 */
public final class PartitionSearch {
  private static final char[] ONE_CELL = {0};

  private final List<LabelledRow> residents;
  private final EnemyList[] ofResidents;
  private final SearchSettings settings;

  public PartitionSearch(List<LabelledRow> residents, SearchSettings settings) {
    this.residents = residents;
    this.settings = settings;
    ofResidents = new EnemyList[residents.size()];
    Arrays.fill(ofResidents, EnemyList.NONE);
  }

  /** Each resident's nearest enemies so far. */
  public List<EnemyList> ofResidents() {
    return List.of(ofResidents);
  }

  public void searchAmongResidents() {
    if (!residents.isEmpty()) {
      search(List.of(), Pairs.ENEMY_DISTANCES);
    }
  }

  /** Returns each query's nearest enemies among the residents. Each pair counts for both. */
  public List<EnemyList> search(List<LabelledRow> queries) {
    return search(queries, Pairs.ENEMY_DISTANCES);
  }

  /** Searches for the residents alone, who also get the lowest id of equally near enemies. */
  void identifyEnemiesAmong(List<LabelledRow> others) {
    search(others, Pairs.ENEMIES);
  }

  /** Without queries, the residents query each other. */
  private List<EnemyList> search(List<LabelledRow> queries, Pairs pairs) {
    List<LabelledRow> rows = Stream.concat(residents.stream(), queries.stream()).toList();
    // Numbered in the order of their ids, the rows break ties as on one machine.
    Stream<Integer> all = IntStream.range(0, rows.size()).boxed();
    int[] byId = all.sorted(comparingLong(row -> rows.get(row).id())).mapToInt(i -> i).toArray();
    long[] ids = IntStream.of(byId).mapToLong(row -> rows.get(row).id()).toArray();
    ClassLayout layout = LabelledRow.layOut(IntStream.of(byId).mapToObj(rows::get).toList());
    int[] rowAt = IntStream.of(layout.rowAt()).map(number -> byId[number]).toArray();
    KnnLists lists = new KnnLists(rowAt.length, settings.enemyRank());
    var search = new BlockKnnSearch(layout, lists, CpuBackend.best(), settings.workers());
    search.start(pairs, position -> radiusOf(rowAt[position], pairs));
    if (queries.isEmpty() && residents.get(0).probes().length == 0) {
      search.searchAllPairs();
    } else {
      search.search(byCell(rows, rowAt, queries.isEmpty()), done -> {});
    }
    EnemyList[] found = new EnemyList[rowAt.length];
    for (int position = 0; position < rowAt.length; position++) {
      found[rowAt[position]] = EnemyList.of(lists, position, ids);
    }
    Arrays.setAll(ofResidents, row -> ofResidents[row].merge(found[row], settings.enemyRank()));
    return List.of(found).subList(residents.size(), found.length);
  }

  private double radiusOf(int row, Pairs pairs) {
    if (row >= residents.size()) {
      return pairs == Pairs.ENEMIES ? 0 : Double.POSITIVE_INFINITY;
    }
    double known = ofResidents[row].radius(settings.enemyRank());
    return pairs == Pairs.ENEMIES ? Math.nextUp(known) : known;
  }

  private List<PairBlock> byCell(List<LabelledRow> rows, int[] rowAt, boolean residentsQuery) {
    Map<Character, IntStream.Builder> homes = new TreeMap<>();
    Map<Character, IntStream.Builder> queries = new HashMap<>();
    for (int position = 0; position < rowAt.length; position++) {
      char[] probes = rows.get(rowAt[position]).probes();
      char[] cells = probes.length == 0 ? ONE_CELL : probes;
      boolean resident = rowAt[position] < residents.size();
      if (resident) {
        homes.computeIfAbsent(cells[0], cell -> IntStream.builder()).add(position);
      }
      for (int i = 0; resident == residentsQuery && i < cells.length; i++) {
        queries.computeIfAbsent(cells[i], cell -> IntStream.builder()).add(position);
      }
    }
    List<PairBlock> blocks = new ArrayList<>();
    homes.forEach(
        (cell, own) -> {
          int[] asking = queries.getOrDefault(cell, IntStream.builder()).build().toArray();
          blocks.add(PairBlock.of(asking, own.build().toArray()));
        });
    return blocks;
  }
}
