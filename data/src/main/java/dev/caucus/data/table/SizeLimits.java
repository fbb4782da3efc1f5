package dev.caucus.data.table;

import dev.caucus.data.io.UserException;
import java.util.Locale;

/** The sizes past which a file is refused, before it can exhaust the memory. */
public final class SizeLimits {
  public static final int ROWS = 200_000_000;
  public static final int COLUMNS = 1_000_000;
  public static final int LINE_LENGTH = 16_000_000;

  /** A row's array header, reference, label and line numbers. */
  private static final int ROW_OVERHEAD = 48;

  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** Four for each row that the heap could hold, so that a file of blank lines ends soon too. */
  public static final int LINES =
      (int) (4 * Math.min(ROWS, Math.max(5_000_000, HEAP / 2 / ROW_OVERHEAD)));

  private SizeLimits() {}

  /** The other half of the heap is for the election. */
  public static long featureBytes() {
    return HEAP / 2;
  }

  public static void check(String place, long rows, long columns) {
    if (rows > ROWS) {
      throw exceeded(place, ROWS, "rows");
    }
    if (columns > COLUMNS) {
      throw exceeded(place, COLUMNS, "columns");
    }
    long bytes = rows * (columns * Float.BYTES + ROW_OVERHEAD);
    if (bytes > featureBytes()) {
      throw new UserException(
          String.format(
              Locale.ROOT,
              "%s: %,d rows of %,d features need %,d MB, and the limit is half of the %,d MB heap;"
                  + " raise it with CAUCUS_JAVA_OPTS=-Xmx...",
              place,
              rows,
              columns,
              (bytes >> 20) + 1,
              HEAP >> 20));
    }
  }

  public static UserException exceeded(String place, long limit, String unit) {
    return new UserException(
        String.format(Locale.ROOT, "%s: more than the limit of %,d %s", place, limit, unit));
  }
}
