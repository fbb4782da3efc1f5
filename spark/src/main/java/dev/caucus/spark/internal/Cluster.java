package dev.caucus.spark.internal;

import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** What the executors offer. Ask once a job has run, as none may have registered before. */
public record Cluster(SparkContext context) {
  /** Refuses a session of Spark Connect. */
  public static Cluster of(SparkSession session) {
    if (!(session instanceof org.apache.spark.sql.classic.SparkSession)) {
      throw new IllegalArgumentException(
          "Caucus needs RDDs, which Spark Connect does not offer; run it through spark-submit, without --remote and with spark.api.mode=classic");
    }
    return new Cluster(session.sparkContext());
  }

  /** How many tasks run at once. The default parallelism is often set far above that. */
  int slots() {
    return Math.max(
        1,
        context.maxNumConcurrentTasks(context.resourceProfileManager().defaultResourceProfile()));
  }

  /** An executor's heap, divided by the tasks that share it. */
  long heapOfATask() {
    long heap =
        JavaSparkContext.fromSparkContext(context)
            .parallelize(List.of(0), 1)
            .map(any -> Runtime.getRuntime().maxMemory())
            .first();
    // The driver is listed too, and in local mode it is the only executor.
    int executors = Math.max(1, context.getExecutorMemoryStatus().size() - 1);
    return heap / Math.max(1, slots() / executors);
  }
}
