package dev.caucus.memory;

/**
 * How many exemplars a memory may hold.
 *
 * @param seats the limit, 0 or more
 * @param perClass whether it holds for each class, and not for all together
 */
public record Budget(int seats, boolean perClass) {
  /** Refuses a negative limit. */
  public Budget {
    if (seats < 0) {
      throw new IllegalArgumentException("a budget cannot be negative, but is " + seats);
    }
  }

  @Override
  public String toString() {
    return seats + (perClass ? " for each class" : " in all");
  }
}
