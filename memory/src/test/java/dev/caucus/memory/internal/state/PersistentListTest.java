package dev.caucus.memory.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class PersistentListTest {
  private record Entry(long key, int weight) {}

  private final Random random = new Random(1);

  @Test
  void editsByIndexAgreeWithAnArrayListAndLeaveOldListsAlone() {
    List<Integer> plain = new ArrayList<>();
    PersistentList<Integer> list = PersistentList.copyOf(plain);
    Map<List<Integer>, List<Integer>> past = new IdentityHashMap<>();
    // It grows to three levels, and then runs empty.
    for (int step = 0; step < 6000 || !plain.isEmpty(); step++) {
      if (plain.isEmpty() || random.nextInt(10) < (step < 6000 ? 8 : 2)) {
        int index = random.nextInt(plain.size() + 1);
        plain.add(index, step);
        list = list.inserted(index, step);
        assertThat(list.get(index)).isEqualTo(step);
      } else {
        int index = random.nextInt(plain.size());
        plain.remove(index);
        list = list.removed(index);
      }
      if (step % 200 == 0) {
        past.put(list, List.copyOf(plain));
      }
    }
    assertThat(list).isEmpty();
    past.forEach((old, expected) -> assertThat(old.toArray()).isEqualTo(expected.toArray()));
  }

  @Test
  void editsByKeyAgreeWithATreeMap() {
    TreeMap<Long, Entry> plain = new TreeMap<>();
    PersistentList<Entry> list = PersistentList.sortedBy(Entry::key, Entry::weight);
    for (int step = 0; step < 300; step++) {
      int edits = random.nextInt(step % 20 == 0 ? 2000 : 20);
      List<Long> out = random.longs(edits, -3000, 3000).boxed().toList();
      List<Entry> in =
          random
              .longs(edits, -3000, 3000)
              .mapToObj(key -> new Entry(key, random.nextInt(3)))
              .toList();
      Map<Long, Entry> before = new HashMap<>(plain);
      out.forEach(plain::remove);
      in.forEach(entry -> plain.put(entry.key(), entry));
      PersistentList<Entry> old = list;
      list = list.updated(out, in);

      List<Entry> sorted = List.copyOf(plain.values());
      assertThat(List.copyOf(list)).isEqualTo(sorted);
      assertThat(list.notIn(old))
          .isEqualTo(sorted.stream().filter(entry -> before.get(entry.key()) != entry).toList());
      long key = random.nextLong(-3001, 3001);
      assertThat(list.find(key)).isSameAs(plain.get(key));
      int below = plain.headMap(key).size();
      assertThat(list.search(key)).isEqualTo(plain.containsKey(key) ? below : -below - 1);
      int place = 0;
      for (Entry entry : sorted) {
        if (entry.weight() == 2 && place % 50 == 0) {
          assertThat(list.atWeight(place + 1)).isEqualTo(new PersistentList.Located<>(entry, 1));
        }
        place += entry.weight();
      }
      assertThat(list.weight()).isEqualTo(place);
    }
  }
}
