package dev.caucus.app;

import java.nio.file.Path;

/** The test files that other libraries wrote; make.py, beside them, says how. */
public final class Foreign {
  private Foreign() {}

  public static Path file(String name) {
    return Path.of(
        System.getProperty("caucus.root"), "icarl-demo/src/test/resources/foreign", name);
  }
}
