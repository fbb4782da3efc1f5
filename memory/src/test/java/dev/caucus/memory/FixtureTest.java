package dev.caucus.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.core.Selectors;
import dev.caucus.memory.internal.disk.Manifest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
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
    Toy.write(Toy.filesOf(Path.of(FixtureTest.class.getResource("/format-1").toURI())), folder);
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
  void theManifestIsStillWrittenTheSameWay() throws Exception {
    byte[] written = Files.readAllBytes(folder.resolve("manifest"));

    assertThat(Manifest.decode(written).encode()).isEqualTo(written);
  }

  @Test
  void itBecomesFormat2OnlyWithTheCommitThatBalancesArrivals() throws Exception {
    try (var memory = Toy.builder().balanceArrivals(true).open(folder)) {
      memory.change().replace(memory.ids(4)[1], new float[] {2, 4, 4, 99}).commit();
      assertThat(formatIn(folder)).isEqualTo(1);
      memory.add(Toy.task(1, 9, 4), EMBEDDER);
      assertThat(formatIn(folder)).isEqualTo(2);
    }
    try (var memory = Toy.builder().openReadOnly(folder)) {
      assertThat(memory.verify().isWhole()).isTrue();
      assertThat(memory.exemplars(4)).extracting(v -> v[3]).contains(6f, 99f);
    }
  }

  /** Class 4 came in three arrivals, of 20, 2 and 9. A value's third float names its arrival. */
  @Test
  void format2OpensAndKeepsItsArrivals(@TempDir Path second) throws Exception {
    Toy.write(Toy.filesOf(Path.of(FixtureTest.class.getResource("/format-2").toURI())), second);
    byte[] written = Files.readAllBytes(second.resolve("manifest"));
    assertThat(formatIn(second)).isEqualTo(2);
    assertThat(Manifest.decode(written).encode()).isEqualTo(written);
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
