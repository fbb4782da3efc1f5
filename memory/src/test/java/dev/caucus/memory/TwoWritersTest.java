package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Two processes that both believe they hold the lock. */
@Timeout(value = 600, threadMode = SEPARATE_THREAD)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "a lock cannot be lost there")
class TwoWritersTest {
  private static final int INTERLEAVINGS = Integer.getInteger("caucus.interleavings", 200);

  @TempDir Path root;
  private final List<Integer> acknowledged = new ArrayList<>();
  private final Map<String, Integer> tally = new TreeMap<>();

  /** Adds a class to a folder, from another process. */
  public static void main(String[] args) {
    try (var memory = Toy.builder().open(Path.of(args[0]))) {
      memory.add(Toy.task(2, 9, 2), EMBEDDER);
    }
  }

  @Test
  void aWriterThatLostItsLockByCopyingRefusesAndTouchesNothing() throws Exception {
    Path folder = root.resolve("memory");
    Map<String, ByteBuffer> others;
    try (var first = Toy.builder().perClass(3).open(folder)) {
      first.add(Toy.task(1, 9, 1), EMBEDDER);
      Files.copy(folder.resolve("lock"), root.resolve("lock"));
      ChildJvm.output(ChildJvm.withFlags(TwoWritersTest.class, folder));
      others = Toy.filesOf(folder);

      var refusal =
          catchThrowableOfType(
              StorageException.class, () -> first.add(Toy.task(3, 9, 3), EMBEDDER));
      assertThat(refusal).hasMessageContainingAll("another writer", "backup");
      assertThat(refusal.reason()).isEqualTo(StorageException.Reason.LOCKED);
      assertThat(first.exemplars(1)).hasSize(3);
    }
    assertThat(Toy.filesOf(folder)).isEqualTo(others);
  }

  @Test
  void noInterleavingLosesAnAcknowledgedCommit() throws Exception {
    Path seed = root.resolve("seed");
    try (var memory = Toy.builder().perClass(3).open(seed)) {
      memory.add(Toy.task(0, 3, 0), EMBEDDER);
    }
    List<Process> writers = List.of(start(10), start(20));
    try {
      for (int trial = 0; trial < INTERLEAVINGS; trial++) {
        Path folder = Toy.write(Toy.filesOf(seed), root.resolve("memory" + trial));
        acknowledged.clear();
        interleave(writers, folder, new Random(trial * 7919L));
        check(folder);
      }
    } finally {
      writers.forEach(Process::destroyForcibly);
    }
    System.out.println(INTERLEAVINGS + " interleavings: " + tally);
    assertThat(tally)
        .containsKeys("both acknowledged", "nothing was written", "may or may not have been saved");
  }

  private static Process start(int firstLabel) throws IOException {
    return new ProcessBuilder(ChildJvm.withFlags(LockstepWriter.class, firstLabel))
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  /** Lets one writer after the other take a burst of steps, each with a lock file of its own. */
  private void interleave(List<Process> writers, Path folder, Random random) throws IOException {
    List<Process> running = new ArrayList<>(writers);
    int longestBurst = 2 << random.nextInt(6);
    while (!running.isEmpty()) {
      Process writer = running.get(random.nextInt(running.size()));
      Files.deleteIfExists(folder.resolve("lock"));
      for (int steps = random.nextInt(longestBurst);
          steps >= 0 && running.contains(writer);
          steps--) {
        if (!advance(writer, folder)) {
          running.remove(writer);
        }
      }
    }
  }

  /** Returns whether the writer has more to do. */
  private boolean advance(Process writer, Path folder) throws IOException {
    writer.outputWriter(UTF_8).write(folder + "\n");
    writer.outputWriter(UTF_8).flush();
    while (true) {
      String line = writer.inputReader(UTF_8).readLine();
      assertThat(line).matches("paused|done|acknowledged \\d+|refused LOCKED: another writer.*");
      if (line.startsWith("acknowledged")) {
        acknowledged.add(Integer.valueOf(line.split(" ")[1]));
      } else if (line.startsWith("refused")) {
        tally.merge(
            line.contains("may not") ? "may or may not have been saved" : "nothing was written",
            1,
            Integer::sum);
      } else {
        return line.equals("paused");
      }
    }
  }

  private void check(Path folder) {
    try (var memory = Toy.builder().fileOps(SteppedFileOps.withoutSyncs()).open(folder)) {
      assertThat(memory.verify().isWhole()).isTrue();
      assertThat(memory.samplesSeen().keySet()).contains(0).containsAll(acknowledged);
      for (int label : memory.classes()) {
        assertThat(Toy.bits(memory.exemplars(label)))
            .hasSameElementsAs(Toy.bits(Toy.valuesOf(Toy.task(label, 3, label), label)));
      }
    }
    if (acknowledged.contains(10) && acknowledged.contains(20)) {
      tally.merge("both acknowledged", 1, Integer::sum);
    }
  }
}
