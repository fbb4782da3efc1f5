package dev.caucus.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javassist.util.proxy.ProxyFactory;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns, sessions and settings that are out of the ordinary. */
@EnabledForJreRange(max = JRE.JAVA_21, disabledReason = LocalSpark.NEWER_JDK)
class InputsTest {
  private static final AtomicInteger ROWS_READ = new AtomicInteger();

  /** Six rows on a line, of which herding keeps 1 and 4 if the first three are one class. */
  private static Dataset<Row> line(String id, String label) {
    return LocalSpark.session()
        .range(0, 6, 1, 2)
        .selectExpr(id + " as id", label + " as label", "array(float(id)) as features", "id as n");
  }

  private static Dataset<Row> select(Dataset<?> rows) {
    return new CoreSetSelector().setMethod("herding").setPerClass(1).transform(rows);
  }

  private static List<Long> numbersOf(Dataset<Row> kept) {
    return kept.collectAsList().stream().map(row -> row.<Long>getAs("n")).sorted().toList();
  }

  @Test
  void labelsThatAreEqualInTheirCollationAreOneClass() {
    String names = "array('oak', 'Oak', 'OAK ', 'Elm', 'elm', '\u00e9lm')[int(id)]";
    assertThat(numbersOf(select(line("id", "collate(" + names + ", 'UNICODE_CI_AI')"))))
        .containsExactly(1L, 4L);
    assertThat(numbersOf(select(line("id", "collate(" + names + ", 'UTF8_LCASE')"))))
        .containsExactly(1L, 3L, 5L);
    assertThat(numbersOf(select(line("id", names)))).hasSize(6);
  }

  @Test
  void aBlankLabelIsMissing() {
    assertThatThrownBy(() -> select(line("id", "if(id = 2, ' ', 'oak')")))
        .hasMessage("the row with the id 2 has no label");
  }

  @Test
  void idsOfUnsigned64BitsKeepTheirOrderAndTheirValues() {
    // The two rows of each class tie, and those of the middle one lie on either side of 2^63.
    String ids = "cast(9223372036854775805BD + id as decimal(20,0))";
    assertThat(select(line(ids, "id div 2")).collectAsList())
        .extracting(row -> row.getDecimal(0).toString())
        .containsExactlyInAnyOrder(
            "9223372036854775805", "9223372036854775807", "9223372036854775809");
    assertThatThrownBy(() -> select(line("18446744073709551615BD", "id < 3")))
        .hasMessage("the id 18446744073709551615 appears in more than one row");
    assertThatThrownBy(() -> select(line("cast(id - 1 as decimal(20,0))", "id < 3")))
        .hasMessage("a row of the class 'true' has no id from 0 to 2^64 - 1");
    assertThatThrownBy(() -> select(line("cast(id as decimal(20,1))", "id < 3")))
        .hasMessageContaining("must hold whole numbers");
  }

  @Test
  void theDefaultParallelismIsNotTakenForTheCores() {
    // A share of the heap for each of that many cores would be too little for this class.
    Dataset<Row> rows =
        LocalSpark.session()
            .range(0, 3000, 1, 2)
            .selectExpr("id", "1 as label", "array(1f) as features");
    SparkConf conf = LocalSpark.session().sparkContext().conf();
    conf.set("spark.default.parallelism", "100000");
    try {
      assertThat(select(rows).collectAsList()).hasSize(1);
    } finally {
      conf.remove("spark.default.parallelism");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id + 100 * later(id) as id, id < 3 as label, array(float(id))",
        "id, id < 3 + 3 * later(id) as label, array(float(id))",
        "id, id < 3 as label, array(float(id + later(id)))"
      })
  void anInputThatChangesBetweenItsTwoReadingsIsRefused(String columns) {
    assertThatThrownBy(() -> select(changingAfter(1, columns + " as features")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("the data has changed between two readings");
  }

  @Test
  void theKeptRowsDoNotChangeWithTheInputAfterwards() {
    Dataset<Row> rows =
        changingAfter(
            2,
            "id + 100 * later(id) as id, id < 3 as label, array(float(id)) as features, id as n");
    Dataset<Row> kept = select(rows);

    assertThat(rows.collectAsList()).allMatch(row -> row.getLong(0) >= 100);
    assertThat(numbersOf(kept.select(rows.col("n")))).containsExactly(1L, 4L);
  }

  /** The function {@code later} is 0 while the six rows are read so many times, and then 1. */
  private static Dataset<Row> changingAfter(int readings, String columns) {
    ROWS_READ.set(0);
    UDF1<Long, Integer> later = id -> ROWS_READ.getAndIncrement() < 6 * readings ? 0 : 1;
    LocalSpark.session()
        .udf()
        .register("later", functions.udf(later, DataTypes.IntegerType).asNondeterministic());
    return LocalSpark.session().sql("select " + columns + " from range(0, 6, 1, 1)");
  }

  @Test
  void theWinnersAreJoinedWithoutABroadcastWhereThatIsTurnedOff() {
    Dataset<Row> rows = line("id", "id < 3");
    assertThat(select(rows).queryExecution().executedPlan().toString())
        .contains("BroadcastHashJoin");
    LocalSpark.session().conf().set("spark.sql.autoBroadcastJoinThreshold", -1);
    try {
      Dataset<Row> kept = select(rows);

      assertThat(numbersOf(kept)).containsExactly(1L, 4L);
      assertThat(kept.queryExecution().executedPlan().toString())
          .contains("SortMergeJoin")
          .doesNotContain("Broadcast");
    } finally {
      LocalSpark.session().conf().unset("spark.sql.autoBroadcastJoinThreshold");
    }
  }

  @Test
  void sparkConnectIsRefusedWithTheReason() throws ReflectiveOperationException {
    // Connect's client has other subclasses of the same two abstract classes.
    Dataset<?> remote = stub(Dataset.class, stub(SparkSession.class, null));

    assertThatThrownBy(() -> select(remote))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Spark Connect");
  }

  /** An instance whose abstract methods all give one answer. */
  private static <T> T stub(Class<T> type, Object answer) throws ReflectiveOperationException {
    ProxyFactory factory = new ProxyFactory();
    factory.setSuperclass(type);
    factory.setFilter(method -> Modifier.isAbstract(method.getModifiers()));
    return type.cast(
        factory.create(
            new Class<?>[0], new Object[0], (self, method, proceed, arguments) -> answer));
  }
}
