package dev.caucus.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a writer at random moments. {@code -Dcaucus.kills=200} sets how often. */
class CrashTest {
  private static final int KILLS = Integer.getInteger("caucus.kills", 10);
  private static final List<String> TARGETS =
      List.of("add", "recover", "grow", "trim", "recover", "rebuild", "replace", "remove");

  private final Random random = new Random(1);
  private final Map<String, Long> nanosOfPhase = new HashMap<>();
  private final Map<String, Integer> tally = new TreeMap<>();
  private final ExemplarMemory<float[]> expected = CrashWriter.builder().capacity(40).onHeap();
  @TempDir Path root;
  private int scratchFolders;

  @Test
  void reopensAtTheLastAcknowledgedCommitOrTheNext() throws Exception {
    Path folder = root.resolve("the memory");
    CrashWriter.builder().capacity(40).open(folder).close();
    // The next writer warms up while this one runs.
    Process next = start(folder);
    try {
      for (int kill = 0; kill < KILLS; kill++) {
        String target = TARGETS.get(kill % TARGETS.size());
        if (target.equals("recover")) {
          stopBetweenTheRenames(folder);
        }
        Process writer = next;
        next = start(folder);
        try {
          check(folder, runAndKill(writer, target));
        } finally {
          writer.destroyForcibly().waitFor();
        }
      }
    } finally {
      next.destroyForcibly().waitFor();
    }
    System.out.println(KILLS + " kills over " + expected.commitNumber() + " commits: " + tally);
  }

  private Process start(Path folder) throws IOException {
    return new ProcessBuilder(ChildJvm.withFlags(CrashWriter.class, folder, scratch()))
        .redirectErrorStream(true)
        .start();
  }

  /** Kills within the time that the phase took last, and returns the last acknowledged commit. */
  private long runAndKill(Process writer, String target) throws Exception {
    writer.getOutputStream().write('\n');
    writer.getOutputStream().flush();
    BufferedReader lines = writer.inputReader(UTF_8);
    long acknowledged = expected.commitNumber();
    String phase = "";
    long started = 0;
    boolean killed = false;
    for (String line; (line = lines.readLine()) != null; ) {
      if (line.matches("\\d+")) {
        acknowledged = Long.parseLong(line);
        if (!killed) {
          nanosOfPhase.put(phase, System.nanoTime() - started + 1);
        }
        continue;
      }
      assertThat(TARGETS).as("the writer's output").contains(line);
      phase = line;
      started = System.nanoTime();
      if (line.equals(target) && !killed) {
        LockSupport.parkNanos(random.nextLong(nanosOfPhase.getOrDefault(line, 30_000_000L)));
        // Unlike the Process's own method, this leaves the rest of its output readable.
        killed = writer.toHandle().destroyForcibly();
      }
    }
    writer.waitFor();
    assertThat(killed).as("killed, and not dead by itself").isTrue();
    tally.merge("in " + phase, 1, Integer::sum);
    return acknowledged;
  }

  /** Recovers a copy, so that the next writer meets the folder as the kill left it. */
  private void check(Path folder, long acknowledged) throws IOException {
    Map<String, ByteBuffer> left = Toy.filesOf(folder);
    Path copy = Toy.write(left, scratch());
    try (var reader = Toy.builder().openReadOnly(folder);
        var recovered = CrashWriter.builder().open(copy)) {
      assertThat(recovered.commitNumber()).isBetween(acknowledged, acknowledged + 1);
      while (expected.commitNumber() < recovered.commitNumber()) {
        CrashWriter.step(expected);
      }
      assertThat(Toy.stateOf(recovered))
          .isEqualTo(Toy.stateOf(expected))
          .isEqualTo(Toy.stateOf(reader));
      assertThat(recovered.verify()).isEqualTo(reader.verify()).matches(Integrity::isWhole);
      tally.merge(
          recovered.commitNumber() > acknowledged ? "at the next" : "at the last", 1, Integer::sum);
    }
    tally.merge(
        "with leftovers", Toy.filesOf(copy).keySet().equals(left.keySet()) ? 0 : 1, Integer::sum);
  }

  /** Gives recovery its hardest case, which a kill would hit too rarely. */
  private void stopBetweenTheRenames(Path folder) throws IOException {
    CrashWriter.builder().open(folder).close();
    Path ahead = Toy.write(Toy.filesOf(folder), scratch());
    try (var memory = CrashWriter.builder().open(ahead)) {
      CrashWriter.step(memory);
    }
    CrashWriter.step(expected);
    Map<String, ByteBuffer> files = Toy.filesOf(ahead);
    files.put("manifest.copy.new", files.remove("manifest.copy"));
    Toy.write(files, folder);
  }

  private Path scratch() {
    return root.resolve("scratch" + scratchFolders++);
  }
}
