package dev.caucus.memory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Reopening 20,000 exemplars of 150 KB in a new JVM with a heap of 256 MB. The first fork builds
 * them in target/large-memory, where their 3 GB stay until {@code mvn clean}.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 5, jvmArgsAppend = ReopenBenchmark.HEAP)
@Warmup(iterations = 0)
@Measurement(iterations = 1, time = 1)
public class ReopenBenchmark {
  static final String HEAP = "-Xmx256m";

  private static final Path FOLDER = Path.of("target", "large-memory");
  private static final int BYTES = 150 * 1024;
  private static final int CAPACITY = 20_000;

  /** Adds tasks of 5,000 until the fifth has trimmed the others, and checks every byte. */
  public static void main(String[] args) throws IOException {
    Path partial = FOLDER.resolveSibling("large-memory.partial");
    try (var memory = ExemplarMemory.builder(Codec.bytes()).capacity(CAPACITY).open(partial)) {
      for (int task = (int) memory.commitNumber(); task < 5; task++) {
        long start = System.nanoTime();
        Commit commit = memory.add(Workload.task(20 * task, 20, 250, BYTES), Workload.EMBEDDER);
        System.out.println(commit + " took " + (System.nanoTime() - start) / 1_000_000 + " ms");
      }
      if (memory.size() != CAPACITY || !memory.verify().isWhole()) {
        throw new IllegalStateException(memory.size() + " exemplars, " + memory.verify());
      }
    }
    System.out.println(
        "files / live data = " + Workload.bytesIn(partial) / (1.0 * BYTES * CAPACITY));
    Files.move(partial, FOLDER);
  }

  /** Builds the memory in another JVM, so that this one has not yet loaded Chronicle. */
  @Setup
  public void build() throws IOException, InterruptedException {
    if (Files.notExists(FOLDER)) {
      List<String> command = new ArrayList<>(ChildJvm.withFlags(ReopenBenchmark.class));
      command.removeIf(word -> word.startsWith("-XX:"));
      command.addAll(1, List.of(HEAP, "--add-modules=jdk.incubator.vector"));
      System.out.print(ChildJvm.output(command));
    }
  }

  /** Opens for writing, draws a batch, and closes. */
  @Benchmark
  public List<Sample<byte[]>> reopen() {
    try (var memory = ExemplarMemory.builder(Codec.bytes()).open(FOLDER)) {
      return memory.sample(64, new SplittableRandom(1));
    }
  }
}
