package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static dev.caucus.memory.Toy.filesOf;
import static dev.caucus.memory.Toy.padded;
import static dev.caucus.memory.Toy.stateOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.core.Selectors;
import dev.caucus.memory.internal.disk.FileOps;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What happens to the files. */
class FolderTest {
  @TempDir Path folder;

  /** Runs where no file may grow beyond a limit, which fails writes as a full disk does. */
  public static void main(String[] args) {
    try (var memory = Toy.builder().open(Path.of(args[0]))) {
      try {
        memory.add(padded(2, 3, 500_000, 1), EMBEDDER);
      } catch (StorageException full) {
        System.out.println(full.reason() + ": " + full.getMessage());
      }
      System.out.println("then commit " + memory.add(padded(3, 3, 10, 2), EMBEDDER).number());
    }
  }

  @Test
  void theFilesHoldTheBytesOfTheLiveExemplarsAndOfNoOthers() throws IOException {
    var samples = padded(1, 12, 50, 0, 1, 2);
    try (var memory = Toy.builder().perClass(12).segmentBytes(1500).open(folder)) {
      memory.add(samples, EMBEDDER);
      for (Change<float[]> change :
          List.of(
              memory.change().remove(1, 4),
              memory.change().removeClass(2),
              memory.change().perClass(5))) {
        assertThat(change.commit().dropped()).isPositive();

        var live = Toy.bits(memory.sample(99, new Random(1)).stream().map(Sample::value).toList());
        var files = filesOf(folder).values();
        for (ByteBuffer value : Toy.bits(samples.stream().map(Sample::value).toList())) {
          long copies =
              files.stream().filter(f -> Toy.indexOf(f.array(), value.array()) >= 0).count();
          assertThat(copies).isEqualTo(live.contains(value) ? 1 : 0);
        }
      }
    }
  }

  @Test
  void growsBySegmentsAndTrimsByCuttingFewOfThem() throws IOException {
    try (var memory = Toy.builder().perClass(40).segmentBytes(1 << 20).open(folder)) {
      memory.add(padded(1, 40, 20_000, 0, 1, 2), EMBEDDER);
      Set<String> before = segments();
      assertThat(before).hasSizeGreaterThan(7);

      memory.change().perClass(20).commit(EMBEDDER);

      assertThat(segments()).filteredOn(name -> !before.contains(name)).hasSizeLessThan(2);
      long bytes = filesOf(folder).values().stream().mapToLong(ByteBuffer::capacity).sum();
      assertThat(bytes / (60 * 80_000.0)).isBetween(1.0, 1.5);
    }
  }

  @Test
  void aSmallCommitRewritesLittleOfALargeMemory() throws IOException {
    try (var memory = Toy.builder().capacity(2000).selector(Selectors.random()).open(folder)) {
      memory.add(padded(1, 200, 768, IntStream.range(0, 10).toArray()), EMBEDDER);
      Set<String> before = segments();

      assertThat(memory.add(padded(2, 10, 768, 10), EMBEDDER).dropped()).isEqualTo(10);

      var written = filesOf(folder);
      written.keySet().removeAll(before);
      assertThat(written.values().stream().mapToLong(ByteBuffer::capacity).sum())
          .isLessThan(900_000);
    }
  }

  @Test
  void theBookkeepingIsSmallAndASmallCommitWritesLittleOfIt() throws IOException {
    var builder = Toy.builder().capacity(20_000).selector(Selectors.robustPhragmen());
    try (var memory = builder.open(folder)) {
      memory.add(Toy.task(1, 520, IntStream.range(0, 40).toArray()), EMBEDDER);
      var before = filesOf(folder);
      before.keySet().removeAll(segments());
      assertThat(before.values().stream().mapToInt(ByteBuffer::capacity).sum())
          .isLessThan(150 * 20_000);

      memory.change().remove(3, 7).commit();
      assertThat(filesOf(folder)).containsKey("base-000001");
      assertThat(Files.size(folder.resolve("manifest")))
          .isLessThan(before.get("base-000001").capacity() / 5);

      memory.change().capacity(40).commit();
      assertThat(filesOf(folder).keySet()).noneMatch(name -> name.startsWith("base"));
    }
  }

  @Test
  void smallCommitsDoNotPileUpSegments() throws IOException {
    try (var memory = Toy.builder().perClass(3).open(folder)) {
      for (int label = 0; label < 4; label++) {
        memory.add(Toy.task(label, 5, label), EMBEDDER);
      }
      assertThat(segments()).hasSize(1);
    }
  }

  @Test
  void recoversFromEachStageOfACommitAndLeavesOtherFilesAlone(@TempDir Path crashes)
      throws IOException {
    Files.writeString(folder.resolve(".DS_Store"), "not ours");
    List<Map<String, ByteBuffer>> files = new ArrayList<>();
    List<Map<String, Object>> states = new ArrayList<>();
    try (var memory = Toy.builder().capacity(8).open(folder)) {
      Files.writeString(folder.resolve("model.params"), "not ours");
      for (int step = 0; step < 2; step++) {
        memory.add(Toy.task(step, 9, step), EMBEDDER);
        files.add(filesOf(folder));
        states.add(stateOf(memory));
      }
    }
    ByteBuffer old = files.get(0).get("manifest");
    ByteBuffer next = files.get(1).get("manifest");
    ByteBuffer torn = ByteBuffer.allocate(100);
    List<Map<String, ByteBuffer>> stages =
        List.of(
            Map.of("manifest", old, "manifest.copy", old, "segment-000002-000.map", torn),
            Map.of("manifest", old, "manifest.copy", old, "manifest.new", torn),
            Map.of("manifest", next, "manifest.copy", old, "manifest.copy.new", next),
            Map.of("manifest", old, "manifest.copy", next, "manifest.new", next),
            Map.of("manifest", next, "manifest.copy", next));

    for (int stage = 0; stage < stages.size(); stage++) {
      Map<String, ByteBuffer> left = new TreeMap<>(files.get(0));
      left.putAll(files.get(1));
      left.putAll(stages.get(stage));
      Path crashed = Toy.write(left, crashes.resolve("stage" + stage));
      int survivor = stage < 2 ? 0 : 1;

      try (var memory = Toy.builder().open(crashed)) {
        assertThat(stateOf(memory)).isEqualTo(states.get(survivor));
        assertThat(filesOf(crashed))
            .isEqualTo(files.get(survivor))
            .containsKeys(".DS_Store", "model.params");
      }
    }
  }

  @Test
  void recoversFromACrashDuringItsCreation() throws IOException {
    Files.writeString(folder.resolve("manifest.new"), "CAUC");
    Toy.builder().capacity(8).open(folder).close();
    Files.move(folder.resolve("manifest.copy"), folder.resolve("manifest.copy.new"));

    Toy.builder().open(folder).close();

    assertThat(filesOf(folder)).containsOnlyKeys("lock", "manifest", "manifest.copy");
  }

  @Test
  void aCommitThatFailsAtAnyStepBeforeItsRenamesLeavesNothingBehind() throws IOException {
    AtomicInteger untilFailure = new AtomicInteger(-1);
    FileOps failing =
        new SteppedFileOps(
            step -> {
              if (step.replaces("manifest")) {
                untilFailure.set(-1);
              }
              if (step.kind() != SteppedFileOps.Kind.CREATE_FOLDER
                  && untilFailure.getAndDecrement() == 0) {
                throw new IOException("Input/output error");
              }
              step.run();
            });
    try (var memory = Toy.builder().capacity(8).fileOps(failing).open(folder)) {
      memory.add(Toy.task(1, 9, 0), EMBEDDER);
      var before = filesOf(folder);
      for (int step = 0; step < 5; step++) {
        untilFailure.set(step);
        assertThatThrownBy(() -> memory.add(Toy.task(2, 9, 1), EMBEDDER))
            .hasMessageContaining("its last commit is intact");
        assertThat(filesOf(folder)).isEqualTo(before);
      }
      untilFailure.set(5);
      assertThat(memory.add(Toy.task(2, 9, 1), EMBEDDER).number()).isEqualTo(2);
    }
  }

  @Test
  void aRenameThatAReaderBlocksAsOnWindowsIsTriedAgain() {
    AtomicInteger attempts = new AtomicInteger();
    FileOps blocked =
        new SteppedFileOps(
            step -> {
              if (step.replaces("manifest") && attempts.incrementAndGet() % 4 != 0) {
                throw new AccessDeniedException(step.target().toString());
              }
              step.run();
            });
    try (var memory = Toy.builder().capacity(8).fileOps(blocked).open(folder)) {
      assertThat(memory.add(Toy.task(1, 9, 0), EMBEDDER).number()).isEqualTo(1);
    }
    assertThat(attempts).hasValue(8);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs ulimit")
  void whenSpaceRunsOutTheOldStateStandsAndTheMemoryGoesOn() throws Exception {
    try (var memory = Toy.builder().perClass(3).open(folder)) {
      memory.add(padded(1, 3, 10, 0), EMBEDDER);
    }
    List<String> limited =
        new ArrayList<>(List.of("sh", "-c", "ulimit -f 2000; exec \"$@\"", "sh"));
    limited.addAll(ChildJvm.withFlags(FolderTest.class, folder));

    assertThat(ChildJvm.output(limited))
        .contains("IO: cannot write", "its last commit is intact", "then commit 2");
    try (var memory = Toy.builder().openReadOnly(folder)) {
      assertThat(memory.classes()).containsExactly(0, 2);
      assertThat(memory.verify().isWhole()).isTrue();
    }
    assertThat(segments()).hasSize(1);
  }

  private Set<String> segments() throws IOException {
    Set<String> names = filesOf(folder).keySet();
    names.removeIf(name -> !name.startsWith("segment-"));
    return names;
  }
}
