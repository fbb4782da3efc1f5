package dev.caucus.memory;

import java.util.List;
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
 * Adding samples of 1,000 classes to a full memory of 2,000 on the heap. The classes are new, or
 * they are the ones that it holds.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
public class ArrivalBenchmark {
  @Param({"20000", "50000", "100000"})
  public int samples;

  @Param({"false", "true"})
  public boolean returning;

  @Param({"false", "true"})
  public boolean approximate;

  private List<Sample<byte[]>> task;
  private ExemplarMemory<byte[]> memory;

  @Setup(Level.Iteration)
  public void fill() {
    var builder = ExemplarMemory.builder(Codec.bytes()).capacity(2000);
    memory = (approximate ? builder.approximate() : builder).onHeap();
    memory.add(Workload.task(0, 1000, 2, 260), Workload.EMBEDDER);
    task = List.copyOf(Workload.task(returning ? 0 : 1000, 1000, samples / 1000, 256));
  }

  @Benchmark
  public Commit add() {
    return memory.add(task, Workload.EMBEDDER);
  }
}
