package dev.caucus.spark;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.SelectionMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** On two executor processes, Spark keeps the rows that the program keeps of the same file. */
@EnabledForJreRange(max = JRE.JAVA_21, disabledReason = LocalSpark.NEWER_JDK)
class SameAsSelectTest {
  private static final int ROWS = 300;
  private static final Set<String> EXECUTORS = ConcurrentHashMap.newKeySet();

  @TempDir static Path folder;
  private static SparkSession cluster;
  private static Program program;
  private static Path padded;

  @BeforeAll
  static void start() throws IOException {
    LocalSpark.stop();
    // The workers insist on this folder, but take their classes from the path below.
    Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    cluster =
        LocalSpark.builder()
            .master("local-cluster[2,1,512]")
            .config("spark.executor.memory", "512m")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            // Their tasks are over before the optimising compiler would pay.
            .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
            .config("spark.cores.max", 2)
            .config("spark.scheduler.minRegisteredResourcesRatio", 1)
            .config("spark.locality.wait", 0)
            .getOrCreate();
    cluster
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onTaskEnd(SparkListenerTaskEnd end) {
                EXECUTORS.add(end.taskInfo().executorId());
              }
            });
    program = new Program();
    padded = write("string", "oak", "\u00e9rable", "ash", " oak", "e\u0301rable", "ash\u00a0");
  }

  @AfterAll
  static void stop() throws IOException {
    cluster.stop();
    program.close();
    assertThat(EXECUTORS).containsExactlyInAnyOrder("0", "1");
  }

  /** Rows take the labels in turn. Every third row is of the same class. */
  private static Path write(String type, Object... labels) throws IOException {
    Random random = new Random(1);
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      float[] features = {
        random.nextInt(20) + 6 * (row % 3), random.nextInt(20), random.nextInt(4)
      };
      rows.add(RowFactory.create(row, labels[row % labels.length], features));
    }
    Path data = Files.createTempDirectory(folder, "data").resolve("rows");
    StructType schema = StructType.fromDDL("id int, label " + type + ", features array<float>");
    cluster.createDataFrame(rows, schema).coalesce(1).write().parquet(data.toString());
    try (Stream<Path> files = Files.list(data)) {
      return files.filter(file -> file.toString().endsWith(".parquet")).findAny().orElseThrow();
    }
  }

  @ParameterizedTest
  @MethodSource("offeredMethods")
  void everyMethodKeepsTheSameRowsOfLabelsThatAreSpelledInSeveralWays(SelectionMethod method)
      throws Exception {
    assertSameRows(padded, method.toString(), 0);
  }

  static List<SelectionMethod> offeredMethods() {
    return CoreSetSelector.OFFERED;
  }

  @Test
  void soDoApproximateBallots() throws Exception {
    assertSameRows(padded, "robust", 2);
  }

  @Test
  void numbersSeedTheirClassesByTheirOrderAndNotByTheirValues() throws Exception {
    assertSameRows(write("int", 10, 1, 2), "random", 0);
    assertSameRows(write("string", "10", "1", "2", "1e1", "1.0", "+2"), "kcenter", 0);
  }

  private static void assertSameRows(Path file, String method, int probes) throws Exception {
    String options = "--per-class 7 --seed 5 --method " + method;
    List<Integer> expected =
        program.select(file, options + (probes > 0 ? " --approximate --probes " + probes : ""));

    Dataset<Row> kept =
        new CoreSetSelector()
            .setMethod(method)
            .setPerClass(7)
            .setSeed(5)
            .setApproximate(probes > 0)
            .setProbes(probes)
            .transform(cluster.read().parquet(file.toString()));

    Map<Integer, List<Integer>> byClass =
        kept.collectAsList().stream()
            .sorted(Comparator.comparingInt(row -> row.getAs("rank")))
            .map(row -> row.getInt(0))
            .collect(groupingBy(id -> id % 3));
    assertThat(expected).hasSize(21);
    assertThat(byClass).isEqualTo(expected.stream().collect(groupingBy(id -> id % 3)));
  }
}
