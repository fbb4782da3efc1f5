package dev.caucus.memory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Adding 10 classes of 500 to a full memory of 2,000 in a folder, with its synced commit. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2)
@Measurement(iterations = 10)
public class AddBenchmark {
  private final List<Sample<byte[]>> first = List.copyOf(Workload.task(0, 10, 500, 3072));
  private final List<Sample<byte[]>> second = List.copyOf(Workload.task(10, 10, 500, 3072));
  private Path folder;
  private ExemplarMemory<byte[]> memory;

  /** Stores the first task. */
  @Setup(Level.Iteration)
  public void fill() throws IOException {
    folder = Files.createTempDirectory("caucus-bench");
    memory = ExemplarMemory.builder(Codec.bytes()).capacity(2000).open(folder);
    memory.add(first, Workload.EMBEDDER);
  }

  /** Deletes the memory. */
  @TearDown(Level.Iteration)
  public void delete() throws IOException {
    memory.close();
    Workload.delete(folder);
  }

  /** The second task, which has the most seats to fill of all later ones. */
  @Benchmark
  public Commit add() {
    return memory.add(second, Workload.EMBEDDER);
  }
}
