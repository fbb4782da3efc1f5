package dev.caucus.core;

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

/** Each rule on 10,000 voters in 3 overlapping clusters, with t = 1,000 and the ballots given. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class RuleBenchmark {
  private static final int SEATS = 1000;

  private Election election;

  @Setup
  public void vote() {
    election = Election.of(Terrain.CLUSTERS.points(1, 10_000, 6, 3));
    System.out.println(election.ballots().approvals() + " approvals");
  }

  @Benchmark
  public Selection seqPhragmen() {
    return election.elect(Selectors.seqPhragmen(), SEATS);
  }

  @Benchmark
  public Selection sejr() {
    return election.elect(Selectors.sejr(), SEATS);
  }

  @Benchmark
  public Selection s2ejr() {
    return election.elect(Selectors.s2ejr(), SEATS);
  }

  @Benchmark
  public Selection equalShares() {
    return election.elect(Selectors.equalShares(), SEATS);
  }
}
