package dev.caucus.data.parquet;

import dev.caucus.data.picture.PictureCursor;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps through a column of picture files, with one page of it in memory at a time. */
final class ParquetPictures implements PictureCursor {
  private final List<ParquetPart> parts;
  private final int leaf;
  private ParquetPart.@Nullable Open open;
  private @Nullable ColumnCursor cursor;
  private int part;
  private int at;

  ParquetPictures(List<ParquetPart> parts, int leaf) {
    this.parts = parts;
    this.leaf = leaf;
  }

  @Override
  public PictureFile moveTo(int row) {
    while (parts.get(part).endRow() <= row) {
      part++;
      cursor = null;
    }
    byte[] bytes = parts.get(part).guarded(() -> read(row));
    return () -> bytes;
  }

  private byte[] read(int row) throws IOException {
    if (cursor == null) {
      close();
      open = parts.get(part).new Open();
      cursor = open.cursor(leaf);
      at = parts.get(part).firstRow();
    }
    for (; at < row; at++) {
      cursor.advance();
    }
    return cursor.isNull() ? new byte[0] : cursor.value().getBinary().getBytes();
  }

  @Override
  public void close() throws IOException {
    if (open != null) {
      open.close();
    }
  }
}
