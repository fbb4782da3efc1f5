package dev.caucus.data.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The kinds of file that can be read. */
public enum TableFormat {
  DELIMITED("csv", "tsv"),
  ARFF("arff"),
  JSON_LINES("jsonl", "ndjson"),
  LIBSVM("libsvm", "svm", "svmlight"),
  NPY("npy"),
  NPZ("npz"),
  SAFETENSORS("safetensors"),
  PARQUET("parquet", "pq"),
  XLSX("xlsx");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> extensions;

  TableFormat(String... extensions) {
    this.extensions = List.of(extensions);
  }

  /** The format that a file's name promises, looking through {@code .gz}. */
  public static Optional<TableFormat> named(Path file) {
    String extension = extensionOf(file);
    return Arrays.stream(values())
        .filter(format -> format.extensions.contains(extension))
        .findFirst();
  }

  /** The extension in lower case, looking through {@code .gz}; empty if there is none. */
  public static String extensionOf(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    name = name.replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  public String extension() {
    return "." + extensions.get(0);
  }

  public boolean isText() {
    return this == DELIMITED || this == ARFF || this == JSON_LINES || this == LIBSVM;
  }
}
