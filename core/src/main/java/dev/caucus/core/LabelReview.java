package dev.caucus.core;

import dev.caucus.core.internal.review.Copies;
import dev.caucus.core.internal.review.NeighbourVote;
import dev.caucus.core.internal.review.Verdicts;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells which labels look wrong, from the labels of similar rows.
 *
 * <pre>{@code
 * LabelReview review = LabelReview.of(Points.of(features, labels));
 * for (int row : review.suspects()) {
 *   System.out.println(row + " looks like " + review.suggested(row));
 * }
 * }</pre>
 *
 * <p>A suspect is a row to look at, and no proof. Copies of a row do not vouch for it, and a class
 * of one is never suspect. A review is immutable, and depends neither on the back end nor on the
 * number of threads.
 */
public final class LabelReview {
  private final Points points;
  private final Copies copies;
  private final NeighbourVote vote;
  private final Verdicts verdicts;

  private LabelReview(Election election) {
    points = election.points();
    copies = new Copies(points.set());
    vote = new NeighbourVote(points.set(), copies, election.search(), election.workers());
    verdicts = new Verdicts(points.set(), copies, vote, election.workers());
  }

  /** Reviews the labels, with an exact search on all cores. */
  public static LabelReview of(Points points) {
    return of(Election.of(points));
  }

  /**
   * Reviews the labels of an election's points, with its search: exact or approximate, on its back
   * end and threads, and reporting to its listener. Its other settings play no part. Interrupting
   * the calling thread cancels the work with a {@link java.util.concurrent.CancellationException}.
   *
   * @throws IllegalStateException if the election was made from ballots alone
   */
  public static LabelReview of(Election election) {
    return new LabelReview(election);
  }

  /**
   * Returns how well the other rows support a row's label, from 0 to 1. Under 0.5 the row is a
   * suspect. It is a score, and no calibrated probability.
   */
  public double support(int row) {
    return verdicts.support(copies.voterOf(row));
  }

  /** Returns the label that a suspect more likely has, and any other row's own. */
  public int suggested(int row) {
    return verdicts.suggested(copies.voterOf(row));
  }

  /** Returns whether a row's label looks wrong. */
  public boolean isSuspect(int row) {
    return suggested(row) != points.label(row);
  }

  /** Returns the rows whose labels look wrong, by rising support, and then by row. */
  public int[] suspects() {
    return IntStream.range(0, points.size())
        .filter(this::isSuspect)
        .boxed()
        .sorted(Comparator.comparingDouble(this::support))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /**
   * Returns the rows that voted on a row's label, the nearest first. There are about 20. Copies
   * with one label are listed once, and the row's own only if their label differs.
   */
  public int[] neighbours(int row) {
    return vote.neighbours(copies.voterOf(row));
  }

  /** Returns each group of rows that have the same features, but not all the same label. */
  public List<int[]> conflictingCopies() {
    return copies.conflicting();
  }
}
