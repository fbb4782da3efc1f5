package dev.caucus.core.internal.ballots;

import java.util.Locale;

/**
 * What one approximate search did.
 *
 * @param subject what it looked for
 * @param probes for enemies; as many as there are cells if it met every pair, and 0 if it looked
 *     for none
 */
public record AccuracyReport(
    String subject, int probes, int cells, int longestBallot, AccuracySample check) {
  private static final double LEAST_OVERLAP = 0.9;

  public boolean isPoor() {
    return check.overlap() < LEAST_OVERLAP * check.sampled();
  }

  @Override
  public String toString() {
    String text =
        "%s: in a sample of %s rows, %s got exactly their neighbours, and the mean overlap is %s"
            .formatted(subject, check.sampled(), percent(check.exact()), percent(check.overlap()));
    if (probes > 0 && probes == cells) {
      text += "; all rows of different classes were compared";
    } else if (probes > 0) {
      text +=
          "; %s found their distance to other classes, with %s probes among %s clusters"
              .formatted(percent(check.radiiRight()), probes, cells);
    }
    return check.cut() == 0
        ? text
        : text
            + String.format(
                Locale.ROOT,
                "; %,d rows of large classes kept only their nearest %d neighbours",
                check.cut(),
                longestBallot);
  }

  /** Rounded down, so that 100% means all. */
  private String percent(double part) {
    return String.format(Locale.ROOT, "%.1f%%", Math.floor(1000 * part / check.sampled()) / 10);
  }
}
