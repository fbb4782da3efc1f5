package dev.caucus.spark;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.apache.spark.sql.SparkSession;

/** The job for {@code spark-submit}: {@link CoreSetSelector} from Parquet to Parquet. */
public final class SelectJob {
  private SelectJob() {}

  /** Exits with 2, after one line, if the arguments or the data are unfit. */
  public static void main(String[] args) {
    int status = JobCommand.run(new PrintWriter(System.err, true, StandardCharsets.UTF_8), args);
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
    }
    // A cluster manager takes any exit from its driver's thread for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }
}
