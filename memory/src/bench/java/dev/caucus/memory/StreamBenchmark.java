package dev.caucus.memory;

import dev.caucus.memory.internal.disk.FileOps;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * A million offers of 3 KB, 10 a call and of 100 classes, to a stored memory of 2,000. For each
 * tenth it prints the rate, the live heap and the folder's size, and in the end what a sample has
 * cost.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
public class StreamBenchmark {
  private static final int OFFERS = 1_000_000;
  private static final int BYTES = 3072;
  private static final int CALL = 10;

  @Param({"elected", "balanced", "reservoir"})
  private String policy;

  // Making a sample would take longer than offering it, so these are stamped and used again.
  private final List<Sample<byte[]>> pool = new ArrayList<>(Workload.task(0, 100, 100, BYTES));
  private long embedded;
  private long written;

  @Benchmark
  public long stream() throws IOException {
    Collections.shuffle(pool, new Random(1));
    Path folder = Files.createTempDirectory("caucus-bench");
    FileOps counting =
        new SteppedFileOps(
            step -> {
              written += step.kind() == SteppedFileOps.Kind.SYNC_FILE ? Files.size(step.path()) : 0;
              step.run();
            });
    double seconds = 0;
    try (var memory =
            ExemplarMemory.builder(Codec.bytes()).capacity(2000).fileOps(counting).open(folder);
        var stream = memory.stream(chosenPolicy())) {
      for (int tenth = 1; tenth <= 10; tenth++) {
        long start = System.nanoTime();
        offer(stream, (long) OFFERS / 10 * tenth);
        stream.flush();
        double taken = (System.nanoTime() - start) / 1e9;
        seconds += taken;
        System.gc();
        System.out.printf(
            "%ntenth %d: %.0f a second, heap %.1f MB, folder %.1f MB",
            tenth,
            OFFERS / 10 / taken,
            (ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()
                    - (long) pool.size() * BYTES)
                / 1e6,
            Workload.bytesIn(folder) / 1e6);
      }
    }
    System.out.printf(
        "%nin all: %.0f a second, %.2f embeddings a sample, %.2f bytes written a byte%n",
        OFFERS / seconds, (double) embedded / OFFERS, (double) written / OFFERS / BYTES);
    Workload.delete(folder);
    return written;
  }

  private void offer(ExemplarStream<byte[]> stream, long end) {
    for (long at; (at = stream.position()) < end; ) {
      int from = (int) (at % pool.size());
      List<Sample<byte[]>> batch = pool.subList(from, from + CALL);
      for (Sample<byte[]> sample : batch) {
        ByteBuffer.wrap(sample.value()).putLong(BYTES - Long.BYTES, at++);
      }
      stream.offer(batch);
    }
  }

  private StreamPolicy<byte[]> chosenPolicy() {
    return switch (policy) {
      case "balanced" -> StreamPolicy.balancedReservoir();
      case "reservoir" -> StreamPolicy.reservoir();
      default ->
          StreamPolicy.elected(
              values -> {
                embedded += values.size();
                return Workload.EMBEDDER.embed(values);
              });
    };
  }
}
