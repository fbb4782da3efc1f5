package dev.caucus.core.internal.review;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.PointSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Weighs each voter's label against its <em>rivals</em>, the other labels among its neighbours.
 *
 * <ol>
 *   <li>The neighbours vote. A row that loses this vote counts little from then on.
 *   <li>They vote again, and a linear discriminant adds its evidence. That gives each rival's lead.
 *   <li>A rival must lead by a margin, which is small where many rows have the same rival to the
 *       same label, and where there are few classes.
 * </ol>
 *
 * <p>The constants here and in the vote and the discriminant are one setting for all data. The
 * manual says how it was chosen.
 */
public final class Verdicts {
  /** Added to each share of the votes, so that getting none is not infinitely bad. */
  private static final double SMOOTHING = 0.01;

  private static final double LEAST_TRUST = 0.02;

  /** No margin is asked if a confusion's rate, times this, reaches the number of other classes. */
  private static final double SENSITIVITY = 40;

  private static final double LARGEST_MARGIN = StrictMath.log(1000);

  /** Its lead is the logarithm of its odds against the row's own class. */
  private record Rival(int classIndex, double lead) {}

  private record Confusion(int labelled, int leading) {}

  private final PointSet points;
  private final int[] classes;
  private final NeighbourVote vote;
  private final Workers workers;
  private final int[] voters;
  private final int[] classSizes;
  private final double[] support;
  private final int[] suggested;

  public Verdicts(PointSet points, Copies copies, NeighbourVote vote, Workers workers) {
    this.points = points;
    this.vote = vote;
    this.workers = workers;
    classes = points.classes();
    voters = IntStream.range(0, points.size()).filter(row -> copies.voterOf(row) == row).toArray();
    classSizes = new int[classes.length];
    IntStream.of(voters).forEach(voter -> classSizes[classOf(voter)]++);
    support = new double[points.size()];
    suggested = new int[points.size()];
    if (voters.length == 0) {
      return;
    }

    double[] masses = IntStream.range(0, points.size()).mapToDouble(copies::share).toArray();
    Rival[][] first = rivals("Comparing labels", masses, voter -> index -> 0);
    for (int voter : voters) {
      double lead = strongest(first[voter]).map(Rival::lead).orElse(0.0);
      masses[voter] *= StrictMath.exp(-2 * lead) + LEAST_TRUST;
    }
    Discriminant discriminant = new Discriminant(points, masses, workers);
    decide(rivals("Scoring labels", masses, discriminant::logLikelihoods));
  }

  /** A class of one has no rivals, as nothing tells what it should look like. */
  private Rival[][] rivals(String stage, double[] masses, IntFunction<IntToDoubleFunction> model) {
    double[] classMasses = new double[classes.length];
    IntStream.of(voters).forEach(voter -> classMasses[classOf(voter)] += masses[voter]);
    Rival[][] rivals = new Rival[points.size()][];
    LongConsumer progress = workers.stage(stage, voters.length);
    workers.forEach(
        voters.length,
        i -> {
          int voter = voters[i];
          rivals[voter] =
              classSizes[classOf(voter)] == 1
                  ? new Rival[0]
                  : rivalsOf(voter, masses, classMasses, model.apply(voter));
          progress.accept(1);
        });
    return rivals;
  }

  private Rival[] rivalsOf(
      int voter, double[] masses, double[] classMasses, IntToDoubleFunction logLikelihood) {
    int own = classOf(voter);
    SortedMap<Integer, Double> shares = vote.shares(voter, masses);
    IntToDoubleFunction evidence =
        index ->
            StrictMath.log(shares.getOrDefault(index, 0.0) + SMOOTHING)
                + logLikelihood.applyAsDouble(index);
    double ownEvidence = evidence.applyAsDouble(own);
    double classmates = classMasses[own] - masses[voter];
    return shares.keySet().stream()
        .filter(index -> index != own)
        .map(
            index -> {
              // A larger class has more votes for its size alone.
              double larger = StrictMath.log(Math.max(1, classMasses[index] / classmates));
              return new Rival(index, evidence.applyAsDouble(index) - larger - ownEvidence);
            })
        .toArray(Rival[]::new);
  }

  private void decide(Rival[][] rivals) {
    Map<Confusion, Integer> counts = new HashMap<>();
    int[] leaders = new int[points.size()];
    for (int voter : voters) {
      int own = classOf(voter);
      leaders[voter] = strongest(rivals[voter]).map(Rival::classIndex).orElse(own);
      if (leaders[voter] != own) {
        counts.merge(new Confusion(own, leaders[voter]), 1, Integer::sum);
      }
    }
    int others = classes.length - 1;
    double meanRate = counts.values().stream().mapToDouble(n -> n).sum() / voters.length / others;
    workers.forEach(
        voters.length,
        i -> {
          int voter = voters[i];
          int own = classOf(voter);
          Rival best = new Rival(own, Double.NEGATIVE_INFINITY);
          for (Rival rival : rivals[voter]) {
            int alike = counts.getOrDefault(new Confusion(own, rival.classIndex()), 0);
            alike -= leaders[voter] == rival.classIndex() ? 1 : 0;
            double rate = ((double) alike / classSizes[own] + meanRate) / 2;
            double margin = -StrictMath.log(Math.min(1, SENSITIVITY * rate / others));
            double lead = rival.lead() - Math.min(margin, LARGEST_MARGIN);
            best = lead > best.lead() ? new Rival(rival.classIndex(), lead) : best;
          }
          support[voter] = 1 / (1 + StrictMath.exp(best.lead()));
          suggested[voter] = classes[support[voter] < 0.5 ? best.classIndex() : own];
        });
  }

  /** The rival that leads by most, if any leads. */
  private static Optional<Rival> strongest(Rival[] rivals) {
    return Stream.of(rivals)
        .filter(rival -> rival.lead() > 0)
        .max(Comparator.comparingDouble(Rival::lead));
  }

  private int classOf(int row) {
    return points.classIndex(points.label(row));
  }

  public double support(int voter) {
    return support[voter];
  }

  /** Another label than the voter's own if, and only if, its support is under a half. */
  public int suggested(int voter) {
    return suggested[voter];
  }
}
