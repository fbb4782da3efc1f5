package dev.caucus.memory;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** A stored memory cannot be opened, read or changed. The message says why, and what to do. */
public final class StorageException extends UncheckedIOException {
  private static final long serialVersionUID = 1L;

  /** The kinds of failure. */
  public enum Reason {
    /** Another writer has the folder open, or has changed it since this one opened it. */
    LOCKED,
    /** The folder holds something else than the call needs, or there is nothing to read. */
    NOT_A_MEMORY,
    /** A later release wrote it. */
    NEWER_FORMAT,
    /** It was made with another codec, budget or normalisation. */
    OTHER_SETTINGS,
    /** A file or an exemplar is missing, cut short or altered. */
    DAMAGED,
    /** This JVM lacks what Chronicle Map needs. */
    UNSUITABLE_JVM,
    /** The file system failed, as when the disk is full. */
    IO
  }

  private final Reason reason;

  /** Makes one without a cause. */
  public StorageException(Reason reason, String message) {
    this(reason, message, null);
  }

  /** Makes one, whose own cause is an {@link IOException} around the given one. */
  public StorageException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, new IOException(message, cause));
    this.reason = reason;
  }

  /** The kind of failure. */
  public Reason reason() {
    return reason;
  }
}
