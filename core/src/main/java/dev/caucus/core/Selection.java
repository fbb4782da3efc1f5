package dev.caucus.core;

/** The winners of an election. Immutable. */
public final class Selection {
  private final int[] rows;
  private final int filledByHerding;

  Selection(int[] rows, int filledByHerding) {
    this.rows = rows;
    this.filledByHerding = filledByHerding;
  }

  /** Returns the winners in the order of their election. */
  public int[] rows() {
    return rows.clone();
  }

  /** Returns how many of the seats the selector left empty, so that they went to herding. */
  public int filledByHerding() {
    return filledByHerding;
  }

  @Override
  public String toString() {
    return rows.length + " winners, " + filledByHerding + " of them by herding";
  }
}
