package dev.caucus.app;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The reference data that may lie beside the checkout. */
public final class Shared {
  private Shared() {}

  /** Returns a reference file, or skips the test if the reference data is absent. */
  public static Path file(String name) {
    Path folder = Path.of(System.getProperty("caucus.shared"));
    assumeTrue(Files.isDirectory(folder), "no reference data in ../shared");
    return folder.resolve(name);
  }
}
