package dev.caucus.demo.coreset;

import static java.util.Objects.requireNonNull;

import com.google.gson.annotations.SerializedName;

/**
 * What is known of the images that a method kept.
 *
 * @param spec keeps its first name in {@code progress.json}, so that older folders resume
 * @param seconds the time of selecting, with that of the ballots if the method counts them
 */
public record Subset(
    @SerializedName("reduction") SubsetSpec spec, int images, int filledByHerding, double seconds) {
  public Subset {
    requireNonNull(spec);
  }
}
