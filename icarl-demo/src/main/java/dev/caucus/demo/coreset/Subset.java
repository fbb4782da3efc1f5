package dev.caucus.demo.coreset;

import static java.util.Objects.requireNonNull;

/**
 * What is known of the images that a reduction kept.
 *
 * @param seconds the time of selecting, with that of the ballots if the method counts them
 */
public record Subset(Reduction reduction, int images, int filledByHerding, double seconds) {
  public Subset {
    requireNonNull(reduction);
  }
}
