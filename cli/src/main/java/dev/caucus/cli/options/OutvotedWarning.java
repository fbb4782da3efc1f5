package dev.caucus.cli.options;

import dev.caucus.core.BallotKind;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.internal.SummaryText;
import java.util.Locale;

/**
 * Points to {@code caucus labels} when a method keeps many samples that their neighbours outvote:
 * no classmate has them in its local set, as an enemy is always nearer. Wrong labels look like
 * that.
 */
public final class OutvotedWarning {
  private static final double LEAST_SHARE = 0.1;
  private static final int FEWEST = 3;

  private OutvotedWarning() {}

  /** Whether a lack of supporters means that. In shorter ballots it is common without any enemy. */
  public static boolean appliesTo(BallotKind kind) {
    return kind.equals(BallotKind.localSet());
  }

  public static boolean isMany(long outvoted, long all) {
    return outvoted >= FEWEST && outvoted >= LEAST_SHARE * all;
  }

  public static String text(SelectionMethod method, long outvoted, long kept, String noun) {
    return String.format(
        Locale.ROOT,
        "%,d of the %,d %s that %s kept lie among other classes; %s, and --method robust avoids them",
        outvoted,
        kept,
        noun,
        method,
        SummaryText.LABELS_POINTER);
  }
}
