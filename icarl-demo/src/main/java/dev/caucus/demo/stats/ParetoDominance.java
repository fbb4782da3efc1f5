package dev.caucus.demo.stats;

import java.util.function.IntBinaryOperator;

/**
 * Pareto dominance among methods. Each criterion compares two methods: positive if the first is
 * better, negative if it is worse, and 0 if it cannot tell them apart.
 */
public record ParetoDominance(IntBinaryOperator accuracy, IntBinaryOperator reduction) {
  /** Compares the values themselves; higher is better. */
  public static ParetoDominance ofValues(double[] accuracy, double[] reduction) {
    return new ParetoDominance(
        (a, b) -> Double.compare(accuracy[a], accuracy[b]),
        (a, b) -> Double.compare(reduction[a], reduction[b]));
  }

  /** Whether {@code a} is worse than {@code b} by neither criterion, and better by one. */
  public boolean beats(int a, int b) {
    int first = accuracy.applyAsInt(a, b);
    int second = reduction.applyAsInt(a, b);
    return Math.min(first, second) >= 0 && Math.max(first, second) > 0;
  }
}
