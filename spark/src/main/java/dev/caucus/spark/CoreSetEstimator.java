package dev.caucus.spark;

import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/**
 * Fits an estimator on the rows that a selector keeps. The model holds no selector, so it answers
 * for every row that it is given, and needs neither labels nor ids.
 *
 * <pre>{@code
 * PipelineModel model = new CoreSetEstimator()
 *     .setSelector(new CoreSetSelector().setPerClass(50))
 *     .setEstimator(new LogisticRegression())
 *     .fit(training);
 * }</pre>
 *
 * <p>It is a pipeline of those two stages, since only then can Spark save a {@code CrossValidator}
 * whose grid has their parameters.
 */
public final class CoreSetEstimator extends Pipeline {
  private static final long serialVersionUID = 1L;

  /** Makes one that still needs {@link #setSelector} and {@link #setEstimator}. */
  public CoreSetEstimator() {
    this(Identifiable.randomUID("coreSetEstimator"));
  }

  private CoreSetEstimator(String uid) {
    super(uid);
    setStages(new PipelineStage[0]);
  }

  /** Returns the reader of saved estimators, by which a saved pipeline finds it too. */
  public static MLReader<Pipeline> read() {
    return new MLReader<>() {
      @Override
      public Pipeline load(String path) {
        Tuple2<String, PipelineStage[]> saved =
            Pipeline.SharedReadWrite$.MODULE$.load(
                CoreSetEstimator.class.getName(), sparkSession(), path);
        return new CoreSetEstimator(saved._1()).setStages(saved._2());
      }
    };
  }

  /** Loads a saved estimator. */
  public static CoreSetEstimator load(String path) {
    return (CoreSetEstimator) read().load(path);
  }

  /** Sets what chooses the training rows. */
  public CoreSetEstimator setSelector(CoreSetSelector selector) {
    setStages(
        Stream.concat(Stream.of(selector), stagesOf(Estimator.class))
            .toArray(PipelineStage[]::new));
    return this;
  }

  /** Sets what is fitted on those rows. It sees the input's columns, and no rank. */
  public CoreSetEstimator setEstimator(Estimator<?> estimator) {
    setStages(
        Stream.concat(stagesOf(CoreSetSelector.class), Stream.of(estimator))
            .toArray(PipelineStage[]::new));
    return this;
  }

  /**
   * Selects and fits. The result's only stage is the estimator's model.
   *
   * @throws IllegalArgumentException if a stage is not set, or as {@link CoreSetSelector#transform}
   */
  @Override
  public PipelineModel fit(Dataset<?> rows) {
    CoreSetSelector selector = selector();
    // Finds what the estimator would refuse before the long selection.
    transformSchema(rows.schema());
    Dataset<Row> kept = selector.transform(rows);
    try {
      Pipeline alone = new Pipeline(uid()).setStages(new PipelineStage[] {getStages()[1]});
      return alone.fit(kept.drop(selector.getOrDefault(selector.rankCol()))).setParent(this);
    } finally {
      kept.unpersist();
    }
  }

  @Override
  public StructType transformSchema(StructType schema) {
    selector().transformSchema(schema);
    return getStages()[1].transformSchema(schema);
  }

  @Override
  public CoreSetEstimator copy(ParamMap extra) {
    CoreSetEstimator copy = new CoreSetEstimator(uid());
    copy.setStages(super.copy(extra).getStages());
    return copy;
  }

  /** A copy of the selector, whose ranks cannot clash with a column of the data. */
  private CoreSetSelector selector() {
    PipelineStage[] stages = getStages();
    if (stages.length == 2
        && stages[0] instanceof CoreSetSelector selector
        && stages[1] instanceof Estimator<?>) {
      return selector.copy(ParamMap.empty()).setRankCol("rank " + UUID.randomUUID());
    }
    throw new IllegalArgumentException(
        "CoreSetEstimator needs setSelector and setEstimator, and no other stages");
  }

  private Stream<PipelineStage> stagesOf(Class<?> type) {
    return Stream.of(getStages()).filter(type::isInstance);
  }
}
