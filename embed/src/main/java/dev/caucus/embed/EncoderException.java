package dev.caucus.embed;

import org.jspecify.annotations.Nullable;

/** A model cannot be fetched, read or run. The message is one line, and says what to do. */
public final class EncoderException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** For a fault that has no other exception behind it. */
  public EncoderException(String message) {
    this(message, null);
  }

  /** For a fault that another exception reported. */
  public EncoderException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
