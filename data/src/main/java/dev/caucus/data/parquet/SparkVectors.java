package dev.caucus.data.parquet;

import dev.caucus.data.column.ListColumn;
import dev.caucus.data.input.SizeLimits;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.schema.Type;

/** Reads Spark ML's vectors from their four leaves. A sparse one is filled up with zeros. */
final class SparkVectors {
  static final List<String> FIELDS = List.of("type", "size", "indices", "values");

  private static final int SPARSE = 0;
  private static final int DENSE = 1;

  private final ParquetColumn column;
  private final ColumnCursor type;
  private final ColumnCursor size;
  private final ColumnCursor indices;
  private final ColumnCursor values;

  /** The column's own leaf is that of the values. */
  SparkVectors(ParquetPart.Open part, ParquetColumn column) {
    this.column = column;
    type = part.cursor(column.leaf() - 3);
    size = part.cursor(column.leaf() - 2);
    indices = part.cursor(column.leaf() - 1);
    values = part.cursor(column.leaf());
  }

  /** Tells by the fields, since a copy by another program loses Spark's metadata. */
  static boolean isVector(Type field) {
    return !field.isPrimitive()
        && field.asGroupType().getFields().stream().map(Type::getName).toList().equals(FIELDS);
  }

  /** Adds the row at hand, and moves on. */
  void addTo(ListColumn vectors, int row, Path file) {
    long kind = next(type, DENSE);
    long length = next(size, -1);
    if (kind == DENSE) {
      column.addList(values, vectors);
      do {
        indices.advance();
      } while (indices.continuesRow());
      return;
    }
    if (kind != SPARSE || length < 0) {
      throw vectors.refusal(row, "the vector is neither dense nor sparse with a size");
    }
    SizeLimits.check(file, row + 1L, length);
    float[] dense = new float[(int) length];
    long last = -1;
    do {
      long index = next(indices, -1);
      // A vector of zeros has two empty lists, each stored as one null.
      if (index != -1 || !values.isNull()) {
        if (index <= last || index >= length) {
          throw vectors.refusal(row, "the vector's indices do not rise from 0 to below its size");
        }
        dense[(int) index] = (float) column.number(values);
        last = index;
      }
      values.advance();
      if (indices.continuesRow() != values.continuesRow()) {
        throw vectors.refusal(row, "the vector has different numbers of indices and values");
      }
    } while (values.continuesRow());
    vectors.add(dense, dense.length);
  }

  private static long next(ColumnCursor cursor, long ifNull) {
    long value = cursor.isNull() ? ifNull : cursor.whole();
    cursor.advance();
    return value;
  }
}
