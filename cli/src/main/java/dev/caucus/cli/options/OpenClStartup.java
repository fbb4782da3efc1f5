package dev.caucus.cli.options;

import com.aparapi.Config;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import dev.caucus.core.DistanceBackend;
import dev.caucus.gpu.OpenClBackend;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Loads OpenCL. Aparapi's native code calls every recent driver "untested" on standard error, with
 * no switch for it, so that one line is taken out. Whatever else a driver says is passed on.
 */
public final class OpenClStartup {
  private static final String UNTESTED_WARNING =
      "WARNING: Aparapi is running on an untested OpenCL platform";
  private static final int STANDARD_ERROR = 2;
  private static final int OWNER_ONLY = 0600;
  private static final Logger APARAPI = Logger.getLogger(Config.getLoggerName());

  interface Posix extends Library {
    int creat(String path, int mode);

    int dup(int descriptor);

    int dup2(int from, int to);

    int close(int descriptor);
  }

  private OpenClStartup() {}

  public static List<DistanceBackend> devices() {
    // It logs a failed run with a stack trace. The back end throws, and that gets one line.
    APARAPI.setLevel(Level.OFF);
    if (Platform.isWindows()) {
      return OpenClBackend.devices();
    }
    try {
      Path log = Files.createTempFile("caucus-opencl", ".log");
      try {
        return devicesLoggingTo(log);
      } finally {
        Files.readAllLines(log, StandardCharsets.ISO_8859_1).stream()
            .filter(line -> !line.startsWith(UNTESTED_WARNING))
            .forEach(System.err::println);
        Files.delete(log);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<DistanceBackend> devicesLoggingTo(Path log) {
    Posix posix = Native.load(Platform.C_LIBRARY_NAME, Posix.class);
    int original = posix.dup(STANDARD_ERROR);
    int file = posix.creat(log.toString(), OWNER_ONLY);
    posix.dup2(file, STANDARD_ERROR);
    try {
      return OpenClBackend.devices();
    } finally {
      posix.dup2(original, STANDARD_ERROR);
      posix.close(original);
      posix.close(file);
    }
  }
}
