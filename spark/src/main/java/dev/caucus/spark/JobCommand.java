package dev.caucus.spark;

import dev.caucus.spark.internal.Cluster;
import dev.caucus.spark.internal.SparkSelection;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The job's options, and what it does with them. */
@Command(
    name = "caucus-spark-job",
    description =
        "Selects the most representative rows of each class, and writes them with their"
            + " ranks: the order in which they were chosen.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class JobCommand implements Callable<Integer> {
  /** The options of {@code select} that need all rows in one place, or another format. */
  private static final Set<String> NOT_OFFERED =
      Set.of(
          "--ratio",
          "--completion",
          "--rescale",
          "--backend",
          "--threads",
          "--no-pruning",
          "--plot",
          "--labels",
          "--out-labels",
          "--ignore",
          "--gaps");

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DATA", description = "A Parquet file or folder.")
  private String data;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FOLDER",
      description = "The Parquet folder to write. It must not exist yet.")
  private String out;

  @Option(
      names = "--method",
      required = true,
      paramLabel = "M",
      description =
          "How to choose the rows: robust, seqp, paced, sejr, s2ejr, es, herding, kmeans,"
              + " kcenter or random.")
  private String method;

  @Option(
      names = "--per-class",
      required = true,
      paramLabel = "K",
      description = "How many rows each class keeps.")
  private int perClass;

  @Option(
      names = "--id-column",
      paramLabel = "C",
      description =
          "The column of unique whole numbers that identify the rows. Default: ${DEFAULT-VALUE}.")
  private String idColumn = "id";

  @Option(
      names = "--label-column",
      paramLabel = "C",
      description = "The column of labels. Default: ${DEFAULT-VALUE}.")
  private String labelColumn = "label";

  @Option(
      names = "--features-column",
      paramLabel = "C",
      description = "The column of arrays or vectors. Default: ${DEFAULT-VALUE}.")
  private String featuresColumn = "features";

  @Option(
      names = "--rank-column",
      paramLabel = "C",
      description = "The column to add for the ranks. Default: ${DEFAULT-VALUE}.")
  private String rankColumn = "rank";

  @Option(
      names = "--ballots",
      paramLabel = "KIND",
      description =
          "Which neighbours a row votes for, as in 'caucus select'. Default: ${DEFAULT-VALUE}.")
  private String ballots = "local";

  @Option(
      names = "--approximate",
      description =
          "Use an approximate nearest-neighbour search, and report its error on a sample.")
  private boolean approximate;

  @Option(
      names = "--probes",
      paramLabel = "N",
      description =
          "With --approximate, how many clusters of rows to search for a row's neighbours."
              + " Default: tuned on a sample.")
  private int probes;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed for random methods and --approximate. Default: ${DEFAULT-VALUE}.")
  private long seed;

  @Option(
      names = "--block-mb",
      paramLabel = "N",
      description =
          "Megabytes of features that each task of the neighbour search holds. Default:"
              + " ${DEFAULT-VALUE}.")
  private int blockMegabytes = 64;

  @Option(
      names = "--class-limit-mb",
      paramLabel = "N",
      description =
          "The most megabytes that selecting in one class may need. Default: half a task's"
              + " heap.")
  private int classMegabytes;

  @Option(
      names = "--no-audit",
      description =
          "Do not measure how well the kept rows represent the others. herding, kmeans,"
              + " kcenter and random then need no neighbour search.")
  private boolean noAudit;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  static int run(PrintWriter err, String... args) {
    Optional<String> foreign =
        Stream.of(args)
            .map(word -> word.replaceFirst("=.*", ""))
            .filter(NOT_OFFERED::contains)
            .findFirst();
    if (foreign.isPresent()) {
      return refuse(foreign.get() + " is not offered on Spark", err);
    }
    return new CommandLine(new JobCommand())
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((mistake, words) -> refuse(mistake.getMessage(), err))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (failure instanceof IllegalArgumentException
                  || failure instanceof AnalysisException) {
                return refuse(failure.getMessage(), err);
              }
              throw failure;
            })
        .execute(args);
  }

  private static int refuse(@Nullable String message, PrintWriter err) {
    err.println("caucus: " + String.valueOf(message).lines().findFirst().orElse(""));
    return 2;
  }

  @Override
  public Integer call() throws IOException {
    CoreSetSelector selector =
        new CoreSetSelector()
            .setIdCol(idColumn)
            .setLabelCol(labelColumn)
            .setFeaturesCol(featuresColumn)
            .setRankCol(rankColumn)
            .setMethod(method)
            .setPerClass(perClass)
            .setBallots(ballots)
            .setApproximate(approximate)
            .setProbes(probes)
            .setSeed(seed)
            .setBlockSizeInMB(blockMegabytes)
            .setClassLimitInMB(classMegabytes);
    // Floats shrink by a few percent, which does not pay for the time.
    SparkConf conf = new SparkConf().setIfMissing("spark.shuffle.compress", "false");
    SparkSession spark = SparkSession.builder().config(conf).getOrCreate();
    var target = new org.apache.hadoop.fs.Path(out);
    if (target.getFileSystem(Cluster.of(spark).context().hadoopConfiguration()).exists(target)) {
      throw new IllegalArgumentException(out + " exists already, and is never overwritten");
    }
    ShuffleMeter shuffled = new ShuffleMeter();
    spark.sparkContext().addSparkListener(shuffled);
    SparkSelection selection = selector.select(spark.read().parquet(data), !noAudit);
    PrintWriter err = spec.commandLine().getErr();
    err.println(data + ": " + String.join("\n", selection.summary()));
    selection.kept().write().parquet(out);
    selection.kept().unpersist();
    spark.sparkContext().removeSparkListener(shuffled);
    err.printf(
        Locale.ROOT,
        "shuffled %,.1f MB, and wrote the rows to %s%n",
        shuffled.bytes.get() / 1e6,
        out);
    return 0;
  }

  private static final class ShuffleMeter extends SparkListener {
    private final AtomicLong bytes = new AtomicLong();

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
      if (end.taskMetrics() != null) {
        bytes.addAndGet(end.taskMetrics().shuffleWriteMetrics().bytesWritten());
      }
    }
  }
}
