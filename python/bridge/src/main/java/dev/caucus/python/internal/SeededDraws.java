package dev.caucus.python.internal;

import dev.caucus.memory.ExemplarBatch;
import dev.caucus.memory.ExemplarSampler;
import dev.caucus.memory.MemoryView;
import java.util.SplittableRandom;

/**
 * Draws with a generator that is seeded anew at each commit. So a run that resumes from a commit
 * draws what an unbroken run does, with no state to save.
 */
public final class SeededDraws {
  private final MemoryView<byte[]> memory;
  private final long seed;
  private long commit = -1;
  private SplittableRandom random;

  public SeededDraws(MemoryView<byte[]> memory, long seed) {
    this.memory = memory;
    random = new SplittableRandom(seed);
    this.seed = random.nextLong();
  }

  public synchronized ExemplarBatch<byte[]> draw(ExemplarSampler<byte[]> sampler, int count) {
    long now = memory.commitNumber();
    if (now != commit) {
      commit = now;
      random = new SplittableRandom(seed + now);
    }
    return sampler.draw(count, random);
  }
}
