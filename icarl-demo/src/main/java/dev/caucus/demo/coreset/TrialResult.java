package dev.caucus.demo.coreset;

import static java.util.Objects.requireNonNull;

import dev.caucus.demo.nn.model.BenchmarkModel;

/**
 * One network, trained on one subset and tested.
 *
 * @param run counts from 1
 * @param accuracy in percent
 * @param seconds the time of training alone
 */
public record TrialResult(
    Subset subset, BenchmarkModel network, int run, double accuracy, double seconds) {
  public TrialResult {
    requireNonNull(subset);
    requireNonNull(network);
  }
}
