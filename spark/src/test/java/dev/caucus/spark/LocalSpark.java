package dev.caucus.spark;

import dev.caucus.core.Points;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** One Spark on loopback for all tests, and small data sets for it. */
final class LocalSpark {
  static final String NEWER_JDK = "Spark 4.0 does not run on a JDK above 21";

  private LocalSpark() {}

  static SparkSession session() {
    return builder().getOrCreate();
  }

  static void stop() {
    if (SparkSession.getDefaultSession().isDefined()) {
      session().stop();
    }
  }

  static SparkSession.Builder builder() {
    return SparkSession.builder()
        .master("local[3]")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 2)
        // Compiling each query takes longer than running it on so few rows.
        .config("spark.sql.codegen.wholeStage", false)
        .config("spark.sql.warehouse.dir", "target/warehouse");
  }

  static Dataset<Row> of(String schema, Object[]... rows) {
    return session()
        .createDataFrame(
            Stream.of(rows).map(RowFactory::create).toList(), StructType.fromDDL(schema));
  }

  /** Ids rise with the rows, leave gaps, and are too large for a double. */
  static long idOf(int row) {
    return Long.MIN_VALUE / 2 + 3L * row;
  }

  /** The points in a random order, in so many partitions. */
  static Dataset<Row> of(Points points, int partitions, long seed) {
    List<Row> rows = new ArrayList<>();
    IntStream.range(0, points.size())
        .forEach(
            row -> rows.add(RowFactory.create(idOf(row), points.label(row), points.features(row))));
    Collections.shuffle(rows, new Random(seed));
    return session()
        .createDataFrame(
            JavaSparkContext.fromSparkContext(session().sparkContext())
                .parallelize(rows, partitions),
            StructType.fromDDL("id long, label int, features array<float>"));
  }

  /** The kept ids, by label and then by rank. */
  static List<Long> idsOf(Dataset<Row> kept) {
    return kept.collectAsList().stream()
        .sorted(
            Comparator.<Row>comparingInt(row -> row.getAs("label"))
                .thenComparingInt(row -> row.getAs("rank")))
        .map(row -> row.<Long>getAs("id"))
        .toList();
  }
}
