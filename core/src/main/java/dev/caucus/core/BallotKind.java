package dev.caucus.core;

import dev.caucus.core.internal.ballots.Neighbourhood;
import dev.caucus.core.internal.distributed.CoreAccess;
import org.jspecify.annotations.Nullable;

/**
 * Whom a sample approves of. It never approves of itself or of another class. Among equally near
 * samples, the lower row is the nearer.
 */
public final class BallotKind {

  static {
    CoreAccess.register(new CoreAccess(BallotKind::neighbourhood, Ballots::new));
  }

  private final Neighbourhood neighbourhood;

  private BallotKind(Neighbourhood neighbourhood) {
    this.neighbourhood = neighbourhood;
  }

  /**
   * Every sample that is strictly closer than the nearest enemy, which is the nearest sample of
   * another class. With no enemy at all, that is the whole class. This is the default.
   */
  public static BallotKind localSet() {
    return new BallotKind(Neighbourhood.LOCAL_SET);
  }

  /** The {@code k} nearest samples of the local set. */
  public static BallotKind nearestOfLocalSet(int k) {
    return new BallotKind(new Neighbourhood(1, k));
  }

  /** The {@code k} nearest samples of the same class, wherever the enemies are. */
  public static BallotKind nearestOfClass(int k) {
    return new BallotKind(Neighbourhood.nearestOfClass(k));
  }

  /**
   * The 10 nearest samples of the same class, as far as they are strictly closer than the 10th
   * nearest enemy. One stray enemy does not empty such a ballot, and a sample with a wrong label
   * finds hardly a supporter. {@link Selectors#robustPhragmen()} counts these.
   */
  public static BallotKind tolerant() {
    return new BallotKind(Neighbourhood.TOLERANT);
  }

  Neighbourhood neighbourhood() {
    return neighbourhood;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BallotKind kind && neighbourhood.equals(kind.neighbourhood);
  }

  @Override
  public int hashCode() {
    return neighbourhood.hashCode();
  }

  @Override
  public String toString() {
    return neighbourhood.toString();
  }
}
