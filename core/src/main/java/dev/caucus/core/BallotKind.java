package dev.caucus.core;

import dev.caucus.core.internal.ballots.Poll;
import org.jspecify.annotations.Nullable;

/**
 * Whom a sample approves of. It never approves of itself or of another class. Among equally near
 * samples, the lower row is the nearer.
 */
public final class BallotKind {

  private final boolean stopsAtEnemy;
  private final int most;

  private BallotKind(boolean stopsAtEnemy, int most) {
    if (most < 1) {
      throw new IllegalArgumentException(
          "a ballot needs room for 1 neighbour or more, not " + most);
    }
    this.stopsAtEnemy = stopsAtEnemy;
    this.most = most;
  }

  /**
   * Every sample that is strictly closer than the nearest enemy, which is the nearest sample of
   * another class. With no enemy at all, that is the whole class. This is the default.
   */
  public static BallotKind localSet() {
    return new BallotKind(true, Poll.NO_LIMIT);
  }

  /** The {@code k} nearest samples of the local set. */
  public static BallotKind nearestOfLocalSet(int k) {
    return new BallotKind(true, k);
  }

  /** The {@code k} nearest samples of the same class, wherever the enemies are. */
  public static BallotKind nearestOfClass(int k) {
    return new BallotKind(false, k);
  }

  boolean stopsAtEnemy() {
    return stopsAtEnemy;
  }

  int most() {
    return most;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BallotKind kind
        && stopsAtEnemy == kind.stopsAtEnemy
        && most == kind.most;
  }

  @Override
  public int hashCode() {
    return stopsAtEnemy ? most : -most;
  }

  @Override
  public String toString() {
    if (!stopsAtEnemy) {
      return "nearest " + most + " of the class";
    }
    return most == Poll.NO_LIMIT ? "local set" : "nearest " + most + " of the local set";
  }
}
