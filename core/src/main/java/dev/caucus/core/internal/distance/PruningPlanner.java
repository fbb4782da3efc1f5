package dev.caucus.core.internal.distance;

import dev.caucus.core.internal.Sampling;
import dev.caucus.core.internal.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Decides from a sample whether a short sketch pays, and how short it should be.
 *
 * @param classOf each point's class; the points of a class are adjacent
 */
public record PruningPlanner(
    CentredVectors centred, int[] classOf, Kernel kernel, Workers workers) {
  /**
   * A short sketch to screen enemies with.
   *
   * @param fasterWithinClasses whether it also beats the tight sketch on pairs of one class
   */
  public record PruningPlan(Sketch sketch, boolean fasterWithinClasses) {}

  /** The work for a pair, counted in features of a tile, between and within classes. */
  private record Cost(double between, double within) {}

  private record BasisTrial(PcaBasis basis, Cost cost) {}

  private static final int[] SHORTER = {16, 48, 96, 144};
  private static final int[] LONGER = {240, 384};
  private static final int FIT_SAMPLE = 3072;
  private static final int TRIAL_SAMPLE = 1536;
  private static final int QUICK_SAMPLE = 96;
  private static final double LEAST_VARIANCE = 0.6;
  private static final int QUERIES = 192;
  private static final int FEWEST_FEATURES = 96;

  // A pair that survives is fetched from memory alone, and is this much dearer than one in a tile.
  private static final double SURVIVOR_COST = 35;
  // Noting it and lowering limits cost as much as this many features, however few it has.
  private static final double HIT_COST = 16_000;
  // Packing a point costs as much as this many pairs in a tile.
  private static final double PACKING_COST = 1000;
  private static final double REQUIRED_SAVING = 0.3;

  // Below so many multiplications, or rows, the trial costs more than pruning could save.
  private static final double LEAST_WORK = 2e10;
  // Short rows leave little to save, and the pairs that pass while limits are loose use that up.
  // They are pruned only in bulk, and only if very few directions will do.
  private static final int SHORT_ROW = 256;
  private static final double LEAST_WORK_ON_SHORT_ROWS = 1e12;
  private static final int FEWEST_ROWS = 8000;

  /** Takes the number of pairs that are to be screened. */
  public Optional<PruningPlan> planIfFaster(long pairs) {
    int width = centred.vectors().width();
    if (width < FEWEST_FEATURES
        || classOf.length < FEWEST_ROWS
        || (double) pairs * width < (width < SHORT_ROW ? LEAST_WORK_ON_SHORT_ROWS : LEAST_WORK)) {
      return Optional.empty();
    }
    int[] drawn = draw(FIT_SAMPLE + TRIAL_SAMPLE);
    int[] shorter =
        IntStream.of(SHORTER).filter(size -> size <= width / (width < SHORT_ROW ? 6 : 2)).toArray();
    int[] longer = IntStream.of(LONGER).filter(size -> size <= width / 2).toArray();
    int most = longer.length > 0 ? last(longer) : last(shorter);
    if (mostVarianceIn(most, Arrays.copyOf(drawn, QUICK_SAMPLE)) < LEAST_VARIANCE) {
      return Optional.empty();
    }
    BasisTrial best = bestOf(shorter, drawn);
    // A longer basis is dear to fit, so it is tried only if it has room to win.
    if (longer.length > 0 && best.cost().between() > last(longer)) {
      BasisTrial other = bestOf(longer, drawn);
      best = other.cost().between() < best.cost().between() ? other : best;
    }
    if (best.cost().between() > width * (1 - REQUIRED_SAVING)) {
      return Optional.empty();
    }
    Sketch sketch = PcaSketch.sketch(centred, best.basis(), kernel, workers);
    return Optional.of(new PruningPlan(sketch, best.cost().within() < tightCostWithinClasses()));
  }

  /** The tight sketch would have to be packed for these pairs alone. */
  private double tightCostWithinClasses() {
    long pairs = 1;
    int earlier = 0;
    for (int i = 1; i < classOf.length; i++) {
      earlier = classOf[i] == classOf[i - 1] ? earlier + 1 : 0;
      pairs += earlier;
    }
    return centred.vectors().width() * (1 + PACKING_COST * classOf.length / pairs);
  }

  /** Fits a basis on one part of the drawn points, and tries its prefixes on the other. */
  private BasisTrial bestOf(int[] sizes, int[] drawn) {
    PcaBasis basis = fit(Arrays.copyOf(drawn, FIT_SAMPLE), last(sizes));
    int[] trial = Arrays.copyOfRange(drawn, FIT_SAMPLE, drawn.length);
    CentredVectors sample = new CentredVectors(centred.vectors().subset(trial), centred.unit());
    float[][] distances = queryBounds(Sketch.of(sample, kernel, workers));
    return IntStream.of(sizes)
        .mapToObj(basis::first)
        .map(
            prefix ->
                new BasisTrial(
                    prefix,
                    cost(PcaSketch.sketch(sample, prefix, kernel, workers), trial, distances)))
        .min(Comparator.comparingDouble(each -> each.cost().between()))
        .orElseThrow();
  }

  private static int last(int[] sizes) {
    return sizes[sizes.length - 1];
  }

  /**
   * A quick check, so that data without structure skips the trial. The mean squared product of two
   * points is the sum of the squared principal variances, which by Cauchy-Schwarz caps the share of
   * any few of them.
   */
  private double mostVarianceIn(int directions, int[] sample) {
    Vectors vectors = centred.vectors().subset(sample);
    float[][] products = new DotProducts(vectors, kernel, workers).with(vectors);
    double variance = 0;
    double squares = 0;
    for (int i = 0; i < sample.length; i++) {
      variance += products[i][i] / sample.length;
      for (int j = 0; j < i; j++) {
        squares += (double) products[i][j] * products[i][j];
      }
    }
    return Math.sqrt(directions * squares * 2 / sample.length / (sample.length - 1)) / variance;
  }

  PcaBasis fit(int[] sample, int size) {
    return PcaBasis.fit(centred.vectors().subset(sample), size, kernel, workers);
  }

  int[] draw(int count) {
    return Sampling.withoutReplacement(count, classOf.length, classOf.length);
  }

  /** The bounds between the sample's first few points and all of it. */
  private float[][] queryBounds(Sketch sample) {
    Vectors queries = sample.vectors().subset(IntStream.range(0, QUERIES).toArray());
    float[][] bounds = new DotProducts(sample.vectors(), kernel, workers).with(queries);
    for (int i = 0; i < QUERIES; i++) {
      for (int j = 0; j < bounds[i].length; j++) {
        bounds[i][j] = sample.norms()[i] + sample.norms()[j] - 2 * bounds[i][j];
      }
    }
    return bounds;
  }

  private Cost cost(Sketch sample, int[] trial, float[][] distances) {
    float[][] bounds = queryBounds(sample);
    // Indexed by 0 for pairs of enemies, and by 1 for pairs of one class.
    long[] pairs = new long[2];
    long[] survivors = new long[2];
    for (int i = 0; i < QUERIES; i++) {
      double radius = Double.POSITIVE_INFINITY;
      for (int j = 0; j < trial.length; j++) {
        if (classOf[trial[i]] != classOf[trial[j]] && distances[i][j] < radius) {
          radius = distances[i][j];
        }
      }
      double limit = radius / centred.unit() * sample.unit();
      for (int j = 0; j < trial.length; j++) {
        int kind = classOf[trial[i]] == classOf[trial[j]] ? 1 : 0;
        pairs[kind] += i == j ? 0 : 1;
        survivors[kind] += i != j && bounds[i][j] <= limit ? 1 : 0;
      }
    }
    int size = sample.vectors().width();
    return new Cost(
        size + survivorCost(survivors[0], pairs[0]), size + survivorCost(survivors[1], pairs[1]));
  }

  /**
   * Among all the points the nearest enemy is nearer than in the sample, so fewer pairs survive.
   * That helps little where many do.
   */
  private double survivorCost(long survivors, long pairs) {
    double share = (survivors + 1.0) / (pairs + 1);
    double thinning = Math.max(share, Math.sqrt((double) TRIAL_SAMPLE / classOf.length));
    return share * thinning * (SURVIVOR_COST * centred.vectors().width() + HIT_COST);
  }
}
