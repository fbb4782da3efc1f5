package dev.caucus.demo.incremental;

import static dev.caucus.report.TableCell.fixed;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.caucus.data.io.AtomicFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * What was measured after a step. Accuracies and shares are in percent, and NaN where they need
 * exemplars and there are none.
 *
 * @param wrongLabels how many exemplars have a label that was made wrong
 * @param nme the nearest-mean accuracy, with offsets
 * @param plainNme the same with the plain means of the exemplars
 * @param represented the share of a class's samples that approve of an exemplar, on average
 * @param confusion counts by true and predicted class, in order of arrival: of the nearest mean, or
 *     else of the head
 */
public record StepResult(
    int step,
    int classes,
    int exemplars,
    int wrongLabels,
    double nme,
    double plainNme,
    double head,
    double represented,
    double seconds,
    String engine,
    int[][] confusion) {
  static final Gson JSON = new GsonBuilder().serializeSpecialFloatingPointValues().create();

  /** The share of the exemplars that have their true label. */
  double purity() {
    return 100.0 * (exemplars - wrongLabels) / exemplars;
  }

  /** A line for the console. */
  String describe(String run, IncrementalSettings settings) {
    return String.format(
        Locale.ROOT,
        "%s: step %d/%d, %d classes, %d exemplars: %s%s (%.1f s)",
        run,
        step,
        settings.schedule().steps(),
        classes,
        exemplars,
        accuracies(),
        settings.noise().share() == 0 || exemplars == 0
            ? ""
            : ", purity " + fixed(purity(), 1) + "%",
        seconds);
  }

  private String accuracies() {
    if (Double.isNaN(head)) {
      return "no test image yet";
    }
    return (exemplars == 0 ? "" : "nearest mean " + fixed(nme, 1) + "%, ")
        + "head "
        + fixed(head, 1)
        + "%";
  }

  void write(Path file) throws IOException {
    AtomicFiles.writeString(file, JSON.toJson(this) + "\n");
  }
}
