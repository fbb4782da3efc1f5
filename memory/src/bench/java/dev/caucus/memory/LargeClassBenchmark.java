package dev.caucus.memory;

import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.SelectionMethod;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Adding 2 classes of 5,000, whose samples approve of about 60% of each other, to a memory of
 * 2,000.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1)
@Measurement(iterations = 4)
public class LargeClassBenchmark {
  private final List<Sample<byte[]>> task = List.copyOf(Workload.task(0, 2, 5000, 3072, 0.91));

  @Param({"HERDING", "ROBUST", "PACED"})
  private SelectionMethod method;

  /** Shows how long the local sets are. */
  @Setup
  public void describe() {
    float[][] rows = Workload.EMBEDDER.embed(task.stream().map(Sample::value).toList());
    Points points = Points.of(rows, task.stream().mapToInt(Sample::label).toArray());
    System.out.printf(
        "%.0f%% approve%n", 100 * Election.of(points).ballots().approvals() / (2 * 5000.0 * 4999));
  }

  @Benchmark
  public Commit add() {
    try (var memory =
        ExemplarMemory.builder(Codec.bytes())
            .capacity(2000)
            .normalize(false)
            .selector(method.selector())
            .onHeap()) {
      return memory.add(task, Workload.EMBEDDER);
    }
  }
}
