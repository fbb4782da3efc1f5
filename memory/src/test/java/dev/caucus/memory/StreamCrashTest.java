package dev.caucus.memory;

import static dev.caucus.memory.ToyStream.feed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.DistanceBackend;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a streaming writer at random moments. {@code -Dcaucus.kills=1000} sets how often. */
class StreamCrashTest {
  private static final int KILLS = Integer.getInteger("caucus.kills", 4);
  private static final IntUnaryOperator LABEL_AT = at -> at % 3 + at / 500 % 7;
  private static final int SPAN = 20;

  /** So many kills share a folder, while admissions are still frequent. */
  private static final int KILLS_A_FOLDER = 10;

  @TempDir Path root;

  /** Streams into the folder that it is told, and acknowledges each commit by its position. */
  public static void main(String[] args) throws IOException {
    // Chronicle takes a second to load, and kills during that would test nothing.
    try (var warmUp = builder().open(Path.of(args[0]));
        var stream = warmUp.stream(ToyStream.ELECTED.policy())) {
      advance(stream);
    }
    String[] job =
        new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine().split(" ", 2);
    System.out.println("opening");
    var stream = builder().open(Path.of(job[1])).stream(ToyStream.valueOf(job[0]).policy());
    while (!System.out.checkError()) {
      advance(stream);
      System.out.println(stream.position());
    }
  }

  private static MemoryBuilder<float[]> builder() {
    return Toy.builder()
        .capacity(100)
        .backend(DistanceBackend.scalar())
        .threads(1)
        .segmentBytes(800);
  }

  private static void advance(ExemplarStream<float[]> stream) {
    feed(stream, 1, stream.position() + SPAN, LABEL_AT);
    ExemplarBatch<float[]> drawn = stream.sampler().draw(1, new Random(stream.position()));
    drawn.get(0).value()[0]++;
    stream.replace(drawn.ids()[0], drawn.get(0).value());
    stream.flush();
  }

  @Test
  void nothingThatWasAcknowledgedIsLost() throws Exception {
    Random random = new Random(1);
    Map<String, Integer> tally = new TreeMap<>();
    Process next = start(0);
    try {
      for (int first = 0; first < KILLS; first += KILLS_A_FOLDER) {
        ToyStream kind = ToyStream.values()[first / KILLS_A_FOLDER % 3];
        Path folder = root.resolve("memory" + first);
        builder().open(folder).close();
        var expected = builder().onHeap();
        var twin = expected.stream(kind.policy());
        for (int kill = first; kill < Math.min(KILLS, first + KILLS_A_FOLDER); kill++) {
          Process writer = next;
          next = start(kill + 1);
          long acknowledged = Math.max(twin.position(), kill(writer, kind + " " + folder, random));
          try (var found = Toy.builder().openReadOnly(folder)) {
            long position =
                Long.parseLong(found.metadata().getOrDefault("caucus.stream.position", "0"));
            assertThat(position).isIn(acknowledged, acknowledged + SPAN);
            while (twin.position() < position) {
              advance(twin);
            }
            assertThat(Toy.stateOf(found)).isEqualTo(Toy.stateOf(expected));
            assertThat(found.verify().isWhole()).isTrue();
            tally.merge(position > acknowledged ? "at the next" : "at the last", 1, Integer::sum);
          }
          tally.merge(
              "with leftovers",
              Toy.filesOf(folder).keySet().stream().anyMatch(name -> name.endsWith("/")) ? 1 : 0,
              Integer::sum);
        }
      }
    } finally {
      next.destroyForcibly().waitFor();
    }
    System.out.println(KILLS + " kills of a stream: " + tally);
  }

  private Process start(int number) throws IOException {
    return new ProcessBuilder(
            ChildJvm.withFlags(StreamCrashTest.class, root.resolve("warm" + number)))
        .redirectErrorStream(true)
        .start();
  }

  /** Kills some time after a few commits, or none, and returns the last acknowledged position. */
  private static long kill(Process writer, String job, Random random) throws Exception {
    writer.outputWriter(UTF_8).write(job + "\n");
    writer.outputWriter(UTF_8).flush();
    long acknowledged = 0;
    int linesToLive = random.nextInt(4);
    boolean killed = false;
    for (String line; (line = writer.inputReader(UTF_8).readLine()) != null; ) {
      assertThat(line).matches("opening|\\d+");
      acknowledged = line.equals("opening") ? 0 : Long.parseLong(line);
      if (linesToLive-- == 0) {
        LockSupport.parkNanos(random.nextLong(40_000_000));
        killed = writer.toHandle().destroyForcibly();
      }
    }
    writer.waitFor();
    assertThat(killed).as("killed, and not dead by itself").isTrue();
    return acknowledged;
  }
}
