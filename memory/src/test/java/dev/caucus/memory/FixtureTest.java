package dev.caucus.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.core.Selectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens copies of memories that releases wrote. Never regenerate one: a new format gets a fixture
 * of its own. Each value is two features, its label and its number within its class.
 */
class FixtureTest {
  private static final Embedder<float[]> EMBEDDER =
      values -> values.stream().map(v -> new float[] {v[0], v[1]}).toArray(float[][]::new);

  @TempDir Path folder;

  @BeforeEach
  void copy() throws Exception {
    fixture("format-1", folder);
  }

  @Test
  void opensForReading() {
    try (var memory = Toy.builder().openReadOnly(folder)) {
      assertAsWritten(memory);
    }
  }

  @Test
  void opensForWritingAndGoesOn() {
    try (var memory = Toy.builder().capacity(10).normalize(false).open(folder)) {
      assertAsWritten(memory);
      memory.add(Toy.task(1, 9, 5), EMBEDDER);
    }
    try (var memory = Toy.builder().open(folder)) {
      assertThat(memory.classes()).containsExactly(-9, 4, 5, 30);
      assertThat(memory.exemplar(4, 1)).containsExactly(2, 4, 4, 13);
      assertThat(memory.verify().isWhole()).isTrue();
    }
  }

  @Test
  void itTakesThePresentFormatWithItsNextCommitAndNotBefore() throws Exception {
    try (var memory = Toy.builder().open(folder)) {
      assertThat(formatIn(folder)).isEqualTo(1);
      var before = Toy.stateOf(memory);
      memory.change().commit();
      before.put("commit", 4L);
      assertThat(formatIn(folder)).isEqualTo(3);
      try (var migrated = Toy.builder().openReadOnly(folder)) {
        assertThat(Toy.stateOf(migrated)).isEqualTo(before);
      }
    }
  }

  /** Release 0.2.0 added two classes on approximate ballots, and then streamed more of class 0. */
  @Test
  void anEarlyFormatTellsItsStreamedExemplarsAndApproximateBallots(@TempDir Path early)
      throws Exception {
    try (var memory = Toy.builder().open(fixture("format-1-streamed", early))) {
      assertThat(memory.audit(1).isOfApproximateBallots()).isTrue();
      List<float[]> streamed =
          memory.exemplars(0).stream().limit(5).filter(v -> v[3] >= 100).toList();
      assertThat(streamed).hasSizeGreaterThan(1);
      memory.change().capacity(10).rebuild(Selectors.equalShares()).commit();
      assertThat(memory.exemplars(0)).containsAll(streamed);
    }
  }

  /** Its manifest removes a class from its base, changes another, and takes one as it is. */
  @Test
  void format3OpensWithItsBase(@TempDir Path third) throws Exception {
    try (var memory = Toy.builder().open(fixture("format-3", third))) {
      assertThat(memory.verify().isWhole()).isTrue();
      assertThat(memory.commitNumber()).isEqualTo(5);
      assertThat(memory.metadata()).containsEntry("name", "café");
      assertThat(memory.classNames()).hasSize(8).endsWith("föhn", "gnu", "hen");
      assertThat(memory.samplesSeen())
          .isEqualTo(Map.of(0, 50L, 1, 40L, 2, 30L, 3, 30L, 4, 30L, 5, 30L));
      assertThat(memory.ids(0)).containsExactly(0, 84, 1, 2, 83, 81, 4, 7, 9, 10, 11);
      assertThat(memory.exemplars(0))
          .extracting(v -> (int) v[3])
          .startsWith(17, 119, 16, 27, 118, 105);
      assertThat(memory.ballots(5).supportersOf(1)).containsExactly(0, 2, 3, 6, 16, 17, 24, 26);
      assertThat(memory.audit(5).isOfApproximateBallots()).isTrue();
      assertThat(memory.nearestMean(EMBEDDER).mean(1))
          .containsExactly(new float[] {4.7666664f, 3.4f}, within(1e-6f));

      // Class 0 keeps its streamed exemplar, and class 1 the balance of its two arrivals.
      memory.change().perClass(4).rebuild(Selectors.sejr()).commit();
      assertThat(memory.ids(0)[1]).isEqualTo(84);
      assertThat(memory.exemplars(1)).filteredOn(v -> v[3] >= 30).hasSize(2);
    }
  }

  private static Path fixture(String name, Path target) throws Exception {
    return Toy.write(
        Toy.filesOf(Path.of(FixtureTest.class.getResource("/" + name).toURI())), target);
  }

  /** Class 4 came in three arrivals, of 20, 2 and 9. A value's third float names its arrival. */
  @Test
  void format2OpensAndKeepsItsArrivals(@TempDir Path second) throws Exception {
    fixture("format-2", second);
    assertThat(formatIn(second)).isEqualTo(2);
    try (var memory = Toy.builder().open(second)) {
      assertThat(memory.verify().isWhole()).isTrue();
      assertThat(memory.ids(4)).containsExactly(3, 11, 9, 4, 12, 10);
      assertThat(memory.exemplars(4))
          .extracting(v -> (int) v[3])
          .containsExactly(99, 2, 0, 12, 7, 1);
      memory.change().perClass(3).rebuild(Selectors.sejr()).commit();
      assertThat(memory.exemplars(4)).extracting(v -> (int) v[2]).containsExactly(0, 2, 1);
    }
  }

  private static int formatIn(Path memory) throws IOException {
    return ByteBuffer.wrap(Files.readAllBytes(memory.resolve("manifest"))).getInt(8);
  }

  private static void assertAsWritten(MemoryView<float[]> memory) {
    assertThat(memory.verify().isWhole()).isTrue();
    assertThat(memory.commitNumber()).isEqualTo(3);
    assertThat(memory.budget()).isEqualTo(new Budget(10, false));
    assertThat(memory.metadata()).isEqualTo(Map.of("name", "café", "step", "2"));
    assertThat(memory.samplesSeen()).isEqualTo(Map.of(-9, 12L, 4, 15L, 30, 4L));
    assertThat(memory.exemplars(-9)).extracting(v -> (int) v[3]).containsExactly(1, 11, 8);
    assertThat(memory.exemplars(4)).extracting(v -> (int) v[3]).containsExactly(6, 13, 1, 4);
    assertThat(memory.exemplars(30)).extracting(v -> (int) v[3]).containsExactly(0, 1);
    assertThat(memory.ballots(-9).supportersOf(0)).containsExactly(3, 4, 5, 6, 8, 10, 11);
    assertThat(memory.ballots(4).supportersOf(1)).containsExactly(11);
    NearestMean means = memory.nearestMean(EMBEDDER);
    assertThat(means.mean(4)).containsExactly(new float[] {3, 2.8f}, within(1e-6f));
    assertThat(means.usesOffset(30)).isFalse();
  }
}
