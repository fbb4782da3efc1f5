package dev.caucus.core;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The robust order among 50,000 rows of 384 features, with the Vector API and without it. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
public class VectorFlagBenchmark {
  private Points points;

  @Setup
  public void draw() {
    Random random = new Random(1);
    float[][] rows = new float[50_000][384];
    int[] labels = IntStream.range(0, rows.length).map(row -> row % 100).toArray();
    for (int row = 0; row < rows.length; row++) {
      Random centre = new Random(labels[row] * 1_000_003L);
      for (int k = 0; k < rows[row].length; k++) {
        rows[row][k] = (float) (0.3 * centre.nextGaussian() + random.nextGaussian());
      }
    }
    points = Points.of(rows, labels);
  }

  @Benchmark
  public void withTheFlag() {
    select();
  }

  /** Its own arguments take the place of the flags that the other forks inherit. */
  @Benchmark
  @Fork(value = 1, jvmArgs = "-Xms256m")
  public void withoutIt() {
    select();
  }

  private void select() {
    int[] rows = Election.of(points).electPerClass(Selectors.robustPhragmen(), 20).rows();
    System.out.println(DistanceBackend.auto().description() + ", rows " + Arrays.hashCode(rows));
  }
}
