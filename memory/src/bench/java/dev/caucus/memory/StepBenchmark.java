package dev.caucus.memory;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What a learner does with each batch, on a full memory on the heap, as that grows. A step includes
 * its share of the commits. The window is fixed, as an election's cost for each sample grows with
 * it.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class StepBenchmark {
  private static final int BYTES = 4 * Workload.FEATURES + Long.BYTES;

  /** The capacity, and the number of classes. */
  @Param({"2000/100", "20000/100", "200000/100", "20000/1000", "20000/10000"})
  public String size;

  private final SplittableRandom random = new SplittableRandom(1);
  private List<Sample<byte[]>> pool;
  private ExemplarMemory<byte[]> memory;

  /** A stream on the memory. */
  @State(Scope.Benchmark)
  public static class Streaming {
    @Param({"balanced", "elected"})
    public String policy;

    ExemplarStream<byte[]> stream;

    /** Starts afresh after a memory's worth of offers, so that all sizes admit the same share. */
    @Setup(Level.Invocation)
    public void open(StepBenchmark full) {
      if (stream != null && stream.position() < 2L * full.pool.size()) {
        return;
      }
      full.fill();
      StreamPolicy<byte[]> chosen =
          policy.equals("elected")
              ? StreamPolicy.elected(Workload.EMBEDDER)
              : StreamPolicy.balancedReservoir();
      stream = full.memory.stream(chosen.withWindow(250));
    }
  }

  @Setup
  public void fill() {
    int capacity = Integer.parseInt(size.split("/")[0]);
    int classes = Integer.parseInt(size.split("/")[1]);
    pool = pool != null ? pool : List.copyOf(Workload.task(0, classes, capacity / classes, BYTES));
    memory = ExemplarMemory.builder(Codec.bytes()).capacity(capacity).onHeap();
    try (var stream = memory.stream(StreamPolicy.balancedReservoir())) {
      stream.offer(pool);
    }
  }

  /** Draws 32, replaces them, and offers 10. */
  @Benchmark
  public void step(Streaming streaming) {
    ExemplarBatch<byte[]> drawn = streaming.stream.sampler().draw(32, random);
    long[] ids = drawn.ids();
    for (int row = 0; row < ids.length; row++) {
      streaming.stream.replace(ids[row], stamped(drawn.get(row)).value());
    }
    streaming.stream.offer(
        random.ints(10, 0, pool.size()).mapToObj(at -> stamped(pool.get(at))).toList());
  }

  @Benchmark
  public ExemplarBatch<byte[]> firstBatch() {
    return memory.sampler().batches(32, random).iterator().next();
  }

  private Sample<byte[]> stamped(Sample<byte[]> sample) {
    byte[] value = sample.value().clone();
    ByteBuffer.wrap(value).putLong(BYTES - Long.BYTES, random.nextLong());
    return new Sample<>(sample.label(), value);
  }
}
