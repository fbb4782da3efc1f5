package dev.caucus.data.input;

import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import java.nio.file.Path;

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

  /** The most that is held of a file at a time, beside its features. */
  static final long BUFFER_BYTES = HEAP / 8;

  private SizeLimits() {}

  /** The place is a file, or where in one the limit would be passed. */
  public static void check(Object place, long rows, long columns) {
    if (rows > ROWS) {
      throw exceeded(place, ROWS, "rows");
    }
    if (columns > COLUMNS) {
      throw exceeded(place, COLUMNS, "columns");
    }
    long bytes = rows * (columns * Float.BYTES + ROW_OVERHEAD);
    // The other half of the heap is for the election.
    if (bytes > HEAP / 2) {
      throw UserException.of(
          "%s: %,d rows of %,d features need %,d MB, and the limit is half of the %,d MB heap; raise it with %s",
          place, rows, columns, (bytes >> 20) + 1, HEAP >> 20, Setting.HEAP_SIZE);
    }
  }

  /** Refuses a part of a file that is held whole. The description ends in a way to shrink it. */
  public static void checkBuffer(Path file, long bytes, String description) {
    if (bytes > BUFFER_BYTES) {
      throw UserException.of(
          "%s: more than the limit of %,d bytes %s, or raise the heap with %s",
          file, BUFFER_BYTES, description, Setting.HEAP_SIZE);
    }
  }

  public static UserException exceeded(Object place, long limit, String unit) {
    return UserException.of("%s: more than the limit of %,d %s", place, limit, unit);
  }
}
