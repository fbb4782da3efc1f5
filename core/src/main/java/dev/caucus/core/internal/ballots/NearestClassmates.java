package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.distance.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Collects, for each voter, its k nearest classmates among those strictly within its radius. A
 * voter keeps a shortlist, whose k-th upper bound is its limit.
 */
final class NearestClassmates implements Sweep.Hits {
  private record Neighbour(int position, float below, float above) {}

  private record Measured(Neighbour neighbour, double distance) {}

  private final Screening screening;
  private final double[] radii;
  private final int most;
  private final Sweep sweep;
  private final List<List<Neighbour>> shortlists;

  private NearestClassmates(Screening screening, double[] radii, int most) {
    this.screening = screening;
    this.radii = radii;
    this.most = most;
    sweep = screening.classmates(radii);
    shortlists =
        Arrays.stream(radii).<List<Neighbour>>mapToObj(radius -> new ArrayList<>()).toList();
  }

  /** Returns the approvals of each voting run. */
  static Approvals[] collect(Screening screening, double[] radii, int most) {
    NearestClassmates nearest = new NearestClassmates(screening, radii, most);
    screening.run("Collecting ballots", nearest.sweep, () -> nearest);
    ClassLayout layout = screening.layout();
    int[][] ballots = new int[radii.length][];
    screening.workers().forEach(ballots.length, voter -> ballots[voter] = nearest.ballot(voter));
    int[] starts = layout.runStarts();
    return IntStream.range(0, layout.votingRuns())
        .mapToObj(
            run ->
                Approvals.of(
                    layout.runSize(run), Arrays.copyOfRange(ballots, starts[run], starts[run + 1])))
        .toArray(Approvals[]::new);
  }

  @Override
  public void accept(int i, int j, float bound) {
    float above;
    if (screening.sketch().tight()) {
      above = screening.sketch().above(i, j, bound);
    } else {
      float estimate = screening.estimate(i, j);
      bound = screening.below(estimate);
      above = screening.above(estimate);
    }
    offer(i, j, bound, above);
    offer(j, i, bound, above);
  }

  private void offer(int voter, int other, float below, float above) {
    if (below > sweep.limits()[voter]) {
      return;
    }
    List<Neighbour> shortlist = shortlists.get(voter);
    synchronized (shortlist) {
      shortlist.add(new Neighbour(other, below, above));
      if (shortlist.size() >= 3L * most) {
        shorten(voter);
        if (shortlist.size() >= 2L * most) {
          settle(voter);
        }
      }
    }
  }

  private void shorten(int voter) {
    List<Neighbour> shortlist = shortlists.get(voter);
    if (shortlist.size() > most) {
      shortlist.sort(Comparator.comparingDouble(Neighbour::above));
      sweep.lower(voter, shortlist.get(most - 1).above());
      shortlist.removeIf(neighbour -> neighbour.below() > sweep.limits()[voter]);
    }
  }

  /** Where the bounds cannot tell, keeps the k nearest by their exact distances. */
  private void settle(int voter) {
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
    shorten(voter);
    settle(voter);
    int start = screening.layout().startOfRunAt(voter);
    return shortlists.get(voter).stream()
        .mapToInt(neighbour -> neighbour.position() - start)
        .toArray();
  }
}
