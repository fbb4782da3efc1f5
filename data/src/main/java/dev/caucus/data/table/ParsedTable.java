package dev.caucus.data.table;

import dev.caucus.core.internal.SummaryText;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the reader of one format returns.
 *
 * @param features as {@link FeatureEncoding} takes them
 * @param labels absent if the labels come from another file, or if there are none
 * @param contents present if the features are to come from an encoder; the rows are empty then
 * @param columnToEmbed present if the table is to be read again, with this column as its contents
 */
public record ParsedTable(
    float[][] features,
    FeatureEncoding encoding,
    @Nullable Labels labels,
    SubsetWriter writer,
    @Nullable Contents contents,
    @Nullable String columnToEmbed) {
  private static final FeatureEncoding NO_FEATURES = new FeatureEncoding(new int[0], false);

  public ParsedTable(
      float[][] features, FeatureEncoding encoding, @Nullable Labels labels, SubsetWriter writer) {
    this(features, encoding, labels, writer, null, null);
  }

  /** So many rows of texts or pictures. */
  public static ParsedTable ofContents(
      int rows, Contents contents, @Nullable Labels labels, SubsetWriter writer) {
    return new ParsedTable(new float[rows][0], NO_FEATURES, labels, writer, contents, null);
  }

  public ParsedTable givingWayTo(@Nullable String column) {
    return new ParsedTable(features, encoding, labels, writer, contents, column);
  }

  /** A file of labels alone. */
  public static ParsedTable ofLabels(Labels labels, SubsetWriter writer) {
    return new ParsedTable(new float[0][], NO_FEATURES, labels, writer);
  }

  /** A table of numbers alone, with NaN only if the options allow gaps in vectors. */
  public static ParsedTable ofVectors(
      ReadRequest request, float[][] rows, @Nullable Labels labels, SubsetWriter writer) {
    long gaps =
        request.options().values().allowGapsInVectors()
            ? Arrays.stream(rows).filter(FeatureEncoding::hasGap).count()
            : 0;
    if (gaps > 0 && request.options().values().gaps() == ReadOptions.Gaps.FILL) {
      request.note(
          "filled the gaps of %s with each feature's median", SummaryText.count(gaps, "row"));
    }
    int width = rows.length == 0 ? 0 : rows[0].length;
    return new ParsedTable(rows, new FeatureEncoding(new int[width], gaps > 0), labels, writer);
  }
}
