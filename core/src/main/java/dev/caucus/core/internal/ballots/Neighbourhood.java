package dev.caucus.core.internal.ballots;

/**
 * The classmates of whom a point approves.
 *
 * @param enemyRank they must be strictly nearer than its enemy of this rank, where 1 is the
 *     nearest; 0 to ignore enemies
 * @param most how many of them, the nearest first, or {@link #NO_LIMIT}
 */
public record Neighbourhood(int enemyRank, int most) {
  public static final int NO_LIMIT = Integer.MAX_VALUE;
  public static final Neighbourhood LOCAL_SET = new Neighbourhood(1, NO_LIMIT);
  public static final Neighbourhood TOLERANT = new Neighbourhood(10, 10);

  public Neighbourhood {
    if (most < 1) {
      throw new IllegalArgumentException(
          "a ballot needs room for 1 neighbour or more, not " + most);
    }
  }

  public static Neighbourhood nearestOfClass(int k) {
    return new Neighbourhood(0, k);
  }

  boolean stopsAtEnemy() {
    return enemyRank > 0;
  }

  @Override
  public String toString() {
    if (enemyRank > 1) {
      return "tolerant";
    }
    if (!stopsAtEnemy()) {
      return "nearest " + most + " of the class";
    }
    return most == NO_LIMIT ? "local set" : "nearest " + most + " of the local set";
  }
}
