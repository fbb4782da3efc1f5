package dev.caucus.data.picture;

import org.jspecify.annotations.Nullable;

/** A picture that has to be left out. The message says why, in a clause. */
public final class UnusablePictureException extends Exception {
  private static final long serialVersionUID = 1L;

  UnusablePictureException(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }
}
