package dev.caucus.core.internal.ballots;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

  /** Reads a kind as a command line spells it. */
  public static Neighbourhood parse(String text) {
    if (text.equals("local") || text.equals("tolerant")) {
      return text.equals("local") ? LOCAL_SET : TOLERANT;
    }
    Matcher nearest = Pattern.compile("nearest-(local|class):([1-9][0-9]{0,8})").matcher(text);
    if (!nearest.matches()) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not local, tolerant, nearest-local:K or nearest-class:K, with K at least 1");
    }
    return new Neighbourhood(
        nearest.group(1).equals("local") ? 1 : 0, Integer.parseInt(nearest.group(2)));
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
