package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.Tolerance;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Seq-Phragmén's winners that wait for a seat, counted only as far ahead as a decision needs.
 *
 * <p>One winner that would come late settles a decision. To know that none would, note that the
 * loads of j winners add up to j. So the j-th, at load s, is due no earlier than n s = j + the sum
 * of all voters' lags behind s. A voter with no candidate left never catches up, so those voters'
 * present lags bound that sum for every later winner. And it is never 0 unless the loads
 * {@linkplain #canLoadsEqualise can become level}.
 */
final class PhragmenSchedule {
  /** Far more positions than rounding and ties can move a due date by. */
  private static final double SAFETY = 1e-3;

  private record DueWinner(int row, long due) {}

  private final Profile ballots;
  private final VoterLoads loads;
  private final List<DueWinner> waiting = new ArrayList<>();
  private final boolean[] seated;
  private final int[] candidatesLeft;
  private final int[] voters;
  private final int leastLag;
  private double level;
  private int exhaustedVoters;
  private double loadOfExhausted;
  private boolean finished;

  PhragmenSchedule(RuleContext context) {
    ballots = context.ballots();
    loads = new VoterLoads(context);
    seated = new boolean[ballots.candidates()];
    candidatesLeft = IntStream.range(0, ballots.voters()).map(ballots::ballotSize).toArray();
    voters = new int[ballots.voters()];
    exhaustedVoters = (int) IntStream.of(candidatesLeft).filter(left -> left == 0).count();
    leastLag = canLoadsEqualise(ballots) ? 0 : 1;
  }

  /** The winner who must take a position so that none comes late, or -1 if it is free. */
  int dueAt(int position) {
    for (int ahead = 0; ; ahead++) {
      while (ahead == waiting.size()) {
        double lag =
            Math.max(leastLag, Math.ceil(exhaustedVoters * level - loadOfExhausted - SAFETY));
        if (finished || loads.queue().elected() + 1 + lag > position + ahead) {
          return -1;
        }
        countNext();
      }
      if (waiting.get(ahead).due() <= position + ahead) {
        return waiting.get(0).row();
      }
    }
  }

  void seat(int row) {
    seated[row] = true;
    waiting.removeIf(winner -> winner.row() == row);
  }

  private void countNext() {
    int row = loads.queue().leader();
    if (row < 0) {
      finished = true;
      return;
    }
    level = loads.elect(row);
    long due = (long) Math.ceil(ballots.voters() * level * (1 - Tolerance.MARGIN));
    finished = due > ballots.candidates();
    if (!finished && !seated[row]) {
      waiting.add(new DueWinner(row, due));
    }
    for (int i = ballots.copySupporters(row, voters) - 1; i >= 0; i--) {
      if (--candidatesLeft[voters[i]] == 0) {
        exhaustedVoters++;
        loadOfExhausted += level;
      }
    }
  }

  /**
   * False only if the voters can never all have the same load. Winners at one level have no
   * supporter in common, as the first would have raised the second's cost. So their supporters
   * would have to partition the voters, and one of them would be on the shortest ballot.
   */
  private static boolean canLoadsEqualise(Profile ballots) {
    if (ballots.voters() == 0) {
      return true;
    }
    int shortest =
        IntStream.range(0, ballots.voters())
            .reduce((a, b) -> ballots.ballotSize(b) < ballots.ballotSize(a) ? b : a)
            .orElseThrow();
    long approvals = ballots.approvals();
    return IntStream.of(ballots.approvedBy(shortest))
        .anyMatch(first -> restCanBeCovered(ballots, first, approvals));
  }

  /**
   * Whether the candidates that share no supporter with one have enough for all the other voters.
   */
  private static boolean restCanBeCovered(Profile ballots, int first, long approvals) {
    Workers.checkCancelled();
    boolean[] overlaps = new boolean[ballots.candidates()];
    long left = approvals;
    for (int voter : ballots.supportersOf(first)) {
      for (int other : ballots.approvedBy(voter)) {
        left -= overlaps[other] ? 0 : ballots.support(other);
        overlaps[other] = true;
      }
      if (left < ballots.voters() - ballots.support(first)) {
        return false;
      }
    }
    return true;
  }
}
