package dev.caucus.data.table;

import dev.caucus.core.internal.SummaryText;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the reader of one format returns.
 *
 * @param features as {@link FeatureEncoding} takes them
 * @param labels absent if the labels come from another file
 */
public record ParsedTable(
    float[][] features, FeatureEncoding encoding, @Nullable Labels labels, SourceFile origin) {
  /** A table of numbers alone, with NaN only if the options allow gaps in vectors. */
  public static ParsedTable ofVectors(
      ReadRequest request, float[][] rows, @Nullable Labels labels, SourceFile origin) {
    long gaps =
        request.options().allowsGapsInVectors()
            ? Arrays.stream(rows).filter(FeatureEncoding::hasGap).count()
            : 0;
    if (gaps > 0 && request.options().gaps() == ReadOptions.Gaps.FILL) {
      request.note(
          "filled the gaps of " + SummaryText.count(gaps, "row") + " with each feature's median");
    }
    int width = rows.length == 0 ? 0 : rows[0].length;
    return new ParsedTable(rows, new FeatureEncoding(new int[width], gaps > 0), labels, origin);
  }
}
