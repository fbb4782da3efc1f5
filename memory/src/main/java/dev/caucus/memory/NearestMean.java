package dev.caucus.memory;

import dev.caucus.core.internal.distance.ExactDistance;
import dev.caucus.memory.internal.plan.Embeddings;
import dev.caucus.memory.internal.plan.RowArithmetic;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * iCaRL's classifier: a sample belongs to the class with the nearest mean. It is immutable, and
 * describes the model and the memory as they were when it was made.
 *
 * <p>A class's mean is that of its exemplars plus its offset, which makes up for the samples that
 * were not kept. If the memory normalises features, the means have length 1 too.
 */
public final class NearestMean {
  private record Mean(int label, float[] used, float[] plain, boolean hasOffset) {}

  private final List<Mean> means;
  private final boolean normalized;

  private NearestMean(List<Mean> means, boolean normalized) {
    this.means = means;
    this.normalized = normalized;
  }

  static NearestMean of(Collection<StoredClass> all, Embeddings<?> features, boolean normalized) {
    List<StoredClass> classes = all.stream().filter(stored -> stored.size() > 0).toList();
    if (classes.isEmpty()) {
      throw new IllegalStateException("the memory holds no exemplars, so there are no means");
    }
    features.embedExemplars(classes);
    UnaryOperator<float[]> scale = normalized ? RowArithmetic::unit : UnaryOperator.identity();
    return new NearestMean(
        classes.stream()
            .map(
                stored ->
                    new Mean(
                        stored.label(),
                        scale.apply(features.classMean(stored)),
                        scale.apply(features.meanOf(stored.seats())),
                        features.fitsOffset(stored)))
            .toList(),
        normalized);
  }

  /**
   * Returns the label whose mean is nearest, and the lowest if several are.
   *
   * @param features as the embedder gives them
   */
  public int classify(float[] features) {
    int dimension = means.get(0).used().length;
    if (features.length != dimension) {
      throw new IllegalArgumentException(
          "got " + features.length + " features, but the means have " + dimension);
    }
    int bad = RowArithmetic.firstNonFinite(features);
    if (bad >= 0) {
      throw new IllegalArgumentException("feature " + bad + " is " + features[bad]);
    }
    float[] query = normalized ? RowArithmetic.unit(features) : features;
    int nearest = means.get(0).label();
    double least = Double.POSITIVE_INFINITY;
    for (Mean mean : means) {
      double distance = ExactDistance.squaredDistance(query, mean.used());
      if (distance < least) {
        least = distance;
        nearest = mean.label();
      }
    }
    return nearest;
  }

  /** The same classifier with iCaRL's plain means of the exemplars. Nothing is embedded again. */
  public NearestMean withoutOffsets() {
    return new NearestMean(
        means.stream().map(old -> new Mean(old.label(), old.plain(), old.plain(), false)).toList(),
        normalized);
  }

  /** Returns a copy of a class's mean. */
  public float[] mean(int label) {
    return find(label).used().clone();
  }

  /**
   * Whether a class's mean includes its offset. It does not if the number of features has changed
   * since the class was added, or if exemplars left it in a commit without an embedder.
   */
  public boolean usesOffset(int label) {
    return find(label).hasOffset();
  }

  private Mean find(int label) {
    return means.stream()
        .filter(mean -> mean.label() == label)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("class " + label + " has no exemplars"));
  }
}
