package dev.caucus.data.parquet;

import java.util.function.Supplier;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Steps through one column's values, from row group to row group. */
final class ColumnCursor {
  private final Supplier<@Nullable ChunkPages> chunks;
  private final ColumnDescriptor descriptor;
  private @Nullable ColumnReader reader;
  private long left;

  ColumnCursor(Supplier<@Nullable ChunkPages> chunks, ColumnDescriptor descriptor) {
    this.chunks = chunks;
    this.descriptor = descriptor;
    nextChunk();
  }

  /** Whether the value at hand is a further element of the last one's row. */
  boolean continuesRow() {
    return reader != null && reader.getCurrentRepetitionLevel() > 0;
  }

  boolean isNull() {
    return value().getCurrentDefinitionLevel() < descriptor.getMaxDefinitionLevel();
  }

  ColumnReader value() {
    if (reader == null) {
      throw new IllegalStateException("a column ends early");
    }
    return reader;
  }

  long whole() {
    return descriptor.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT32
        ? value().getInteger()
        : value().getLong();
  }

  /** Moves on, whether the value was read or not. */
  void advance() {
    if (!isNull()) {
      value().skip();
    }
    if (--left > 0) {
      value().consume();
    } else {
      nextChunk();
    }
  }

  private void nextChunk() {
    ChunkPages pages = chunks.get();
    left = pages == null ? 0 : pages.getTotalValueCount();
    reader =
        pages == null
            ? null
            : new ColumnReaderImpl(descriptor, pages, new PrimitiveConverter() {}, null);
  }
}
