package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.caucus.memory.SteppedFileOps.Kind;
import dev.caucus.memory.SteppedFileOps.Step;
import dev.caucus.memory.internal.disk.FolderLayout;
import dev.caucus.memory.internal.disk.Manifest;
import dev.caucus.memory.internal.disk.ManifestCopies;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Records a writer's life, replays it on a {@link VolatileDisk}, cuts the power after every step,
 * and opens what is left. The life has two deaths in it, so that recovery is cut too.
 */
class PowerCutTest {
  private static final int RANDOM_CUTS = Integer.getInteger("caucus.cuts", 40);
  private static final Path MEMORY = Path.of("runs", "memory");
  private static final Path COPY = Path.of("copy");

  /**
   * A step, and what has been promised until the next.
   *
   * @param commit the last that was acknowledged, or -1
   * @param idle whether the call has returned, so that no old file may come back
   */
  private record Moment(
      Map<Path, ByteBuffer> files, Step step, long commit, boolean idle, boolean backedUp) {}

  /** Ends a writer as SIGKILL does: nothing more reaches the disk. */
  private static final class Death extends Error {}

  @TempDir static Path root;
  @TempDir static Path scratch;
  private static final List<Moment> LIFE = new ArrayList<>();
  private static final List<Map<String, Object>> STATES = new ArrayList<>();
  private static final Map<Map<Path, ByteBuffer>, Long> OPENED = new HashMap<>();
  private static final Map<ByteBuffer, List<String>> NEEDED = new HashMap<>();
  private static long acknowledged = -1;
  private static boolean backedUp;
  private static Predicate<Step> diesAfter = step -> false;
  private static boolean dead;

  @BeforeAll
  static void live() {
    List<Consumer<Change<float[]>>> changes =
        List.of(
            change -> change.add(Toy.padded(1, 9, 40, 0, 1)),
            change -> change.metadata(Map.of("step", "2")),
            change -> change.add(Toy.padded(2, 9, 40, 1, 2)),
            change -> change.capacity(9).replace(0, new float[30]),
            change -> change.removeClass(0),
            change -> change.capacity(0));
    var twin = Toy.builder().balanceArrivals(true).capacity(12).onHeap();
    STATES.add(Toy.stateOf(twin));
    for (var change : changes) {
      commit(twin, change);
      STATES.add(Toy.stateOf(twin));
    }

    Path folder = root.resolve(MEMORY);
    var memory = builder().capacity(12).open(folder);
    acknowledge(memory);
    for (int i = 0; i < changes.size(); i++) {
      String last = i == 3 ? "manifest" : i == 4 ? "manifest.copy" : "none";
      diesAfter = step -> step.replaces(last);
      try {
        commit(memory, changes.get(i));
      } catch (Death death) {
        catchThrowable(memory::close);
        dead = false;
        diesAfter = step -> false;
        memory = builder().open(folder);
      }
      acknowledge(memory);
      if (i == 2) {
        memory.backup(root.resolve(COPY));
        backedUp = true;
        acknowledge(memory);
      }
    }
    memory.close();
  }

  private static MemoryBuilder<float[]> builder() {
    return Toy.builder()
        .balanceArrivals(true)
        .segmentBytes(1000)
        .manifestBytes(250)
        .fileOps(new SteppedFileOps(PowerCutTest::record));
  }

  private static void commit(ExemplarMemory<float[]> memory, Consumer<Change<float[]>> edit) {
    Change<float[]> change = memory.change();
    edit.accept(change);
    change.commit(EMBEDDER);
  }

  private static void record(Step step) throws IOException {
    if (dead) {
      throw new Death();
    }
    Map<Path, ByteBuffer> files = VolatileDisk.contents(root);
    step.run();
    LIFE.add(new Moment(files, step, acknowledged, false, backedUp));
    dead = diesAfter.test(step);
  }

  private static void acknowledge(MemoryView<?> memory) {
    acknowledged = memory.commitNumber();
    Manifest manifest = ManifestCopies.read(root.resolve(MEMORY)).orElseThrow().newest();
    NEEDED.put(ByteBuffer.wrap(manifest.bytes()), manifest.files().toList());
    LIFE.add(new Moment(Map.of(), null, acknowledged, true, backedUp));
  }

  @Test
  void aCutAtAnyStepLeavesTheLastAcknowledgedCommitOrTheNext() {
    assertThat(acknowledged).isEqualTo(6);
    assertThat(
            NEEDED.values().stream()
                .map(names -> names.stream().filter(name -> name.matches("base-\\d+")).toList()))
        .as("a base is made, kept, replaced and given up")
        .contains(List.of(), List.of("base-000001"), List.of("base-000003"))
        .filteredOn(List.of("base-000001")::equals)
        .hasSize(2);
    int cuts = replay(-1);
    System.out.println(cuts + " power cuts at " + LIFE.size() + " steps");
  }

  @Test
  void noSyncCanBeLeftOut() {
    int[] syncs =
        IntStream.range(0, LIFE.size())
            .filter(i -> !LIFE.get(i).idle() && isSyncOfSomethingUsed(LIFE.get(i).step()))
            .toArray();
    assertThat(IntStream.of(syncs).mapToObj(i -> LIFE.get(i).step().kind()))
        .contains(Kind.SYNC_FILE, Kind.SYNC_FOLDER);
    for (int skipped : syncs) {
      assertThatThrownBy(
              () -> replay(skipped), "without step %s, %s", skipped, LIFE.get(skipped).step())
          .isInstanceOfAny(AssertionError.class, StorageException.class);
    }
    System.out.println("each of " + syncs.length + " syncs is needed");
  }

  /** A writer that dies can leave a synced file that never enters the memory. */
  private static boolean isSyncOfSomethingUsed(Step step) {
    Predicate<Step> movesIt =
        other -> other.kind() == Kind.RENAME && other.path().equals(step.path());
    return step.kind() == Kind.SYNC_FOLDER
        || (step.isSync()
            && LIFE.stream().anyMatch(each -> !each.idle() && movesIt.test(each.step())));
  }

  /** Replays the life without one step, cuts from there on, and returns the number of cuts. */
  private static int replay(int skipped) {
    VolatileDisk disk = new VolatileDisk(root);
    Random random = new Random(1);
    int cuts = 0;
    for (int i = 0; i < LIFE.size(); i++) {
      Moment moment = LIFE.get(i);
      disk.write(moment.files());
      if (!moment.idle() && i != skipped) {
        disk.apply(moment.step());
      }
      List<IntUnaryOperator> fates = new ArrayList<>(List.of(n -> 0, n -> n - 1));
      fates.addAll(Collections.nCopies(RANDOM_CUTS, random::nextInt));
      for (int fate = 0; i >= skipped && fate < fates.size(); fate++, cuts++) {
        check(disk.cut(fates.get(fate)), moment);
      }
    }
    return cuts;
  }

  private static void check(Map<Path, ByteBuffer> disk, Moment moment) {
    Map<Path, ByteBuffer> files = under(MEMORY, disk);
    long last = moment.commit();
    assertThat(commitIn(files)).isBetween(last, moment.idle() ? last : last + 1);
    if (moment.idle()) {
      assertThat(files.get(Path.of("manifest.copy"))).isEqualTo(files.get(Path.of("manifest")));
      assertThat(files.keySet().stream().map(Path::toString).filter(FolderLayout::isDataName))
          .as("the segments and bases, with none that holds removed exemplars")
          .containsExactlyInAnyOrderElementsOf(NEEDED.get(files.get(Path.of("manifest"))));
    }
    Map<Path, ByteBuffer> copy = under(COPY, disk);
    if (moment.backedUp()
        || ManifestCopies.NAMES.stream().map(Path::of).allMatch(copy::containsKey)) {
      assertThat(commitIn(copy)).isEqualTo(3);
    }
  }

  /**
   * The files in a folder. What lies in a staging folder is never read, so one file stands for all.
   */
  private static Map<Path, ByteBuffer> under(Path folder, Map<Path, ByteBuffer> disk) {
    Map<Path, ByteBuffer> files = new TreeMap<>();
    disk.forEach(
        (path, bytes) -> {
          if (folder.equals(path.getParent())) {
            files.put(path.getFileName(), bytes);
          } else if (path.startsWith(folder)) {
            files.put(Path.of(".staging-" + new UUID(0, 0), "manifest"), ByteBuffer.allocate(9));
          }
        });
    files.remove(Path.of("lock"));
    return files;
  }

  /**
   * Opens the files for writing, checks all of the state, and returns its commit, or -1 if none.
   */
  private static long commitIn(Map<Path, ByteBuffer> files) {
    return OPENED.computeIfAbsent(files, key -> reopen(files));
  }

  private static long reopen(Map<Path, ByteBuffer> files) {
    try {
      Path folder = Files.createTempDirectory(scratch, "cut");
      for (var file : files.entrySet()) {
        Files.createDirectories(folder.resolve(file.getKey()).getParent());
        Files.write(folder.resolve(file.getKey()), file.getValue().array());
      }
      boolean vacant = ManifestCopies.read(folder).isEmpty();
      // Real syncs would only slow this down.
      var builder = Toy.builder().fileOps(SteppedFileOps.withoutSyncs());
      try (var memory = (vacant ? builder.capacity(12) : builder).open(folder)) {
        assertThat(memory.verify().isWhole()).isTrue();
        assertThat(Toy.stateOf(memory)).isEqualTo(STATES.get((int) memory.commitNumber()));
        assertThat(FolderLayout.names(folder)).noneMatch(name -> name.startsWith(".staging"));
        return vacant ? -1 : memory.commitNumber();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
