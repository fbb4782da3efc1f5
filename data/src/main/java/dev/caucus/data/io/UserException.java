package dev.caucus.data.io;

import com.google.errorprone.annotations.FormatMethod;
import org.jspecify.annotations.Nullable;

/** A mistake that the user can mend. Show its {@link #reason}, whose advice may name settings. */
public final class UserException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Message reason;

  public UserException(String message) {
    this(Message.of("%s", message), null);
  }

  public UserException(String message, Throwable cause) {
    this(Message.of("%s", message), cause);
  }

  private UserException(Message reason, @Nullable Throwable cause) {
    super(reason.toString(), cause);
    this.reason = reason;
  }

  /** Takes the parts of a {@link Message}. */
  @FormatMethod
  public static UserException of(String format, Object... arguments) {
    return new UserException(Message.of(format, arguments), null);
  }

  public Message reason() {
    return reason;
  }
}
