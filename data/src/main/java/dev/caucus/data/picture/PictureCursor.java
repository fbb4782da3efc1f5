package dev.caucus.data.picture;

import java.io.Closeable;
import java.io.IOException;

/** Steps through the picture files of a data set, which need not fit into memory. */
@FunctionalInterface
public interface PictureCursor extends Closeable {
  /** The bytes of a picture file, which any thread may fetch later. */
  @FunctionalInterface
  interface PictureFile {
    byte[] bytes() throws UnusablePictureException;
  }

  /** Each call must name a later row than the one before. */
  PictureFile moveTo(int row);

  @Override
  default void close() throws IOException {}
}
