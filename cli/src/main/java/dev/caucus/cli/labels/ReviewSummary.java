package dev.caucus.cli.labels;

import static dev.caucus.core.internal.SummaryText.count;

import dev.caucus.core.BallotAccuracy;
import dev.caucus.core.LabelReview;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.LabelledRows;
import dev.caucus.report.ConfusedPair;
import dev.caucus.report.LabelReport;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What {@code labels} tells on standard error. */
record ReviewSummary(LabelReview review, LabelledRows data, PrintWriter err) {
  private static final int LISTED_PAIRS = 5;

  void print(List<BallotAccuracy> approximations) {
    printConfusions();
    int suspects = review.suspects().length;
    int rows = data.labels().length;
    err.printf(
        Locale.ROOT,
        "%,d of %,d labels (%.1f%%) look%s wrong%n",
        suspects,
        rows,
        100.0 * suspects / rows,
        suspects == 1 ? "s" : "");
    int copies = review.conflictingCopies().size();
    if (copies > 0) {
      err.println(
          "labels differ within " + count(copies, "group") + " of duplicates; --report lists them");
    }
    warnOfClasses();
    for (BallotAccuracy accuracy : approximations) {
      err.printf(
          Locale.ROOT,
          "approximate: with %s, %.0f%% of a sample of rows found all their neighbours%n",
          count(accuracy.probes(), "probe"),
          Math.floor(100 * accuracy.exactShare()));
      if (accuracy.isPoor()) {
        err.println("warning: over a tenth of the neighbours were missed; raise --probes");
      }
    }
    err.println(new LabelReport(review, data).caveat());
  }

  private void printConfusions() {
    List<ConfusedPair> pairs = ConfusedPair.of(review, data.labels());
    if (pairs.isEmpty()) {
      return;
    }
    err.printf("%n%9s %9s  %s%n", "suspects", "reverse", "labelled -> looks like");
    for (ConfusedPair pair : pairs.subList(0, Math.min(LISTED_PAIRS, pairs.size()))) {
      err.printf(
          Locale.ROOT,
          "%,9d %,9d  %s -> %s%n",
          pair.suspects(),
          pair.reverse(),
          nameOf(pair.label()),
          nameOf(pair.suggested()));
    }
    if (pairs.size() > LISTED_PAIRS) {
      err.printf("%21s%s%n", "", "and " + count(pairs.size() - LISTED_PAIRS, "more pair"));
    }
    err.println();
  }

  /** Names the classes that the review cannot judge, and those that {@code --clean} would empty. */
  private void warnOfClasses() {
    int[] sizes = new int[data.classNames().size()];
    int[] suspects = new int[sizes.length];
    IntStream.of(data.labels()).forEach(label -> sizes[label]++);
    IntStream.of(review.suspects()).forEach(row -> suspects[data.labels()[row]]++);
    warn(
        "a class of one row cannot be judged",
        IntStream.range(0, sizes.length).filter(c -> sizes[c] == 1));
    warn(
        "every row of a class is suspect",
        IntStream.range(0, sizes.length).filter(c -> suspects[c] == sizes[c]));
  }

  private void warn(String fault, IntStream classes) {
    int[] labels = classes.toArray();
    if (labels.length > 0) {
      String more = labels.length == 1 ? "" : " and " + count(labels.length - 1, "other");
      err.println("warning: " + fault + ": '" + nameOf(labels[0]) + "'" + more);
    }
  }

  private String nameOf(int label) {
    return SummaryText.printable(data.classNames().get(label));
  }
}
