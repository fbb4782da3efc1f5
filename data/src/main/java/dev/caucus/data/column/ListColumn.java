package dev.caucus.data.column;

import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SizeLimits;
import dev.caucus.data.table.SourceFile;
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
  private final ReadRequest request;
  private final String name;
  private final IntFunction<String> place;
  private final List<float @Nullable []> rows = new ArrayList<>();
  private int width = -1;

  public ListColumn(ReadRequest request, Columns columns, int column, IntFunction<String> place) {
    this.request = request;
    this.place = place;
    name = columns.describe(column);
  }

  /**
   * Picks the column that holds the features, or {@link Columns#NONE} for the flat ones.
   *
   * @param lists the columns of lists of numbers
   * @param fractions those of them that are not of whole numbers alone, which may be tokens or tags
   */
  public static int choose(ReadRequest request, Columns columns, BitSet lists, BitSet fractions) {
    if (request.wanted() == ReadRequest.Wanted.LABELS) {
      return Columns.NONE;
    }
    String named = request.options().featureArray();
    if (named != null) {
      int column = columns.find(named, "--array");
      if (!lists.get(column)) {
        throw new UserException(
            request.file()
                + ": "
                + columns.describe(column)
                + " holds no lists of numbers; check --array");
      }
      return column;
    }
    BitSet ignored = columns.findAll(request.options().ignored(), "--ignore");
    List<Integer> all = lists.stream().filter(column -> !ignored.get(column)).boxed().toList();
    List<Integer> usual =
        all.stream().filter(column -> Columns.isFeatureName(columns.name(column))).toList();
    List<Integer> likely = usual.isEmpty() ? all.stream().filter(fractions::get).toList() : usual;
    if (likely.size() > 1) {
      throw new UserException(
          "%s: cannot tell which list holds the features; name it with --array, from %s"
              .formatted(
                  request.file(),
                  CellText.list(likely.stream().map(columns::brief).toList(), ", ", 12)));
    }
    return likely.isEmpty() ? Columns.NONE : likely.get(0);
  }

  /**
   * Finds the label beside a column of lists, and tells which columns are not used.
   *
   * @param unfit columns that cannot be the label unless an option says so
   */
  public static Columns.Roles rolesBeside(
      ReadRequest request, Columns columns, int list, BitSet unfit) {
    Columns.Roles roles = columns.assignLabel(request, unfit);
    List<String> others =
        IntStream.range(0, columns.size())
            .filter(column -> column != list && !roles.isLabel(column))
            .mapToObj(columns::brief)
            .toList();
    request.note(
        "the features are the lists in "
            + columns.describe(list)
            + (others.isEmpty() ? "" : "; left out: " + CellText.list(others, ", ", 12)));
    return roles;
  }

  /** Tells of the columns that are not flat numbers or text, where the flat ones are used. */
  public static void noteUnused(
      ReadRequest request, Columns columns, Columns.Roles roles, BitSet unused) {
    List<String> names =
        unused.stream().filter(column -> !roles.isLabel(column)).mapToObj(columns::brief).toList();
    if (!names.isEmpty() && request.wanted() != ReadRequest.Wanted.LABELS) {
      request.note(
          "left out, as lists, dates, bytes or an index: " + CellText.list(names, ", ", 12));
    }
  }

  /** Adds the next row, from the start of a buffer. A length of 0 is a missing list. */
  public void add(float[] buffer, int length) {
    int row = rows.size();
    boolean allowsGaps = request.options().allowsGapsInVectors();
    if (length == 0 && !allowsGaps) {
      throw refusal(row, "the list is missing or empty; --gaps skip leaves such rows out");
    }
    if (length > 0 && width >= 0 && length != width) {
      throw refusal(
          row,
          "the list has %s numbers, but earlier ones have %s; mend it, or check --array and --ignore"
              .formatted(length, width));
    }
    width = length > 0 ? length : width;
    SizeLimits.check(request.file().toString(), row + 1L, Math.max(0, width));
    for (int i = 0; i < length; i++) {
      if (!Float.isFinite(buffer[i]) && !(allowsGaps && Float.isNaN(buffer[i]))) {
        String problem =
            Float.isNaN(buffer[i])
                ? "missing; --gaps skip leaves such rows out"
                : "not finite as a 32-bit float";
        throw refusal(row, "element " + i + " is " + problem);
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

  public UserException refusal(int row, String problem) {
    return new UserException(place.apply(row) + ", " + name + ": " + problem);
  }

  public ParsedTable finish(@Nullable Labels labels, SourceFile origin) {
    if (width < 0) {
      throw request.noRows();
    }
    float[] missing = new float[width];
    Arrays.fill(missing, Float.NaN);
    float[][] all =
        rows.stream().map(row -> row == null ? missing.clone() : row).toArray(float[][]::new);
    return ParsedTable.ofVectors(request, all, labels, origin);
  }
}
