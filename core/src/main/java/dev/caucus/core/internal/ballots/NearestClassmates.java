package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.distance.ClassLayout;
import dev.caucus.core.internal.distance.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Collects, for each voter, its k nearest classmates among those strictly within its radius. A
 * voter keeps a shortlist, whose k-th upper bound is its limit.
 */
final class NearestClassmates implements Sweep.PairConsumer {
  private record Neighbour(int position, float lower, float upper) {}

  private record Measured(Neighbour neighbour, double distance) {}

  private final Screening screening;
  private final double[] radii;
  private final int most;
  private final Sweep sweep;
  private final List<ArrayList<Neighbour>> shortlists;
  private final BitSet swept = new BitSet();
  private final int[][] ballots;

  private NearestClassmates(Screening screening, double[] radii, int most) {
    this.screening = screening;
    this.radii = radii;
    this.most = most;
    sweep = screening.classmates(radii);
    ballots = new int[radii.length][];
    shortlists = Arrays.stream(radii).mapToObj(radius -> new ArrayList<Neighbour>()).toList();
  }

  /** Returns the approvals of each voting run. */
  static Profile[] collect(Screening screening, double[] radii, int most) {
    NearestClassmates nearest = new NearestClassmates(screening, radii, most);
    screening.run("Finding neighbours in each class", nearest.sweep, () -> nearest);
    ClassLayout layout = screening.layout();
    int[] starts = layout.runStarts();
    return IntStream.range(0, layout.votingRuns())
        .mapToObj(
            run ->
                Profile.of(
                    layout.runSize(run),
                    Arrays.copyOfRange(nearest.ballots, starts[run], starts[run + 1])))
        .toArray(Profile[]::new);
  }

  /**
   * A voter's pairs are all in its own row or in earlier ones. Its shortlist is emptied as soon as
   * those are done, while the features are in the cache and before the collector copies it.
   */
  @Override
  public void afterRows(int from, int to) {
    int first;
    int end;
    synchronized (swept) {
      first = swept.nextClearBit(0);
      swept.set(from, to);
      end = swept.nextClearBit(first);
    }
    for (int voter = first; voter < end; voter++) {
      ballots[voter] = ballot(voter);
      shortlists.get(voter).clear();
      shortlists.get(voter).trimToSize();
    }
  }

  @Override
  public void accept(int i, int j, float bound) {
    float upper;
    if (screening.sketch().tight()) {
      upper = screening.sketch().upperBound(i, j, bound);
    } else {
      float estimate = screening.estimate(i, j);
      bound = screening.lowerBound(estimate);
      upper = screening.upperBound(estimate);
    }
    offer(i, j, bound, upper);
    offer(j, i, bound, upper);
  }

  private void offer(int voter, int other, float lower, float upper) {
    if (lower > sweep.limits()[voter]) {
      return;
    }
    List<Neighbour> shortlist = shortlists.get(voter);
    synchronized (shortlist) {
      shortlist.add(new Neighbour(other, lower, upper));
      if (shortlist.size() >= 3L * most) {
        prune(voter);
        if (shortlist.size() >= 2L * most) {
          measureExactly(voter);
        }
      }
    }
  }

  private void prune(int voter) {
    List<Neighbour> shortlist = shortlists.get(voter);
    if (shortlist.size() > most) {
      shortlist.sort(Comparator.comparingDouble(Neighbour::upper));
      sweep.lowerLimit(voter, shortlist.get(most - 1).upper());
      shortlist.removeIf(neighbour -> neighbour.lower() > sweep.limits()[voter]);
    }
  }

  /** Where the bounds cannot tell, keeps the k nearest by their exact distances. */
  private void measureExactly(int voter) {
    List<Neighbour> shortlist = shortlists.get(voter);
    List<Neighbour> nearest =
        shortlist.stream()
            .map(neighbour -> new Measured(neighbour, screening.exact(voter, neighbour.position())))
            .filter(measured -> measured.distance() < radii[voter])
            .sorted(
                Comparator.comparingDouble(Measured::distance)
                    .thenComparingInt(measured -> measured.neighbour().position()))
            .limit(most)
            .map(Measured::neighbour)
            .toList();
    shortlist.clear();
    shortlist.addAll(nearest);
  }

  private int[] ballot(int voter) {
    prune(voter);
    measureExactly(voter);
    int start = screening.layout().startOfRunAt(voter);
    return shortlists.get(voter).stream()
        .mapToInt(neighbour -> neighbour.position() - start)
        .toArray();
  }
}
