package dev.caucus.spark.internal;

import dev.caucus.core.SelectionMethod;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.IvfSettings;
import dev.caucus.core.internal.ballots.Neighbourhood;
import java.io.Serializable;

/**
 * What to select, in a form that travels to the tasks.
 *
 * @param enemyRank as in a {@link Neighbourhood}
 * @param probes negative for exact ballots, and 0 to let a trial choose
 * @param blockBytes the features that a task holds at a time, of each side of a search
 * @param classBytes the most that a class's election may take
 * @param threads of one task
 */
public record SelectionSettings(
    SelectionMethod method,
    int perClass,
    int enemyRank,
    int longestBallot,
    int probes,
    long seed,
    boolean audits,
    long blockBytes,
    long classBytes,
    int threads)
    implements Serializable {
  Neighbourhood neighbourhood() {
    return new Neighbourhood(enemyRank, longestBallot);
  }

  IvfSettings approximation() {
    return new IvfSettings(probes, seed);
  }

  boolean isExactFor(int rows) {
    return probes < 0 || approximation().isExactFor(rows);
  }

  boolean needsBallots() {
    return audits || method.has(SelectionMethod.Trait.NEEDS_BALLOTS);
  }

  int blockRows(int width) {
    return (int) Math.max(1, Math.min(1 << 20, blockBytes / Float.BYTES / width));
  }

  /** Less than a block, as rows are copied several times on their way out. */
  int rowsToSend(int width) {
    return blockRows(width) / 4 + 1;
  }

  Workers workers() {
    return new Workers(threads, (stage, done, total) -> {});
  }
}
