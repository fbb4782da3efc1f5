package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD;

import dev.caucus.memory.Integrity.Damage;
import dev.caucus.memory.internal.disk.ManifestCopies;
import dev.caucus.memory.internal.disk.SegmentIndex;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Flips and truncations. {@code -Dcaucus.flips=1000} sets how many. */
@Timeout(value = 900, threadMode = SEPARATE_THREAD)
class DamageTest {
  private static final int FLIPS = Integer.getInteger("caucus.flips", 200);

  private static final Map<Integer, List<float[]>> EXEMPLARS = new TreeMap<>();
  private static Map<String, ByteBuffer> whole;
  private static Map<String, Object> state;
  private static List<SegmentIndex> segments;

  private final Map<String, Integer> tally = new TreeMap<>();
  @TempDir Path folder;

  @BeforeAll
  static void store(@TempDir Path original) throws IOException {
    try (var memory =
        Toy.builder().capacity(30).segmentBytes(4000).manifestBytes(500).open(original)) {
      memory.add(Toy.padded(1, 30, 100, 0, 1), EMBEDDER, Map.of("step", "1"));
      memory.add(Toy.padded(2, 30, 100, 2), EMBEDDER, Map.of("step", "2"));
      state = Toy.stateOf(memory);
      Arrays.stream(memory.classes())
          .forEach(label -> EXEMPLARS.put(label, memory.exemplars(label)));
    }
    whole = Toy.filesOf(original);
    assertThat(whole).containsKeys("base-000002", "base-000002.copy");
    segments = ManifestCopies.read(original).orElseThrow().newest().segments();
  }

  @Test
  void noFlipOrTruncationGivesWrongDataOrGoesUnnoticed() throws IOException {
    Random random = new Random(1);
    List<String> names = whole.keySet().stream().filter(name -> !name.equals("lock")).toList();
    for (int trial = 0; trial < FLIPS; trial++) {
      String name = names.get(random.nextInt(names.size()));
      byte[] bytes = whole.get(name).array().clone();
      int at = random.nextInt(bytes.length);
      // Most of a small segment is padding, which would take most of the hits.
      while (trial % 8 > 1 && bytes[at] == 0) {
        at = random.nextInt(bytes.length);
      }
      boolean truncates = trial % 3 == 0;
      bytes[at] ^= (byte) (1 + random.nextInt(255));
      check(name, truncates ? Arrays.copyOf(bytes, at) : bytes, !truncates && isLock(name, at));
    }
    System.out.println(FLIPS + " flips and truncations: " + tally);
  }

  @Test
  void noStateOfChroniclesLockBlocksAReader() throws IOException {
    SegmentIndex segment = segments.get(0);
    for (int bit : new int[] {0, 15, 16, 29, 30, 31, 32, 63}) {
      byte[] bytes = whole.get(segment.name()).array().clone();
      bytes[segment.lockOffset() + bit / 8] ^= (byte) (1 << bit % 8);
      check(segment.name(), bytes, true);
    }
  }

  @Test
  void damagedExemplarsAreNamedStayDamagedWhenMovedAndCanBeRemoved() throws IOException {
    Map<String, ByteBuffer> files = new TreeMap<>();
    whole.forEach((name, bytes) -> files.put(name, ByteBuffer.wrap(bytes.array().clone())));
    for (int rank : new int[] {3, 4}) {
      byte[] value = Codec.floats().encode(EXEMPLARS.get(1).get(rank));
      for (ByteBuffer file : files.values()) {
        int at = Toy.indexOf(file.array(), value);
        if (at >= 0) {
          file.array()[at + 50]++;
        }
      }
    }

    try (var memory = Toy.builder().open(Toy.write(files, folder))) {
      assertThatThrownBy(() -> memory.add(Toy.task(3, 5, 7), EMBEDDER))
          .hasMessageContainingAll("class 1, exemplar 3", "checksum");
      memory.change().remove(1, 3).commit();
      assertThat(memory.verify().damaged())
          .singleElement()
          .asString()
          .startsWith("class 1, exemplar 3");
      memory.change().remove(1, 3).commit();

      assertThat(memory.verify().isWhole()).isTrue();
      assertThat(memory.add(Toy.task(3, 5, 7), EMBEDDER).added()).isEqualTo(5);
    }
  }

  private void check(String name, byte[] bytes, boolean harmless) throws IOException {
    Map<String, ByteBuffer> files = new TreeMap<>(whole);
    files.put(name, ByteBuffer.wrap(bytes));
    Toy.write(files, folder);

    Integrity integrity;
    try (var view = Toy.builder().openReadOnly(folder)) {
      integrity = checkReads(view);
    }
    assertThat(integrity.isWhole())
        .as("%s after damage to %s", integrity, name)
        .isEqualTo(harmless);
    assertThat(Toy.filesOf(folder)).isEqualTo(files);

    if (integrity.fileProblems().isEmpty()) {
      try (var memory = Toy.builder().open(folder)) {
        assertThat(checkReads(memory)).isEqualTo(integrity);
      }
    } else {
      assertThatThrownBy(() -> Toy.builder().open(folder))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining(name);
      assertThat(Toy.filesOf(folder)).isEqualTo(files);
    }
    String outcome = integrity.damaged().isEmpty() ? "all exemplars read" : "lost exemplars named";
    tally.merge(outcome, 1, Integer::sum);
  }

  /** Every exemplar is either right, or refused and listed; and the commit is the last one. */
  private static Integrity checkReads(MemoryView<float[]> view) {
    List<String> refused = new ArrayList<>();
    EXEMPLARS.forEach(
        (label, values) -> {
          assertThat(view.size(label)).isEqualTo(values.size());
          for (int rank = 0; rank < values.size(); rank++) {
            try {
              assertThat(view.exemplar(label, rank)).isEqualTo(values.get(rank));
            } catch (StorageException damaged) {
              refused.add(damaged.getMessage().substring(0, damaged.getMessage().indexOf(';')));
            }
          }
        });
    Integrity integrity = view.verify();
    assertThat(integrity.damaged().stream().map(Damage::toString).toList()).isEqualTo(refused);
    assertThat(view.metadata()).containsEntry("step", "2");
    if (refused.isEmpty()) {
      assertThat(Toy.stateOf(view)).isEqualTo(state);
    }
    return integrity;
  }

  private static boolean isLock(String name, int at) {
    return segments.stream()
        .anyMatch(s -> s.name().equals(name) && at >= s.lockOffset() && at < s.lockOffset() + 8);
  }
}
