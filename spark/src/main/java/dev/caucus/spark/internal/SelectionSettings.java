package dev.caucus.spark.internal;

import dev.caucus.core.SelectionMethod;
import dev.caucus.core.internal.distributed.SearchSettings;
import java.io.Serializable;

/**
 * What to select, in a form that travels to the tasks.
 *
 * @param blockBytes the features that a task holds at a time, of each side of a search
 * @param classBytes the most that a class's election may take, or 0 for half a task's heap
 */
public record SelectionSettings(
    SelectionMethod method,
    int perClass,
    SearchSettings search,
    boolean audits,
    long blockBytes,
    long classBytes)
    implements Serializable {
  boolean needsBallots() {
    return audits || method.selector().countsBallots();
  }

  int blockRows(int width) {
    return (int) Math.max(1, Math.min(1 << 20, blockBytes / Float.BYTES / width));
  }
}
