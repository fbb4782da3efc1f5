package dev.caucus.core;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.Profile;
import dev.caucus.core.internal.rules.EjrDemands;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How well a committee represents the voters. Immutable.
 *
 * <p>It checks EJR+ (Brill and Peters, 2023), which implies EJR and PJR, in time linear in the
 * approvals. SEJR and Equal Shares always pass. Seq-Phragmén promises only PJR, and may fail.
 */
public final class Audit {
  /**
   * The proof that EJR+ fails: a group that is large enough for {@code demand} seats agrees on a
   * candidate who lost, yet each of them approves of fewer than {@code demand} winners.
   *
   * @param candidate the candidate who lost
   * @param demand the number of winners that the group is owed
   * @param voters the group, ascending
   */
  public record Witness(int candidate, int demand, List<Integer> voters) {
    /** Copies the list of voters. */
    public Witness {
      voters = List.copyOf(voters);
    }
  }

  private final int voters;
  private final int represented;
  private final int emptyBallots;
  private final @Nullable Witness witness;
  private final boolean conclusive;
  private final boolean approximate;

  private Audit(Ballots ballots, int[] winners, int seats, boolean conclusive) {
    SelectorRunner.checkSeats(seats);
    SelectorRunner.checkWinners(winners, ballots.candidates());
    Profile profile = ballots.profile();
    EjrDemands demands = new EjrDemands(profile, seats, EjrDemands.UNCAPPED);
    boolean[] won = new boolean[ballots.candidates()];
    for (int winner : winners) {
      demands.elect(winner);
      won[winner] = true;
    }
    voters = ballots.voters();
    represented = (int) IntStream.range(0, voters).filter(v -> demands.winnersOf(v) > 0).count();
    emptyBallots = (int) IntStream.range(0, voters).filter(v -> profile.ballotSize(v) == 0).count();
    witness = strongestWitness(ballots, won, demands);
    approximate = ballots.isApproximate();
    this.conclusive = conclusive;
  }

  /**
   * Audits the winners of an election whose target size was {@code seats}.
   *
   * @throws IllegalArgumentException if the winners are not distinct candidates
   */
  public static Audit of(Ballots ballots, int[] winners, int seats) {
    return new Audit(ballots, winners, seats, true);
  }

  /**
   * Audits a committee whose losers are no longer known, so that all of the ballots' candidates are
   * winners. EJR+ is then certain only if the voters with few winners are too few to be owed more,
   * whomever they agreed on. Otherwise the audit is not {@linkplain #isConclusive conclusive}.
   */
  public static Audit ofWinners(Ballots ballots) {
    int seats = ballots.candidates();
    int[] withExactly = new int[seats + 1];
    IntStream.range(0, ballots.voters())
        .forEach(voter -> withExactly[ballots.profile().ballotSize(voter)]++);
    boolean certain = true;
    long withFewer = 0;
    for (int owed = 1; owed <= seats; owed++) {
      withFewer += withExactly[owed - 1];
      certain &= withFewer == 0 || withFewer * seats < (long) owed * ballots.voters();
    }
    return new Audit(ballots, IntStream.range(0, seats).toArray(), seats, certain);
  }

  private static @Nullable Witness strongestWitness(
      Ballots ballots, boolean[] won, EjrDemands demands) {
    int loser = -1;
    int largest = 0;
    for (int candidate = 0; candidate < won.length; candidate++) {
      Workers.checkCancelled();
      int demand = won[candidate] ? 0 : demands.of(candidate);
      if (demand > largest) {
        loser = candidate;
        largest = demand;
      }
    }
    if (loser < 0) {
      return null;
    }
    int owed = largest;
    IntStream supporters = IntStream.of(ballots.supportersOf(loser));
    return new Witness(
        loser, owed, supporters.filter(voter -> demands.winnersOf(voter) < owed).boxed().toList());
  }

  /** Returns the number of voters. */
  public int voters() {
    return voters;
  }

  /** Returns the number of voters who approve of at least one winner. */
  public int represented() {
    return represented;
  }

  /** Returns the number of voters who approve of nobody, and whom no committee can represent. */
  public int emptyBallots() {
    return emptyBallots;
  }

  /** Returns {@link #represented()} as a share of all voters, or 0 if there is none. */
  public double representedShare() {
    return (double) represented / Math.max(1, voters);
  }

  /** Returns {@link #emptyBallots()} as a share of all voters, or 0 if there is none. */
  public double emptyShare() {
    return (double) emptyBallots / Math.max(1, voters);
  }

  /** Returns whether the committee is known to provide EJR+. */
  public boolean satisfiesEjrPlus() {
    return conclusive && witness == null;
  }

  /** Returns whether EJR+ could be decided. Only {@link #ofWinners} can leave it open. */
  public boolean isConclusive() {
    return conclusive;
  }

  /**
   * Returns whether it speaks of {@linkplain Election.Builder#approximate() approximate} ballots.
   * Its counts and its verdict then hold for those, and need not for the exact ones.
   */
  public boolean isOfApproximateBallots() {
    return approximate;
  }

  /** Returns the group with the largest unmet demand, if EJR+ fails. */
  public Optional<Witness> witness() {
    return Optional.ofNullable(witness);
  }

  @Override
  public String toString() {
    return represented
        + " of "
        + voters
        + " voters represented, "
        + emptyBallots
        + " empty ballots, EJR+ "
        + (!conclusive ? "unknown" : witness == null ? "holds" : "fails")
        + (approximate ? ", on approximate ballots" : "");
  }
}
