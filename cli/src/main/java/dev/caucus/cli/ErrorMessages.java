package dev.caucus.cli;

import dev.caucus.cli.options.SettingFlags;
import dev.caucus.data.io.UserException;
import dev.caucus.embed.EncoderException;
import dev.caucus.gpu.OpenClException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into a message and an exit status: one line and 2 if the user can mend it. */
final class ErrorMessages {
  private static final int MISTAKE = 2;
  private static final int BUG = 1;

  private ErrorMessages() {}

  static int reportUsage(ParameterException mistake, PrintWriter err) {
    String advice =
        "see '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      advice = "did you mean " + unmatched.getSuggestions().get(0) + "?";
    }
    String message = String.valueOf(mistake.getMessage()).replaceFirst("^Error: ", "");
    return report(message.endsWith("?") ? message : message + "; " + advice, err);
  }

  static int reportFailure(Throwable failure, PrintWriter err) {
    if (failure instanceof UserException mistake) {
      return report(SettingFlags.word(mistake.reason()), err);
    }
    if (failure instanceof OpenClException || failure instanceof EncoderException) {
      return report(String.valueOf(failure.getMessage()), err);
    }
    if (failure instanceof InvalidPathException path) {
      return isUndecoded(path.getInput())
          ? reportLocale(path.getInput(), err)
          : report(String.valueOf(path.getMessage()), err);
    }
    if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return report(describe(unchecked.getCause()), err);
    }
    if (failure instanceof IOException io) {
      return report(describe(io), err);
    }
    if (failure instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return report(
          "out of memory with a heap of "
              + megabytes
              + " MB; raise it with CAUCUS_JAVA_OPTS=-Xmx...",
          err);
    }
    err.println("caucus: internal error");
    failure.printStackTrace(err);
    return BUG;
  }

  /**
   * Whether the JVM lost characters of a name. It fixes their encoding before the program starts.
   */
  static boolean isUndecoded(String name) {
    return name.contains("\uFFFD") && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"));
  }

  static int reportLocale(String name, PrintWriter err) {
    return report(
        name
            + ": this locale cannot spell the name; set LC_ALL=C.UTF-8, or another UTF-8 locale that is installed",
        err);
  }

  private static String describe(IOException failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof NoSuchFileException) {
      return message + ": no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return message + ": permission denied";
    }
    if (failure instanceof FileAlreadyExistsException || failure instanceof NotDirectoryException) {
      return message + ": a file is where a folder is needed";
    }
    return message;
  }

  private static int report(String message, PrintWriter err) {
    err.println("caucus: " + message.replaceAll("\\R", " "));
    return MISTAKE;
  }
}
