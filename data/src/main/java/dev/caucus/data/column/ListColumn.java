package dev.caucus.data.column;

import com.google.errorprone.annotations.FormatMethod;
import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SubsetWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column in which each row has a list of numbers, such as an embedding. It gives the features
 * alone, as other columns beside it tend to be keys and descriptions.
 */
public final class ListColumn {
  private static final Message SKIP_ADVICE =
      Message.of("%s skip leaves such rows out", Setting.GAPS);

  private final ReadRequest request;
  private final String name;
  private final IntFunction<String> place;
  private final List<float @Nullable []> rows = new ArrayList<>();
  private int width = -1;

  public ListColumn(TableSchema schema) {
    request = schema.request();
    place = schema.place();
    name = schema.columns().describe(schema.list());
  }

  /**
   * Picks the column that holds the features, or {@link Columns#NONE} for the flat ones.
   *
   * @param lists the columns of lists of numbers
   * @param fractions those of them that are not of whole numbers alone, which may be tokens or tags
   */
  public static int choose(ReadRequest request, Columns columns, BitSet lists, BitSet fractions) {
    if (!request.wantsFeatures() || request.embeds() || request.isForEmbedding()) {
      return Columns.NONE;
    }
    String named = request.options().columns().featureArray();
    if (named != null) {
      int column = columns.find(named, Setting.FEATURE_ARRAY);
      if (!lists.get(column)) {
        throw UserException.of(
            "%s: %s holds no lists of numbers; check %s",
            request.file(), columns.describe(column), Setting.FEATURE_ARRAY);
      }
      return column;
    }
    BitSet ignored = columns.ignoredBy(request);
    int[] all = lists.stream().filter(column -> !ignored.get(column)).toArray();
    int[] usual = IntStream.of(all).filter(i -> Columns.isFeatureName(columns.name(i))).toArray();
    int[] likely = usual.length > 0 ? usual : IntStream.of(all).filter(fractions::get).toArray();
    if (likely.length > 1) {
      throw UserException.of(
          "%s: cannot tell which list holds the features; name it with %s, from %s",
          request.file(), Setting.FEATURE_ARRAY, columns.list(likely));
    }
    return likely.length == 0 ? Columns.NONE : likely[0];
  }

  /**
   * Gives the other columns their roles, and tells which of them are left out.
   *
   * @param list what {@link #choose} has picked
   * @param unfit columns that are no features, and not the label unless an option says so
   * @param text the columns of words
   */
  public static Columns.Roles assignRoles(
      ReadRequest request, Columns columns, int list, BitSet unfit, BitSet text) {
    if (list != Columns.NONE) {
      Columns.Roles roles = columns.assignLabel(request, unfit);
      int[] others =
          IntStream.range(0, columns.size()).filter(i -> i != list && !roles.isLabel(i)).toArray();
      request.note(
          "the features are the lists in %s%s",
          columns.describe(list), others.length == 0 ? "" : "; left out: " + columns.list(others));
      return roles;
    }
    Columns.Roles roles = columns.assign(request, unfit, text::get, text::get);
    int[] others = unfit.stream().filter(column -> !roles.isLabel(column)).toArray();
    if (others.length > 0 && request.wantsFeatures() && !request.embeds()) {
      request.note("left out, as lists, dates, bytes or an index: %s", columns.list(others));
    }
    return roles;
  }

  /** Adds the next row, from a list that is printed in one cell. */
  public void add(String text) {
    boolean missing = CellText.meansMissing(text);
    if (!missing && !PrintedLists.isWhole(text)) {
      throw refusal(rows.size(), "%s is not a complete list", CellText.quote(text));
    }
    add(missing ? List.of() : PrintedLists.elementsOf(text));
  }

  /** Adds the next row, from the text of each element. */
  public void add(List<String> elements) {
    float[] numbers = new float[elements.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = NumberNotation.POINT.parse(elements.get(i));
      if (Float.isNaN(numbers[i]) && !CellText.meansMissing(elements.get(i))) {
        throw refusal(
            rows.size(), "in element %s, %s", i, NumberNotation.POINT.problemWith(elements.get(i)));
      }
    }
    add(numbers, numbers.length);
  }

  /** Adds the next row, from the start of a buffer. A length of 0 is a missing list. */
  public void add(float[] buffer, int length) {
    int row = rows.size();
    boolean allowsGaps = request.options().values().allowGapsInVectors();
    if (length == 0 && !allowsGaps) {
      throw refusal(row, "the list is missing or empty; %s", SKIP_ADVICE);
    }
    if (length > 0 && width >= 0 && length != width) {
      throw refusal(
          row,
          "the list has %s numbers, but earlier ones have %s; fix it, or check %s and %s",
          length,
          width,
          Setting.FEATURE_ARRAY,
          Setting.IGNORED_COLUMNS);
    }
    width = length > 0 ? length : width;
    SizeLimits.check(request.file(), row + 1L, Math.max(0, width));
    for (int i = 0; i < length; i++) {
      if (Float.isInfinite(buffer[i])) {
        throw refusal(row, "element %s is not finite as a 32-bit float", i);
      }
      if (Float.isNaN(buffer[i]) && !allowsGaps) {
        throw refusal(row, "element %s is missing; %s", i, SKIP_ADVICE);
      }
    }
    rows.add(length == 0 ? null : Arrays.copyOf(buffer, length));
  }

  /** Makes room for one more number, within the limit on columns. */
  public float[] grown(float[] buffer, int length) {
    if (length < buffer.length) {
      return buffer;
    }
    SizeLimits.check(place.apply(rows.size()), 0, length + 1L);
    return Arrays.copyOf(buffer, Math.min(SizeLimits.COLUMNS, 2 * length + 16));
  }

  @FormatMethod
  public UserException refusal(int row, String format, Object... arguments) {
    return UserException.of("%s, %s: %s", place.apply(row), name, Message.of(format, arguments));
  }

  public ParsedTable finish(@Nullable Labels labels, SubsetWriter writer) {
    if (width < 0) {
      throw request.noRows();
    }
    float[] missing = new float[width];
    Arrays.fill(missing, Float.NaN);
    float[][] all =
        rows.stream().map(row -> row == null ? missing.clone() : row).toArray(float[][]::new);
    return ParsedTable.ofVectors(request, all, labels, writer);
  }
}
