package dev.caucus.core;

import dev.caucus.core.internal.ballots.Profile;
import java.util.Arrays;

/**
 * Who approves of whom. Voters and candidates are numbered from 0; in an election among points,
 * both are the rows. Immutable.
 */
public final class Ballots {
  private final Profile profile;
  private final boolean approximate;

  Ballots(Profile profile, boolean approximate) {
    this.profile = profile;
    this.approximate = approximate;
  }

  /**
   * Makes ballots from the list of candidates that each voter approves of, in any order.
   *
   * @throws IllegalArgumentException if a ballot names a candidate twice, or one that does not
   *     exist
   */
  public static Ballots of(int candidates, int[][] approvedByVoter) {
    if (candidates < 0) {
      throw new IllegalArgumentException("the number of candidates is negative: " + candidates);
    }
    int[] lastVoter = new int[candidates];
    Arrays.fill(lastVoter, -1);
    for (int voter = 0; voter < approvedByVoter.length; voter++) {
      for (int candidate : approvedByVoter[voter]) {
        boolean exists = candidate >= 0 && candidate < candidates;
        if (!exists || lastVoter[candidate] == voter) {
          String fault = exists ? " twice" : ", but there are " + candidates + " candidates";
          throw new IllegalArgumentException(
              "voter " + voter + " approves of candidate " + candidate + fault);
        }
        lastVoter[candidate] = voter;
      }
    }
    return new Ballots(Profile.of(candidates, approvedByVoter), false);
  }

  /** Returns the number of voters, those with an empty ballot included. */
  public int voters() {
    return profile.voters();
  }

  /** Returns the number of candidates. */
  public int candidates() {
    return profile.candidates();
  }

  /** Returns the number of approvals on all ballots together. */
  public long approvals() {
    return profile.approvals();
  }

  /** Returns the candidates that a voter approves of, ascending. */
  public int[] approvedBy(int voter) {
    return profile.approvedBy(voter);
  }

  /** Returns the voters who approve of a candidate, ascending. */
  public int[] supportersOf(int candidate) {
    return profile.supportersOf(candidate);
  }

  /**
   * Returns whether they came from an {@linkplain Election.Builder#approximate() approximate}
   * search.
   */
  public boolean isApproximate() {
    return approximate;
  }

  /** Returns the same ballots marked as approximate, for those that were stored and read again. */
  public Ballots asApproximate() {
    return new Ballots(profile, true);
  }

  Profile profile() {
    return profile;
  }
}
