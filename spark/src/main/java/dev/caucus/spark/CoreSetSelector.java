package dev.caucus.spark;

import dev.caucus.core.SelectionMethod;
import dev.caucus.core.SelectionMethod.Trait;
import dev.caucus.core.internal.distributed.SearchSettings;
import dev.caucus.spark.internal.Cluster;
import dev.caucus.spark.internal.InputColumns;
import dev.caucus.spark.internal.SelectionSettings;
import dev.caucus.spark.internal.SparkSelection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.slf4j.event.Level;

/**
 * Keeps the rows that each class elects, with all their columns and a rank from 0.
 *
 * <pre>{@code
 * Dataset<Row> kept = new CoreSetSelector()
 *     .setIdCol("id").setMethod("seqp").setPerClass(50).setApproximate(true)
 *     .transform(rows);
 * }</pre>
 *
 * <p>They are the rows that {@code caucus select --per-class} keeps of the same data in the order
 * of the ids, however it is partitioned.
 *
 * <p>In a {@code Pipeline}, use {@link CoreSetEstimator}. A fitted pipeline runs its transformers
 * on test data too, and this one would drop most of that.
 */
public final class CoreSetSelector extends Transformer implements DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  /** The others judge all classes at once. */
  static final List<SelectionMethod> OFFERED =
      Stream.of(SelectionMethod.values())
          .filter(each -> !each.has(Trait.SIZES_ITSELF) && each != SelectionMethod.ISDSP)
          .toList();

  private final String uid;

  /** Makes a selector with the defaults. It still needs {@link #setPerClass}. */
  public CoreSetSelector() {
    this(Identifiable.randomUID("coreSetSelector"));
  }

  /** The same with a given identity, as Spark's readers need. */
  public CoreSetSelector(String uid) {
    this.uid = uid;
    setDefault(idCol(), "id");
    setDefault(featuresCol(), "features");
    setDefault(labelCol(), "label");
    setDefault(rankCol(), "rank");
    setDefault(method(), "robust");
    setDefault(ballots(), "local");
    setDefault(approximate(), false);
    setDefault(probes(), 0);
    setDefault(seed(), 0L);
    setDefault(blockSizeInMB(), 64);
    setDefault(classLimitInMB(), 0);
  }

  /** Returns the reader of saved selectors, by which a saved pipeline finds it too. */
  public static MLReader<CoreSetSelector> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved selector. */
  public static CoreSetSelector load(String path) {
    return read().load(path);
  }

  /** The parameter of {@link #setIdCol}. */
  public Param<String> idCol() {
    return new Param<>(uid, "idCol", "the column of row ids: unique whole numbers");
  }

  /**
   * Sets the column of unique whole numbers, which break ties as row numbers do; {@code id} by
   * default.
   */
  public CoreSetSelector setIdCol(String value) {
    set(idCol(), value);
    return this;
  }

  /** The parameter of {@link #setFeaturesCol}. */
  public Param<String> featuresCol() {
    return new Param<>(uid, "featuresCol", "the column of features: arrays or vectors");
  }

  /**
   * Sets the column of arrays of floats or doubles, or of ML vectors; {@code features} by default.
   */
  public CoreSetSelector setFeaturesCol(String value) {
    set(featuresCol(), value);
    return this;
  }

  /** The parameter of {@link #setLabelCol}. */
  public Param<String> labelCol() {
    return new Param<>(uid, "labelCol", "the column of labels: numbers or text");
  }

  /** Sets the column of classes, as numbers or text; {@code label} by default. */
  public CoreSetSelector setLabelCol(String value) {
    set(labelCol(), value);
    return this;
  }

  /** The parameter of {@link #setRankCol}. */
  public Param<String> rankCol() {
    return new Param<>(
        uid, "rankCol", "the column to add, with the order in which each class's rows were chosen");
  }

  /** Sets the column to add; {@code rank} by default. */
  public CoreSetSelector setRankCol(String value) {
    set(rankCol(), value);
    return this;
  }

  /** The parameter of {@link #setMethod}. */
  public Param<String> method() {
    return new Param<>(uid, "method", "one of " + OFFERED);
  }

  /**
   * Sets a voting rule, {@code herding}, {@code kmeans}, {@code kcenter} or {@code random}; {@code
   * robust} by default.
   */
  public CoreSetSelector setMethod(String value) {
    set(method(), offered(value).toString());
    return this;
  }

  /** The parameter of {@link #setBallots}. */
  public Param<String> ballots() {
    return new Param<>(
        uid,
        "ballots",
        "which neighbours a row votes for: local, tolerant, nearest-local:K or"
            + " nearest-class:K");
  }

  /**
   * Sets {@code local}, which is the default, {@code tolerant}, {@code nearest-local:K} or {@code
   * nearest-class:K}.
   */
  public CoreSetSelector setBallots(String value) {
    set(ballots(), value);
    return this;
  }

  /** The parameter of {@link #setPerClass}. */
  public IntParam perClass() {
    return new IntParam(
        uid, "perClass", "how many rows each class keeps (>= 1)", ParamValidators.gtEq(1));
  }

  /** Sets how many rows each class keeps, or all that it has. */
  public CoreSetSelector setPerClass(int value) {
    set(perClass(), value);
    return this;
  }

  /** The parameter of {@link #setApproximate}. */
  public BooleanParam approximate() {
    return new BooleanParam(
        uid, "approximate", "whether the nearest-neighbour search is approximate");
  }

  /**
   * Sets whether ballots are {@linkplain dev.caucus.core.Election.Builder#approximate()
   * approximate}; by default they are exact.
   */
  public CoreSetSelector setApproximate(boolean value) {
    set(approximate(), value);
    return this;
  }

  /** The parameter of {@link #setProbes}. */
  public IntParam probes() {
    return new IntParam(
        uid,
        "probes",
        "how many clusters of rows an approximate search scans, or 0 to tune it on a sample",
        ParamValidators.gtEq(0));
  }

  /** Sets the cells that a row looks into; by default 0, which lets a trial choose. */
  public CoreSetSelector setProbes(int value) {
    set(probes(), value);
    return this;
  }

  /** The parameter of {@link #setSeed}. */
  public LongParam seed() {
    return new LongParam(uid, "seed", "the seed for random methods and the approximate search");
  }

  /** Sets the seed of the cells and of the methods that draw at random; 0 by default. */
  public CoreSetSelector setSeed(long value) {
    set(seed(), value);
    return this;
  }

  /** The parameter of {@link #setBlockSizeInMB}. */
  public IntParam blockSizeInMB() {
    return new IntParam(
        uid,
        "blockSizeInMB",
        "megabytes of features in each task of the neighbour search (>= 1)",
        ParamValidators.gtEq(1));
  }

  /**
   * Sets the features that a task of the search holds, beside as many of its queries; 64 by
   * default. It never changes the rows.
   */
  public CoreSetSelector setBlockSizeInMB(int value) {
    set(blockSizeInMB(), value);
    return this;
  }

  /** The parameter of {@link #setClassLimitInMB}. */
  public IntParam classLimitInMB() {
    return new IntParam(
        uid,
        "classLimitInMB",
        "the most megabytes that selecting in one class may need, or 0 for half a task's heap",
        ParamValidators.gtEq(0));
  }

  /**
   * Sets the most that one class's election may be expected to take; by default 0, for half of a
   * task's heap.
   */
  public CoreSetSelector setClassLimitInMB(int value) {
    set(classLimitInMB(), value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  /**
   * Runs the selection at once, and logs its summary. The result is cached until you unpersist it.
   *
   * @throws IllegalArgumentException before the search, if a setting or a column does not fit, a
   *     class is too large, or a row has a null, a NaN, another length or another row's id; after
   *     it, if the input has changed; and in a session of Spark Connect
   */
  @Override
  public Dataset<Row> transform(Dataset<?> rows) {
    SparkSelection selection = select(rows, false);
    for (String line : selection.summary()) {
      log().atLevel(line.startsWith("warning") ? Level.WARN : Level.INFO).log(line);
    }
    return selection.kept();
  }

  @Override
  public StructType transformSchema(StructType schema) {
    searchSettings(1);
    return columns().check(schema);
  }

  @Override
  public CoreSetSelector copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  SparkSelection select(Dataset<?> rows, boolean audits) {

    int threads = Cluster.of(rows.sparkSession()).context().getConf().getInt("spark.task.cpus", 1);
    var settings =
        new SelectionSettings(
            chosenMethod(),
            (int) getOrDefault(perClass()),
            searchSettings(threads),
            audits,
            (long) (int) getOrDefault(blockSizeInMB()) << 20,
            (long) (int) getOrDefault(classLimitInMB()) << 20);
    return SparkSelection.of(rows, columns(), settings);
  }

  private InputColumns columns() {
    return new InputColumns(
        getOrDefault(idCol()),
        getOrDefault(labelCol()),
        getOrDefault(featuresCol()),
        getOrDefault(rankCol()));
  }

  private SelectionMethod chosenMethod() {
    if (!isDefined(perClass())) {
      throw new IllegalArgumentException(
          "perClass must be set; selecting from all classes at once is not offered on Spark");
    }
    if ((int) getOrDefault(probes()) > 0 && !(boolean) getOrDefault(approximate())) {
      throw new IllegalArgumentException("probes needs approximate to be set");
    }
    return offered(getOrDefault(method()));
  }

  private static SelectionMethod offered(String name) {

    return SelectionMethod.find(name)
        .filter(OFFERED::contains)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the method '" + name + "' is not offered on Spark; choose from " + OFFERED));
  }

  private SearchSettings searchSettings(int threads) {
    int cells = (boolean) getOrDefault(approximate()) ? (int) getOrDefault(probes()) : -1;
    return SearchSettings.of(
        chosenMethod().selector(),
        getOrDefault(ballots()),
        cells,
        (long) getOrDefault(seed()),
        threads);
  }
}
