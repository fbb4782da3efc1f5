package dev.caucus.memory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Exemplars of 3 KB drawn from a folder, a second, with their checksums checked. */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@OperationsPerInvocation(SamplingBenchmark.BATCH)
public class SamplingBenchmark {
  static final int BATCH = 64;

  @Param({"2000", "20000"})
  public int exemplars;

  private final SplittableRandom random = new SplittableRandom(1);
  private Path folder;
  private ExemplarMemory<byte[]> memory;

  /** Stores 100 classes. */
  @Setup
  public void fill() throws IOException {
    folder = Files.createTempDirectory("caucus-bench");
    memory = ExemplarMemory.builder(Codec.bytes()).capacity(exemplars).open(folder);
    memory.add(Workload.task(0, 100, exemplars / 100, 3072), Workload.EMBEDDER);
    System.out.println("files / live data = " + Workload.bytesIn(folder) / (3072.0 * exemplars));
  }

  /** Deletes them. */
  @TearDown
  public void delete() throws IOException {
    memory.close();
    Workload.delete(folder);
  }

  /** A uniform batch. */
  @Benchmark
  public List<Sample<byte[]>> uniform() {
    return memory.sample(BATCH, random);
  }

  /** A class-balanced batch. */
  @Benchmark
  public List<Sample<byte[]>> balanced() {
    return memory.sampleBalanced(BATCH, random);
  }
}
