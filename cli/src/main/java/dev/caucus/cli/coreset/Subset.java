package dev.caucus.cli.coreset;

import static java.util.Objects.requireNonNull;

/**
 * What is known of the images that a reduction kept.
 *
 * @param seconds the time of selecting, with that of the ballots if the method counts them
 */
record Subset(Reduction reduction, int images, int filledByHerding, double seconds) {
  Subset {
    requireNonNull(reduction);
  }
}
