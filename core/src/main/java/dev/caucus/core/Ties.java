package dev.caucus.core;

/** Who wins when a voting rule scores candidates alike, within a relative 1e-12. */
public enum Ties {
  /** The lowest row, as in the paper. */
  LOWEST_ROW,
  /** The one that brings the winners' mean closest to the mean of the class. */
  HERDING
}
