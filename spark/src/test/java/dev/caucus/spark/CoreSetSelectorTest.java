package dev.caucus.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@EnabledForJreRange(max = JRE.JAVA_21, disabledReason = LocalSpark.NEWER_JDK)
class CoreSetSelectorTest {
  private static final String SCHEMA = "id int, label string, features array<double>";

  @TempDir Path folder;

  private static Object[] row(Object... cells) {
    return cells;
  }

  /** On a line: two classes of three, of which the middle ones win. */
  private static Dataset<Row> line(Object[]... more) {
    Stream<Object[]> rows =
        IntStream.range(0, 6)
            .mapToObj(
                i -> row(i, i < 3 ? "=oak" : "elm", new Double[] {i + (i < 3 ? 0.0 : 0.6), 0.0}));
    return LocalSpark.of(SCHEMA, Stream.concat(rows, Stream.of(more)).toArray(Object[][]::new));
  }

  private static CoreSetSelector selector() {
    return new CoreSetSelector().setMethod("herding").setPerClass(1);
  }

  @Test
  void theManualsExampleKeepsAllColumnsAndAddsARank() {
    Dataset<Row> rows = line();

    Dataset<Row> kept =
        new CoreSetSelector()
            .setIdCol("id")
            .setMethod("seqp")
            .setPerClass(50)
            .setApproximate(true)
            .transform(rows);

    assertThat(kept.schema()).isEqualTo(selector().transformSchema(rows.schema()));
    assertThat(kept.drop("rank").collectAsList())
        .containsExactlyInAnyOrderElementsOf(rows.collectAsList());
    assertThat(kept.collectAsList())
        .extracting(row -> row.getInt(3))
        .containsExactlyInAnyOrder(0, 1, 2, 0, 1, 2);
    assertThat(selector().transform(rows.limit(0)).count()).isZero();
  }

  @Test
  void itWorksOnVectorsInAPipelineThatWasSavedAndLoaded() throws IOException {
    Dataset<Row> rows =
        line()
            .selectExpr(
                "id as `the.key`",
                "cast(length(label) as double) as kind",
                "features[0] as x",
                "features[1] as y");
    var assembler = new VectorAssembler().setInputCols(new String[] {"x", "y"}).setOutputCol("v");
    CoreSetSelector selector =
        selector()
            .setIdCol("the.key")
            .setLabelCol("kind")
            .setFeaturesCol("v")
            .setRankCol("place")
            .setSeed(1L << 40);
    new Pipeline()
        .setStages(new PipelineStage[] {assembler, selector})
        .fit(rows)
        .save(folder.resolve("model").toString());

    PipelineModel loaded = PipelineModel.load(folder.resolve("model").toString());

    assertThat(loaded.transform(rows).collectAsList())
        .extracting(row -> row.getInt(0))
        .containsExactlyInAnyOrder(1, 4);
    assertThat(loaded.stages()[1].explainParams()).isEqualTo(selector.explainParams());
  }

  static Stream<Arguments> badRows() {
    Double[] good = {1.0, 2.0};
    return Stream.of(
        Arguments.of("the id 77 has no label", row(77, null, good)),
        Arguments.of("the id 77 has no features", row(77, "elm", null)),
        Arguments.of("the id 77 has null in feature 1", row(77, "elm", new Double[] {1.0, null})),
        Arguments.of(
            "the id 77 has NaN as a float in feature 0",
            row(77, "elm", new Double[] {Double.NaN, 1.0})),
        Arguments.of(
            "the id 77 has Infinity as a float", row(77, "elm", new Double[] {1e300, 1.0})),
        Arguments.of(
            "the id -1 has 1 feature, but most have 2", row(-1, "elm", new Double[] {1.0})),
        Arguments.of("the id 4 appears in more than one row", row(4, "=oak", good)),
        Arguments.of("a row of the class 'elm' has no id", row(null, "elm", good)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("badRows")
  void aBadRowIsRefusedByItsId(String message, Object[] bad) {
    assertThatThrownBy(() -> selector().transform(line(bad)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Test
  void whatIsNotOfferedIsRefusedByName() {
    Dataset<Row> rows = line();
    assertThatThrownBy(() -> selector().setMethod("drop3"))
        .hasMessageContaining("'drop3' is not offered on Spark");
    assertThatThrownBy(() -> new CoreSetSelector().transform(rows))
        .hasMessageContaining("perClass must be set");
    assertThatThrownBy(() -> selector().setProbes(2).transform(rows))
        .hasMessageContaining("probes needs approximate");
    assertThatThrownBy(() -> selector().setIdCol("label").transform(rows))
        .hasMessageContaining("'label' is string, and must hold whole numbers");
    assertThatThrownBy(() -> selector().setFeaturesCol("emb").transform(rows))
        .hasMessageContaining("no column 'emb'; it has id, label, features");
    assertThatThrownBy(() -> selector().setRankCol("ID").transform(rows))
        .hasMessageContaining("has a column 'ID' already");
    Dataset<Row> many =
        LocalSpark.session()
            .range(3000)
            .selectExpr("id", "id < 2000 as label", "array(1f) as features");
    assertThatThrownBy(() -> selector().setClassLimitInMB(1).transform(many))
        .hasMessageContaining(
            "the class 'true' has 2,000 rows, and selecting among them needs about 2 MB in one"
                + " task, but the limit is 1 MB");
  }

  @Test
  void theJobGoesFromParquetToParquetAndPrintsTheSummary() {
    String in = folder.resolve("in").toString();
    String out = folder.resolve("out").toString();
    line().write().parquet(in);
    StringWriter err = new StringWriter();
    String[] arguments = {in, "--out", out, "--method", "seqp", "--per-class", "1"};

    assertThat(JobCommand.run(new PrintWriter(err), arguments)).isZero();

    assertThat(LocalSpark.session().read().parquet(out).collectAsList())
        .extracting(row -> row.getInt(0))
        .containsExactlyInAnyOrder(1, 3);
    assertThat(err.toString())
        .contains(
            "6 rows, 2 features, 2 classes",
            "seqp kept 2 of 6 rows (33.3%), up to 1 a class",
            "66.7% of the rows are represented",
            "has its share of the kept ones (EJR+)",
            "back end of the executors: simd")
        .containsPattern("3 +1 +66.7% +0.0% +yes +=oak");
    assertThat(JobCommand.run(new PrintWriter(err), arguments)).isEqualTo(2);
    assertThat(JobCommand.run(new PrintWriter(err), in, "--ratio=0.1")).isEqualTo(2);
    assertThat(err.toString())
        .contains(
            "exists already, and is never overwritten", "caucus: --ratio is not offered on Spark");
  }
}
