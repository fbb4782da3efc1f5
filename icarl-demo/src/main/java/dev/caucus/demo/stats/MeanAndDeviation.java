package dev.caucus.demo.stats;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A mean and the sample standard deviation, which is NaN for a single value. */
public record MeanAndDeviation(double mean, double deviation) {
  public static <T> MeanAndDeviation of(List<T> items, ToDoubleFunction<T> value) {
    double mean = items.stream().mapToDouble(value).sum() / items.size();
    double squares = items.stream().mapToDouble(value).map(x -> (x - mean) * (x - mean)).sum();
    return new MeanAndDeviation(mean, Math.sqrt(squares / (items.size() - 1)));
  }
}
