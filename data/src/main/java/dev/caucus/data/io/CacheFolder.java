package dev.caucus.data.io;

import java.nio.file.Path;
import java.util.Map;

/** Where the program keeps what it could fetch or compute again. */
public final class CacheFolder {
  private CacheFolder() {}

  public static Path of(Map<String, String> environment) {
    String base = environment.getOrDefault("XDG_CACHE_HOME", "");
    return base.isEmpty()
        ? Path.of(System.getProperty("user.home"), ".cache", "caucus")
        : Path.of(base, "caucus");
  }
}
