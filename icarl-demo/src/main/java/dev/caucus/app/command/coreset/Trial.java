package dev.caucus.app.command.coreset;

import static java.util.Objects.requireNonNull;

/**
 * One network, trained on one subset and tested.
 *
 * @param run counts from 1
 * @param accuracy in percent
 * @param seconds the time of training alone
 */
record Trial(Subset subset, Network network, int run, double accuracy, double seconds) {
  Trial {
    requireNonNull(subset);
    requireNonNull(network);
  }
}
