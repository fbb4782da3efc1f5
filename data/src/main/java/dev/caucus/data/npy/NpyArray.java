package dev.caucus.data.npy;

import dev.caucus.data.io.Message;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.HalfFloats;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A stored array, seen as a matrix: the first dimension counts the rows, and the others are
 * flattened into columns as {@code reshape(n, -1)} does. Only the header is read up front.
 *
 * <p>On disk the elements form <em>lines</em>: rows in C order, columns in Fortran order. Every
 * read is one pass over windows of whole lines, straight into its result.
 */
public final class NpyArray {
  private static final int MAX_LINE_BYTES = 1 << 30;

  private final ArrayBytes source;
  private final NpyHeader header;
  private final NpyType type;
  private final int rows;
  private final int columns;
  private final boolean byColumn;

  /** Receives the offset of an element in a window. */
  @FunctionalInterface
  private interface ElementVisitor {
    void visit(int rowIndex, int columnIndex, ByteBuffer window, int at);
  }

  NpyArray(ArrayBytes source) throws IOException {
    this(source, headerOf(source));
  }

  NpyArray(ArrayBytes source, NpyHeader header) throws IOException {
    this.source = source;
    this.header = header;
    type = header.type();
    int[] shape = header.shape();
    rows = shape.length == 0 ? 1 : shape[0];
    double width = Arrays.stream(shape).skip(1).asDoubleStream().reduce(1, (a, b) -> a * b);
    byColumn = header.fortranOrder() && width > 1;
    if (Math.max(width, byColumn ? rows : 0) * type.bytes() > MAX_LINE_BYTES) {
      throw refusal("is too large: its shape is " + NpyHeader.tuple(shape));
    }
    columns = (int) width;
    long expected = header.length() + (long) rows * columns * type.bytes();
    if (source.size() < expected) {
      throw UserException.of(
          "%s is cut short: the shape %s needs %,d bytes, and it has %,d",
          source.name(), NpyHeader.tuple(shape), expected, source.size());
    }
  }

  private static NpyHeader headerOf(ArrayBytes source) throws IOException {
    try (InputStream in = source.open()) {
      return NpyHeader.read(in, source.name());
    }
  }

  /** Reads the header of a {@code .npy} file. Nothing stays open. */
  public static NpyArray open(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new UserException(file + " is a folder or a pipe; an array must be a file");
    }
    return new NpyArray(new MappedArrayBytes(file, file.toString()));
  }

  /** How messages refer to this array. */
  public String name() {
    return source.name();
  }

  public NpyType type() {
    return type;
  }

  public int[] shape() {
    return header.shape().clone();
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** Reads numbers of any dtype as floats, and refuses those that are not finite. */
  public float[][] floatRows() throws IOException {
    return floatRows(upTo(columns), false, column -> Message.EMPTY);
  }

  /**
   * The same for some columns, in ascending order. The others may hold anything.
   *
   * @param advice how the message about a bad value in a column ends
   */
  public float[][] floatRows(int[] wanted, boolean allowsNan, IntFunction<Message> advice)
      throws IOException {
    if (!type.isNumber()) {
      throw refusal("has the dtype " + type.descriptor() + "; save it with .astype('float32')");
    }
    float[][] values = byColumn ? new float[rows][wanted.length] : new float[rows][];
    AtomicInteger firstBadRow = new AtomicInteger(rows);
    if (byColumn) {
      visit(
          upTo(rows),
          wanted,
          (row, index, window, at) -> values[row][index] = (float) type.number(window, at));
      IntStream.range(0, rows)
          .filter(row -> firstRefused(values[row], allowsNan) >= 0)
          .findFirst()
          .ifPresent(firstBadRow::set);
    } else {
      scan(
          (window, first, count) -> {
            for (int row = first; row < first + count; row++) {
              values[row] = decodeRow(window, (row - first) * columns, wanted);
              if (firstRefused(values[row], allowsNan) >= 0) {
                firstBadRow.accumulateAndGet(row, Math::min);
              }
            }
          });
    }
    int badRow = firstBadRow.get();
    if (badRow < rows) {
      throw notFinite(badRow, wanted[firstRefused(values[badRow], allowsNan)], advice);
    }
    return values;
  }

  /** Reads one whole number a row, from an array of any numeric dtype. */
  public int[] ints() throws IOException {
    if (columns != 1 || !type.isNumber()) {
      throw refusal("must hold one integer a row, but is " + this);
    }
    String[] texts = texts(0);
    int[] values = new int[rows];
    for (int row = 0; row < rows; row++) {
      try {
        values[row] = new BigDecimal(texts[row]).intValueExact();
      } catch (NumberFormatException | ArithmeticException other) {
        throw refusal("has " + texts[row] + " in row " + row + ", which is not a 32-bit integer");
      }
    }
    return values;
  }

  /** Reads a column of numbers or strings as text. */
  public String[] texts(int column) throws IOException {
    if (!type.isNumber() && !type.isText()) {
      throw refusal("has the dtype " + type.descriptor() + ", which is neither numbers nor text");
    }
    String[] texts = new String[rows];
    // Millions of labels are a few texts.
    Map<String, String> shared = new ConcurrentHashMap<>();
    visit(
        upTo(rows),
        new int[] {column},
        (row, i, in, at) -> texts[row] = shared.computeIfAbsent(type.text(in, at), text -> text));
    return texts;
  }

  /** Reads every row's bytes, in C order and in the file's dtype. */
  public byte[][] rawRows() throws IOException {
    return rawRows(upTo(rows));
  }

  /** Writes a {@code .npy} file of some rows, with their dtype, shape and bytes unchanged. */
  public void writeRows(int[] wanted, OutputStream out) throws IOException {
    int[] rowShape = Arrays.stream(header.shape()).skip(1).toArray();
    NpyWriter.writeRaw(out, type, rowShape, Arrays.asList(rawRows(wanted)));
  }

  @Override
  public String toString() {
    return type.descriptor() + " of shape " + NpyHeader.tuple(header.shape());
  }

  byte[][] rawRows(int[] wanted) throws IOException {
    int size = type.bytes();
    byte[][] raw = new byte[wanted.length][columns * size];
    if (byColumn) {
      visit(wanted, upTo(columns), (i, column, in, at) -> in.get(at, raw[i], column * size, size));
    } else {
      visit(wanted, new int[] {0}, (i, column, in, at) -> in.get(at, raw[i]));
    }
    return raw;
  }

  private float[] decodeRow(ByteBuffer window, int firstElement, int[] wanted) {
    float[] row = new float[wanted.length];
    if (type.isFloat32() && wanted.length == columns) {
      window.asFloatBuffer().get(firstElement, row);
    } else if (type.isFloat16() && wanted.length == columns) {
      short[] halves = new short[row.length];
      window.asShortBuffer().get(firstElement, halves);
      HalfFloats.toFloats(halves, row);
    } else {
      for (int i = 0; i < row.length; i++) {
        row[i] = (float) type.number(window, (firstElement + wanted[i]) * type.bytes());
      }
    }
    return row;
  }

  /** Visits the chosen elements, and tells their positions in the two lists. */
  private void visit(int[] wantedRows, int[] wantedColumns, ElementVisitor visitor)
      throws IOException {
    int[] stored =
        byColumn ? Arrays.stream(wantedColumns).map(this::lineOf).toArray() : wantedColumns;
    int[] lines = byColumn ? stored : wantedRows;
    int[] positions = byColumn ? wantedRows : stored;
    int lineLength = byColumn ? rows : columns;
    scan(
        (window, first, count) -> {
          int[] present =
              IntStream.range(0, lines.length)
                  .filter(i -> lines[i] >= first && lines[i] < first + count)
                  .toArray();
          for (int position = 0; position < positions.length; position++) {
            for (int line : present) {
              int at = ((lines[line] - first) * lineLength + positions[position]) * type.bytes();
              visitor.visit(byColumn ? position : line, byColumn ? line : position, window, at);
            }
          }
        });
  }

  private void scan(ArrayBytes.WindowVisitor visitor) throws IOException {
    if (rows > 0 && columns == 0) {
      throw refusal("has no columns");
    }
    if (rows > 0) {
      source.scan(
          header.length(),
          byColumn ? columns : rows,
          (byColumn ? rows : columns) * type.bytes(),
          (window, first, count) -> visitor.visit(window.order(type.order()), first, count));
    }
  }

  /** In Fortran order the first index varies fastest, and in a flattened row the last one does. */
  private int lineOf(int column) {
    int[] shape = header.shape();
    int line = 0;
    for (int axis = shape.length - 1; axis > 0; axis--) {
      line = line * shape[axis] + column % shape[axis];
      column /= shape[axis];
    }
    return line;
  }

  private static int firstRefused(float[] row, boolean allowsNan) {
    for (int i = 0; i < row.length; i++) {
      if (!Float.isFinite(row[i]) && !(allowsNan && Float.isNaN(row[i]))) {
        return i;
      }
    }
    return -1;
  }

  private UserException notFinite(int row, int column, IntFunction<Message> advice)
      throws IOException {
    String value = texts(column)[row];
    String problem =
        Double.isFinite(Double.parseDouble(value)) ? "too large for a 32-bit float" : "not finite";
    return UserException.of(
        "%s, row %d, column %d (element [%2$d, %d]): %s is %s%s",
        name(), row, column + 1, column, value, problem, advice.apply(column));
  }

  private UserException refusal(String problem) {
    return new UserException(name() + " " + problem);
  }

  private static int[] upTo(int count) {
    return IntStream.range(0, count).toArray();
  }
}
