package dev.caucus.demo.incremental;

import dev.caucus.data.image.ImageData;

/**
 * The problem that all runs in one folder are set.
 *
 * @param memory the most exemplars
 * @param labelNoise the share of the training labels that are wrong
 */
public record Scenario(ImageData data, ClassSchedule schedule, int memory, double labelNoise) {
  public LabelNoise labels(long seed) {
    return new LabelNoise(schedule, labelNoise, seed);
  }
}
