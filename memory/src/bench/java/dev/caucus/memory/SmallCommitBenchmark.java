package dev.caucus.memory;

import dev.caucus.core.Selectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Small synced commits to a stored memory, whose 10 classes the robust order has elected from at
 * least 500 samples each. It also prints the size of the bookkeeping, with both of its copies.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class SmallCommitBenchmark {
  private static final int CLASSES = 10;

  @Param({"2000", "20000", "200000"})
  public int exemplars;

  @Param({"256", "3072"})
  public int bytes;

  private final SplittableRandom random = new SplittableRandom(1);
  private Path folder;
  private ExemplarMemory<byte[]> memory;

  @Setup
  public void fill() throws IOException {
    var builder = ExemplarMemory.builder(Codec.bytes()).selector(Selectors.robustPhragmen());
    folder = Files.createTempDirectory("caucus-bench");
    memory = builder.approximate(8).capacity(exemplars).open(folder);
    int perClass = Math.max(500, exemplars / CLASSES);
    memory.add(Workload.task(0, CLASSES, perClass, bytes), Workload.EMBEDDER);
    System.out.printf(
        "%nbookkeeping: %.0f bytes an exemplar%n",
        (double) Workload.bytesIn(folder, "manifest|base") / memory.size());
  }

  @TearDown
  public void delete() throws IOException {
    memory.close();
    Workload.delete(folder);
  }

  @Benchmark
  public Commit metadata() {
    return memory.change().metadata(Map.of("step", "" + random.nextInt())).commit();
  }

  @Benchmark
  public Commit removeOne() {
    int label = random.nextInt(CLASSES);
    return memory.change().remove(label, random.nextInt(memory.size(label))).commit();
  }
}
