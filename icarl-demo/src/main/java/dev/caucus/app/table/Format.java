package dev.caucus.app.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The kinds of file that can be read. */
public enum Format {
  DELIMITED("csv", "tsv"),
  ARFF("arff"),
  LIBSVM("libsvm", "svm", "svmlight"),
  NPY("npy"),
  NPZ("npz");

  private final String[] extensions;

  Format(String... extensions) {
    this.extensions = extensions;
  }

  /** The format that a file's name promises, looking through {@code .gz}. */
  public static Optional<Format> named(Path file) {
    String extension = extensionOf(file);
    return Arrays.stream(values())
        .filter(format -> List.of(format.extensions).contains(extension))
        .findFirst();
  }

  /** The extension in lower case, looking through {@code .gz}; empty if there is none. */
  public static String extensionOf(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    name = name.replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  public String extension() {
    return "." + extensions[0];
  }

  public boolean isText() {
    return this != NPY && this != NPZ;
  }
}
