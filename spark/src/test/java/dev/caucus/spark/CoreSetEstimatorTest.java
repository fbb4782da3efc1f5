package dev.caucus.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.NaiveBayes;
import org.apache.spark.ml.classification.NaiveBayesModel;
import org.apache.spark.ml.evaluation.MulticlassClassificationEvaluator;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

@EnabledForJreRange(max = JRE.JAVA_21, disabledReason = LocalSpark.NEWER_JDK)
class CoreSetEstimatorTest {
  @TempDir Path folder;

  private final VectorAssembler assembler =
      new VectorAssembler().setInputCols(new String[] {"x", "y"}).setOutputCol("features");
  private final CoreSetSelector selector =
      new CoreSetSelector().setMethod("herding").setPerClass(2);
  private final CoreSetEstimator estimator =
      new CoreSetEstimator().setSelector(selector).setEstimator(new NaiveBayes());

  @BeforeAll
  static void startSparkForSaving() {
    LocalSpark.session();
  }

  /** Classes of 30 and 10 rows, which x and y tell apart, and a column of the selector's name. */
  private static Dataset<Row> rows() {
    return LocalSpark.session()
        .range(0, 40, 1, 1)
        .selectExpr(
            "id",
            "double(id >= 30) as label",
            "if(id < 30, 9, 1) + id % 3 as x",
            "if(id < 30, 1, 9) as y",
            "0 as rank");
  }

  /** The share of class 0 among the rows that it was fitted on, after smoothing. */
  private static double priorOf(Object model) {
    return Math.exp(((NaiveBayesModel) ((PipelineModel) model).stages()[0]).pi().apply(0));
  }

  @Test
  void theManualsExamplePredictsRowsWithoutLabelsOrIds() {
    Dataset<Row> training = assembler.transform(rows());
    Dataset<Row> test = training.select("features");

    CoreSetSelector selector = new CoreSetSelector().setIdCol("id").setPerClass(50);
    CoreSetEstimator estimator =
        new CoreSetEstimator().setSelector(selector).setEstimator(new LogisticRegression());

    PipelineModel model = estimator.fit(training);
    Dataset<Row> predictions = model.transform(test);

    assertThat(predictions.collectAsList())
        .hasSize(40)
        .filteredOn(row -> row.<Double>getAs("prediction") == 1)
        .hasSize(10);
  }

  @Test
  void aSavedPipelineTrainsOnTheKeptRowsAndItsSavedModelAnswersForAll() throws IOException {
    new Pipeline()
        .setStages(new PipelineStage[] {assembler, estimator})
        .save(folder.resolve("pipeline").toString());
    Pipeline.load(folder.resolve("pipeline").toString())
        .fit(rows())
        .save(folder.resolve("model").toString());

    PipelineModel model = PipelineModel.load(folder.resolve("model").toString());

    assertThat(priorOf(model.stages()[1])).isCloseTo(0.5, within(1e-9));
    assertThat(model.transform(rows().select("x", "y")).collectAsList())
        .hasSize(40)
        .allMatch(row -> row.<Double>getAs("prediction") == (row.getInt(1) == 9 ? 1 : 0));
  }

  @Test
  void aCrossValidatorTunesTheSelectorAndIsSavedWithItsGrid() throws IOException {
    ParamMap[] grid = new ParamGridBuilder().addGrid(selector.perClass(), new int[] {12}).build();
    new CrossValidator()
        .setEstimator(estimator)
        .setEstimatorParamMaps(grid)
        .setEvaluator(new MulticlassClassificationEvaluator())
        .setNumFolds(2)
        .save(folder.resolve("search").toString());

    CrossValidatorModel tuned =
        CrossValidator.load(folder.resolve("search").toString()).fit(assembler.transform(rows()));

    assertThat(tuned.avgMetrics()).containsExactly(1);
    assertThat(priorOf(tuned.bestModel())).isCloseTo((12 + 1) / (22 + 2.0), within(1e-9));
    assertThat(tuned.bestModel().parent()).isInstanceOf(CoreSetEstimator.class);
    assertThat(tuned.transform(assembler.transform(rows())).count()).isEqualTo(40);
  }

  @Test
  void itLoadsByItselfAndNeedsBothStagesInEitherOrder() throws IOException {
    CoreSetEstimator half = new CoreSetEstimator().setEstimator(new NaiveBayes());
    assertThatThrownBy(() -> half.fit(rows())).hasMessageContaining("needs setSelector");
    half.setSelector(new CoreSetSelector())
        .setSelector(selector)
        .save(folder.resolve("own").toString());

    CoreSetEstimator loaded = CoreSetEstimator.load(folder.resolve("own").toString());

    assertThat(loaded.uid()).isEqualTo(half.uid());
    assertThat(loaded.getStages()[0].explainParams()).isEqualTo(selector.explainParams());
    assertThat(loaded.transformSchema(assembler.transformSchema(rows().schema())).fieldNames())
        .contains("prediction");
  }
}
