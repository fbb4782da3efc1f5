package dev.caucus.memory;

import java.util.List;

/**
 * The result of reading every byte of a memory.
 *
 * @param fileProblems a sentence for each file that is missing, cut short or altered
 * @param damaged the exemplars that cannot be read, by class and rank
 */
public record Integrity(List<String> fileProblems, List<Damage> damaged) {
  /**
   * An exemplar that cannot be read.
   *
   * @param rank its place in its class's order, from 0
   */
  public record Damage(int label, int rank, String problem) {
    @Override
    public String toString() {
      return "class " + label + ", exemplar " + rank + ": " + problem;
    }
  }

  /** Copies the lists. */
  public Integrity {
    fileProblems = List.copyOf(fileProblems);
    damaged = List.copyOf(damaged);
  }

  /** Whether nothing at all is wrong. */
  public boolean isWhole() {
    return fileProblems.isEmpty() && damaged.isEmpty();
  }
}
