package dev.caucus.core.internal.ballots;

/**
 * The classmates of whom a point approves.
 *
 * @param stopsAtEnemy whether they must be strictly nearer than its nearest enemy
 * @param most how many of them, the nearest first, or {@link #NO_LIMIT}
 */
public record Neighbourhood(boolean stopsAtEnemy, int most) {
  public static final int NO_LIMIT = Integer.MAX_VALUE;
  public static final Neighbourhood LOCAL_SET = new Neighbourhood(true, NO_LIMIT);

  public Neighbourhood {
    if (most < 1) {
      throw new IllegalArgumentException(
          "a ballot needs room for 1 neighbour or more, not " + most);
    }
  }

  public static Neighbourhood nearestOfClass(int k) {
    return new Neighbourhood(false, k);
  }

  @Override
  public String toString() {
    if (!stopsAtEnemy) {
      return "nearest " + most + " of the class";
    }
    return most == NO_LIMIT ? "local set" : "nearest " + most + " of the local set";
  }
}
