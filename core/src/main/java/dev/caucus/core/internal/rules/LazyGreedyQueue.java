package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.Tolerance;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.Profile;
import dev.caucus.core.internal.baselines.Herding;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest candidate, round after round, for rules whose costs only rise.
 *
 * <p>A cost from an earlier round is then a lower bound, and is evaluated again only if it could
 * still win. The bounds sit in a tournament tree over the rows rather than in a binary heap, so
 * that the lowest tied row is found without visiting the other ties.
 */
final class LazyGreedyQueue {
  /** The cost of a candidate that can never win. */
  static final double INELIGIBLE = Double.POSITIVE_INFINITY;

  private final RuleContext context;
  private final IntToDoubleFunction cost;
  private final int leaves;
  private final double[] tree;
  private final int[] evaluatedInRound;
  private final int[] winners;
  private int round;
  private @Nullable Herding herding;

  LazyGreedyQueue(RuleContext context, IntToDoubleFunction cost) {
    this.context = context;
    this.cost = cost;
    int candidates = context.ballots().candidates();
    leaves = Integer.highestOneBit(Math.max(1, 2 * candidates - 1));
    tree = new double[2 * leaves];
    Arrays.fill(tree, INELIGIBLE);
    evaluatedInRound = new int[candidates];
    winners = new int[candidates];
    for (int candidate = 0; candidate < candidates; candidate++) {
      invalidate(candidate);
    }
  }

  /** The winners, or if there is none, the most approved candidate: no committee is empty. */
  static int[] orMostApproved(int[] winners, RuleContext context, int seats) {
    if (winners.length > 0 || seats == 0 || context.ballots().candidates() == 0) {
      return winners;
    }
    Profile ballots = context.ballots();
    return new int[] {
      new LazyGreedyQueue(context, candidate -> -ballots.support(candidate)).leader()
    };
  }

  /** The candidate who wins this round, or -1 if all are out. */
  int leader() {
    Workers.checkCancelled();
    do {
      if (tree[1] == INELIGIBLE) {
        return -1;
      }
    } while (refresh(firstAtMost(tree[1])));
    double limit = Tolerance.tiedUpTo(tree[1]);
    if (context.tiesToHerding()) {
      IntStream.Builder tied = IntStream.builder();
      collect(1, limit, tied);
      int[] rows = tied.build().toArray();
      return rows.length == 1 ? rows[0] : herding().choose(rows);
    }
    int first;
    do {
      first = firstAtMost(limit);
    } while (refresh(first));
    return first;
  }

  /** Ends the round. The caller then changes the state on which costs depend. */
  void elect(int candidate) {
    set(candidate, INELIGIBLE);
    winners[round++] = candidate;
    if (herding != null) {
      herding.take(candidate);
    }
  }

  /** Forgets the bound of a candidate whose cost has fallen after all. */
  void invalidateIfEligible(int candidate) {
    if (tree[leaves + candidate] != INELIGIBLE) {
      invalidate(candidate);
    }
  }

  int elected() {
    return round;
  }

  int[] winners() {
    return Arrays.copyOf(winners, round);
  }

  private void invalidate(int candidate) {
    evaluatedInRound[candidate] = -1;
    set(candidate, Double.NEGATIVE_INFINITY);
  }

  /** Brings a bound up to date, and tells whether it was stale. */
  private boolean refresh(int candidate) {
    if (evaluatedInRound[candidate] == round) {
      return false;
    }
    evaluatedInRound[candidate] = round;
    set(candidate, cost.applyAsDouble(candidate));
    return true;
  }

  private void collect(int node, double limit, IntStream.Builder tied) {
    if (tree[node] > limit) {
      return;
    }
    if (node < leaves) {
      collect(2 * node, limit, tied);
      collect(2 * node + 1, limit, tied);
      return;
    }
    refresh(node - leaves);
    if (tree[node] <= limit) {
      tied.add(node - leaves);
    }
  }

  private int firstAtMost(double limit) {
    int node = 1;
    while (node < leaves) {
      node = tree[2 * node] <= limit ? 2 * node : 2 * node + 1;
    }
    return node - leaves;
  }

  private void set(int candidate, double bound) {
    tree[leaves + candidate] = bound;
    for (int node = (leaves + candidate) / 2; node > 0; node /= 2) {
      double least = Math.min(tree[2 * node], tree[2 * node + 1]);
      if (tree[node] == least) {
        return;
      }
      tree[node] = least;
    }
  }

  private Herding herding() {
    if (herding == null) {
      herding = context.herding().get();
      IntStream.of(winners()).forEach(herding::take);
    }
    return herding;
  }
}
