package dev.caucus.core;

import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.distance.Kernel;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The product of two panels on one core. An operation is a flop, so ops/ns are GFLOP/s. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(2 * Kernel.PANEL * Kernel.PANEL * KernelBenchmark.DEPTH)
public class KernelBenchmark {
  static final int DEPTH = 256;

  private final Kernel simd = CpuBackend.simd().hostKernel();
  private final Kernel scalar = CpuBackend.scalar().hostKernel();
  private final float[] rows = new float[Kernel.PANEL * DEPTH];
  private final float[] columns = new float[Kernel.PANEL * DEPTH];
  private final float[] sums = new float[Kernel.PANEL * Kernel.PANEL];

  @Setup
  public void fill() {
    Random random = new Random(1);
    for (int i = 0; i < rows.length; i++) {
      rows[i] = random.nextFloat();
      columns[i] = random.nextFloat();
    }
  }

  @Benchmark
  public void widest() {
    simd.multiply(rows, columns, sums);
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-XX:UseAVX=2")
  public void avx2() {
    simd.multiply(rows, columns, sums);
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-XX:MaxVectorSize=16")
  public void bits128() {
    simd.multiply(rows, columns, sums);
  }

  @Benchmark
  public void scalar() {
    scalar.multiply(rows, columns, sums);
  }
}
