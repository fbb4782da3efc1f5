package dev.caucus.cli.encoding;

import dev.caucus.data.npy.NpyArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;

/** The models with random weights that the tests of {@code embed} keep. */
public final class TinyModels {
  private static final Path FOLDER =
      Path.of(System.getProperty("caucus.root"), "embed/src/test/resources/models");
  public static final String TEXT = FOLDER.resolve("bert").toString();
  public static final String PICTURES = FOLDER.resolve("dinov2").toString();

  private TinyModels() {}

  /** An array of an archive, or null. */
  static NpyArray array(Path archive, String name) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      var entry = zip.getEntry(name + ".npy");
      if (entry == null) {
        return null;
      }
      Path copy = Files.createTempFile(archive.getParent(), name, ".npy");
      return NpyArray.open(Files.write(copy, zip.getInputStream(entry).readAllBytes()));
    }
  }
}
