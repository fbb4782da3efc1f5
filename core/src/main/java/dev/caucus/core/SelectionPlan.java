package dev.caucus.core;

import static java.util.Objects.requireNonNull;

import dev.caucus.core.SelectionMethod.Trait;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A method, how many rows it is to keep, and how it fills its seats. Programs that take these from
 * their users keep the same rows if they elect through a plan. Immutable.
 *
 * <pre>{@code
 * int[] kept = SelectionPlan.perClass(SelectionMethod.ROBUST, 10).elect(election).rows();
 * }</pre>
 */
public final class SelectionPlan {
  /** How a method that {@linkplain Trait#STOPS_EARLY stops early} fills the seats it leaves. */
  public enum Completion {
    /** Seq-Phragmén goes on from the winners' loads. */
    SEQP,
    /** The same, after t was {@linkplain Selectors#largestTarget raised} while the winners fit. */
    LARGEST_T
  }

  private final SelectionMethod method;
  // Null for an election in each class.
  private final @Nullable BigDecimal ratio;
  private final int perClass;
  private final @Nullable Completion completion;

  private SelectionPlan(
      SelectionMethod method,
      @Nullable BigDecimal ratio,
      int perClass,
      @Nullable Completion completion) {
    this.method = requireNonNull(method, "method");
    this.ratio = ratio;
    this.perClass = perClass;
    this.completion = completion;
  }

  /**
   * Plans an election in each class, which keeps exactly so many rows, or all that it has.
   *
   * @throws IllegalArgumentException for less than one row
   */
  public static SelectionPlan perClass(SelectionMethod method, int rows) {
    if (rows < 1) {
      throw new IllegalArgumentException("a class must keep at least 1 row, not " + rows);
    }
    return new SelectionPlan(method, null, rows, null);
  }

  /**
   * Plans one election over all n rows, with t = floor(ratio x n). Seats may stay empty, and a
   * method that {@linkplain Trait#SIZES_ITSELF sizes itself} ignores the ratio.
   *
   * @param ratio may exceed 1. It is decimal because in floating point 0.29 x 100 is below 29.
   * @throws IllegalArgumentException unless the ratio is positive
   */
  public static SelectionPlan ratio(SelectionMethod method, BigDecimal ratio) {
    if (ratio.signum() <= 0) {
      throw new IllegalArgumentException("ratio must be positive, not " + ratio);
    }
    return new SelectionPlan(method, ratio, 0, null);
  }

  /**
   * Returns a plan that fills every seat in this way. The default is {@link Completion#SEQP} in
   * each class, and none with a ratio.
   *
   * @throws IllegalArgumentException if the method does not stop early
   */
  public SelectionPlan completedBy(Completion completion) {
    if (!method.has(Trait.STOPS_EARLY)) {
      throw new IllegalArgumentException(method + " does not stop early, and takes no completion");
    }
    return new SelectionPlan(method, ratio, perClass, requireNonNull(completion, "completion"));
  }

  /**
   * Returns the target size t of each election, for a data set of so many rows.
   *
   * @throws IllegalArgumentException if the ratio gives less than one seat, or more than an int
   */
  public int seats(int rows) {
    if (ratio == null) {
      return perClass;
    }
    if (method.has(Trait.SIZES_ITSELF)) {
      return rows;
    }
    BigDecimal seats = ratio.multiply(BigDecimal.valueOf(rows));
    String share = "ratio " + ratio + " of " + rows + " rows";
    if (seats.compareTo(BigDecimal.ONE) < 0) {
      throw new IllegalArgumentException(share + " is less than one row; raise it");
    }
    if (seats.compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
      throw new IllegalArgumentException(share + " is more than " + Integer.MAX_VALUE + " rows");
    }
    return seats.intValue();
  }

  /** Holds the planned election, or one in each class. */
  public Selection elect(Election election) {
    int seats = seats(election.candidates());
    Selector selector =
        completion == Completion.LARGEST_T
            ? Selectors.largestTarget(method.selector())
            : method.selector();
    if (ratio == null) {
      return election.electPerClass(selector, seats);
    }
    return completion == null
        ? election.elect(selector, seats)
        : election.electExactly(selector, seats);
  }
}
