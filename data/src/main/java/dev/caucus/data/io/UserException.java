package dev.caucus.data.io;

/** A mistake that the user can mend. It is shown as one line, and the exit status is 2. */
public final class UserException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UserException(String message) {
    super(message);
  }

  public UserException(String message, Throwable cause) {
    super(message, cause);
  }
}
