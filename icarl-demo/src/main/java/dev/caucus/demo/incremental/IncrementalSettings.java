package dev.caucus.demo.incremental;

import dev.caucus.core.DistanceBackend;
import dev.caucus.data.training.ImageData;
import dev.caucus.demo.nn.Torch;
import dev.caucus.embed.Precision;
import java.util.Set;

/**
 * What the runs in one folder have in common, in {@code icarl} and in {@code stream}.
 *
 * @param capacity the most exemplars
 * @param lastStep the step after which a run stops for now
 */
public record IncrementalSettings(
    ClassSchedule schedule,
    int capacity,
    LabelNoise noise,
    Set<Integer> seeds,
    int lastStep,
    Precision precision,
    DistanceBackend backend) {
  public ImageData data() {
    return schedule.data();
  }

  public NoisyLabels labels(long seed) {
    return new NoisyLabels(schedule, noise, seed);
  }

  /** What computes. Unlike the data and the sizes, it may change when a run resumes. */
  public String engine() {
    return Torch.description() + ", in " + precision + "; distances: " + backend.description();
  }
}
